"""Styled text that is never markup, and its layout in terminal cells."""

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

from rich.cells import cell_len, chop_cells

from assistant.model.text import printable


class Span(NamedTuple):
    text: str
    role: str = ""
    """Names from `themes.ROLES`, separated by spaces."""
    action: str = ""
    """What a click on it does."""


Line: TypeAlias = list[Span]

_BLANKS = re.compile("[\t\n\u2028\u2029]")
# A line may break between any two of these: a Latin word stays whole, and punctuation stays with its neighbour.
_UNIT = re.compile(
    r"[「『（(【\[]*(?:[!-~]+|.)[\u0300-\u036f\u3099\u309a\ufe00-\ufe0f\U000e0100-\U000e01efﾞﾟ、。，．・」』）】ー！？]*",
    re.DOTALL,
)


def harmless(text: str) -> str:
    """One line that cannot steer the terminal. Offsets are kept."""
    return text if text.isprintable() else _BLANKS.sub(" ", printable(text))


def width_of(line: Iterable[Span]) -> int:
    return sum(cell_len(harmless(span.text)) for span in line)


def padded(line: Line, width: int, *, right: bool = False) -> Line:
    gap = Span(" " * (width - width_of(line)))
    return [gap, *line] if right else [*line, gap]


def restyled(line: Line, role: str = "", action: str = "") -> Line:
    """The line on the background of a role, and clickable wherever it is not yet."""
    return [Span(span.text, f"{role} {span.role}" if role else span.role, span.action or action) for span in line]


def folded(content: Line | str, width: int, lead: Line | None = None) -> list[Line]:
    """Lines no wider than `width`, with nothing cut. Those after the first are indented as far as `lead`."""
    line = [Span(content)] if isinstance(content, str) else content
    lead = lead or []
    room = max(2, width - width_of(lead))
    if width_of(line) <= room:
        return [[*lead, *line]]
    indent = [Span(" " * width_of(lead))]
    ranges = line_ranges(harmless("".join(span.text for span in line)), room)
    return [[*(indent if at else lead), *_between(line, *ends)] for at, ends in enumerate(ranges)]


def line_ranges(text: str, room: int) -> list[tuple[int, int]]:
    """Where each line of the folded text starts and ends. A space at a break belongs to neither line."""
    ranges, start, end, used = [], 0, 0, 0
    for unit in _units(text, room):
        size = cell_len(unit)
        if used + size > room:
            ranges.append((start, end))
            start, used = (end + 1, -1) if unit == " " else (end, 0)
        end += len(unit)
        used += size
    return [*ranges, (start, end)]


def _between(line: Line, start: int, end: int) -> Line:
    part = []
    for span in line:
        if end > 0 and (text := span.text[max(0, start) : end]):
            part.append(span._replace(text=text))
        start, end = start - len(span.text), end - len(span.text)
    return part


def _units(text: str, room: int) -> Iterable[str]:
    for unit in _UNIT.findall(text):
        yield from chop_cells(unit, room) if len(unit) * 2 > room else (unit,)


def shortened(text: str, width: int) -> str:
    """The text on one line, ending in … if it had to be cut."""
    text = harmless(text)
    return text if cell_len(text) <= width else chop_cells(text, max(2, width - 1))[0] + "…"


def flowed(items: Iterable[Line], width: int, gap: int = 2) -> list[Line]:
    """As many whole items on each line as fit."""
    lines: list[Line] = []
    for item in items:
        if lines and width_of(lines[-1]) + gap + width_of(item) <= width:
            lines[-1] += [Span(" " * gap), *item]
        else:
            lines += folded(item, width)
    return lines


def beside(blocks: Sequence[list[Line]], widths: Sequence[int], gap: int = 1) -> list[Line]:
    return [
        [span for line, width in zip(row, widths, strict=True) for span in padded(line or [], width + gap)][:-1]
        for row in zip_longest(*blocks)
    ]


def table_row(cells: Sequence[Line | str], widths: Sequence[int]) -> list[Line]:
    return beside([folded(cell, width) for cell, width in zip(cells, widths, strict=True)], widths)


def labelled(pairs: Iterable[tuple[str, Line | str]], width: int) -> list[Line]:
    """Values in a column beside their labels. Empty ones are left out."""
    filled = [(label, value) for label, value in pairs if value]
    indent = max((cell_len(label) for label, _ in filled), default=0) + 2
    return [line for label, value in filled for line in folded(value, width, padded([Span(label, "quiet")], indent))]


def rule(title: str, width: int, note: Line | None = None) -> Line:
    head, tail = [Span(f"{title} ", "heading")], [Span(" "), *note] if note else []
    return [*head, Span("─" * (width - width_of(head + tail)), "faint"), *tail]


def meter(share: float, width: int) -> Line:
    full = round(min(max(share, 0), 1) * width)
    return [Span("━" * full, "bar"), Span("─" * (width - full), "faint")]
