"""Tables drawn with characters."""

import re
from collections.abc import Iterator, Sequence

from assistant.documents.layout.wrapping import columns

Span = tuple[int, int]
RULE = re.compile(r"\s*[-=+|_*~:─-╿＝－][-=+|_*~:─-╿＝－\s]{2,}")
_ROW = re.compile(r"\s*[|│┃｜].*[|│┃｜]|.*\s[|│┃]\s.*")
_CELL = re.compile("[^|│┃｜]+")
_PARTIAL_RULE = re.compile(r"[-+─┼├┤]{3,}")
_FIRST_WORD = re.compile(r"[!-~]+|.")


def is_drawn(line: str) -> bool:
    return bool(RULE.fullmatch(line) or (_CELL.fullmatch(line) is None and _ROW.fullmatch(line)))


def cells(lines: Sequence[tuple[int, str]]) -> Iterator[list[Span]]:
    """Each cell of a table, as the spans over which its text is wrapped. Lines come with their offsets."""
    # With a rule under the heading alone, a line is a row unless it has gaps.
    rows_are_ruled = sum(bool(RULE.fullmatch(line)) for _, line in lines) > 3
    growing: list[list[Span]] = []
    above: list[str] = []
    for offset, line in lines:
        indent = len(line) - len(line.lstrip())
        row = [] if RULE.fullmatch(line) else list(_CELL.finditer(line, indent))
        texts = [cell[0] for cell in row]
        if len(row) != len(above) or not (rows_are_ruled or (texts and texts[0].isspace())):
            yield from filter(None, growing)
            growing, above = [[] for _ in row], [""] * len(row)
        yield from _add_row(row, offset, growing, above)
        above = texts
    yield from filter(None, growing)


def _add_row(
    row: list[re.Match[str]], offset: int, growing: list[list[Span]], above: list[str]
) -> Iterator[list[Span]]:
    """Adds a line's text to the growing cells, and gives those that it does not continue."""
    for at, cell in enumerate(row):
        text = "" if _PARTIAL_RULE.fullmatch(cell[0].strip()) else cell[0].strip()
        if growing[at] and not (text and _is_full(above[at], text)):
            yield growing[at]
            growing[at] = []
        if text:
            start = offset + cell.start() + cell[0].index(text)
            growing[at].append((start, start + len(text)))


def _is_full(cell: str, following: str) -> bool:
    word = _FIRST_WORD.match(following)
    padding = cell.startswith(" ")
    return len(cell) - len(cell.rstrip()) - padding < columns(word[0] if word else "") + following[0].isascii()
