"""A sentence with phrases marked, and its tree."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from rich.cells import cell_len

from assistant.model.parses.branches import branches
from assistant.model.parses.sentence import ParsedSentence
from assistant.tui.spans import Line, Span, folded, restyled, width_of

_DEEPEST_SHARE = 2


class Mark(NamedTuple):
    start: int
    end: int
    role: str
    label: str = ""
    """Stands before the marked text, so that a choice can be found without colour."""
    action: str = ""


def marked(
    text: str, marks: Sequence[Mark], width: int, most: int, lead: Line | None = None, role: str = ""
) -> list[Line]:
    """At most so many lines if the marks allow. The text farthest from any mark is left out first."""
    ordered = sorted(marks)
    reach = len(text)
    while True:
        line, done = [], 0
        for at, mark in enumerate(ordered):
            line.append(Span(_shortened(text[done : mark.start], reach if at else 0, reach), role))
            line += [Span(mark.label, "key", mark.action), Span(text[mark.start : mark.end], mark.role, mark.action)]
            done = mark.end
        lines = folded([*line, Span(_shortened(text[done:], reach, 0), role)], width, lead)
        if len(lines) <= most or not reach:
            return lines
        reach = reach * 4 // 5


def _shortened(text: str, head: int, tail: int) -> str:
    return text if len(text) <= head + tail + 1 else f"{text[:head]}⋯{text[len(text) - tail :]}"


def tree_lines(sentence: ParsedSentence, marks: Sequence[Mark], width: int, height: int) -> list[Line]:
    """Each phrase hangs from one below it. Where room is short, the marked phrases and their neighbours stay."""
    phrases = sentence.phrases
    mark_of = {
        at: m for at, phrase in enumerate(phrases) for m in marks if m.start < phrase.end and phrase.start < m.end
    }
    shown = _rows_that_fit(len(phrases), mark_of.keys(), height)
    drawn = branches(sentence.heads)
    spare = max(0, max(len(drawn[at]) for at in shown) - width // _DEEPEST_SHARE)
    lines: list[Line] = []
    for at, phrase in enumerate(phrases):
        if at in shown:
            row = _phrase_lines(phrase.text, drawn[at][spare:], mark_of.get(at), width, height < len(phrases) * 2)
            lines += [restyled(line, action=f"phrase({at})") for line in row]
        elif at - 1 in shown and at < max(shown):
            lines.append([Span(drawn[at][spare:-2].replace("│", "┊") + "┊", "faint")])
    return lines


def _phrase_lines(text: str, branch: str, mark: Mark | None, width: int, is_tight: bool) -> list[Line]:
    label = [Span(f" {mark.label}", "key")] if mark and mark.label else []
    text = " ".join(text.split())
    half = max(2, (width - len(branch) - width_of(label) - 1) // 4)
    if is_tight and cell_len(text) > 4 * half + 1:
        text = _shortened(text, half, half)
    return folded([Span(text, mark.role if mark else ""), *label], width, [Span(branch, "bar")])


def _rows_that_fit(count: int, wanted: Collection[int], height: int) -> set[int]:
    first, last = min(wanted), max(wanted)
    shown = set(wanted)
    for at in sorted(range(count), key=lambda at: (not first <= at <= last, min(abs(at - other) for other in wanted))):
        more = shown | {at}
        gaps = sum(row + 1 not in more for row in more) - 1
        if len(more) + gaps <= height:
            shown = more
    return shown
