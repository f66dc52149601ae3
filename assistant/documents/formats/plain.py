"""Plain text: wrapped lines are rejoined, and headings, list items and cells kept apart."""

import re
from collections.abc import Iterator
from itertools import groupby

from assistant.documents.file_load import FileLoad
from assistant.documents.formats import aozora
from assistant.documents.formats.markup import warn_of_markup
from assistant.documents.layout.excerpt import Excerpt
from assistant.documents.layout.grids import cells, is_drawn
from assistant.documents.layout.wrapping import BULLET, STOP, wrapped_lines
from assistant.model.document import Document

_LINE = re.compile("([^\r\n\x0c\x85\u2028\u2029]*)(?:\r*\n|[\r\x0c\x85\u2028\u2029]|\\Z)")
_HEADING = re.compile(r"(?:\d+(?:\.\d+)+\.?|\d+\.|第[\d一二三四五六七八九十]+[章節部])\s+(?=\S)")
_UNDERLINE = re.compile(r"\s*(?:={3,}|-{3,}|~{3,})")


def read(load: FileLoad) -> Iterator[Document]:
    text = load.file.text()
    warn_of_markup(load, text)
    yield reflow(text).document(load.file.name, load.file.source)


def reflow(original: str) -> Excerpt:
    excerpt = Excerpt(original)
    # DOS ends a file with Ctrl-Z, and files joined end to end have byte-order marks inside.
    lines = [
        (found.start(), found[1].replace("\ufeff", " ").rstrip("\x1a\0").rstrip())
        for found in _LINE.finditer(aozora.without_front_and_back(original))
    ]
    all_are_ruby = aozora.uses_ruby(original)
    drawn = [is_drawn(line) for _, line in lines]
    wrapped = wrapped_lines(["" if skip else line for skip, (_, line) in zip(drawn, lines, strict=True)])
    for in_table, group in groupby(range(len(lines)), drawn.__getitem__):
        if in_table:
            for cell in sorted(cells([lines[at] for at in group])):
                for span in cell:
                    excerpt.copy(*span)
                    excerpt.wrap()
                excerpt.end_line()
        else:
            for at in group:
                _add_line(excerpt, lines, at, wrapped, all_are_ruby)
    return excerpt


def _add_line(excerpt: Excerpt, lines: list[tuple[int, str]], at: int, wrapped: set[int], all_are_ruby: bool) -> None:
    offset, line = lines[at]
    if not line:
        return
    start = len(line) - len(line.lstrip())
    if bullet := BULLET.match(line, start):
        start = bullet.end()
    before = excerpt.length
    aozora.copy_without_notation(excerpt, offset + start, offset + len(line), all_are_ruby)
    if at in wrapped:
        excerpt.wrap()
        return
    if (title_start := _title_start(lines, at)) is not None:
        excerpt.mark("title", before + title_start)
    excerpt.end_line()


def _title_start(lines: list[tuple[int, str]], at: int) -> int | None:
    """Where the words start, if the line is a heading: one that is underlined, or is numbered and stands alone."""
    line = lines[at][1]
    above = lines[at - 1][1] if at else ""
    below = lines[at + 1][1] if at + 1 < len(lines) else ""
    if (above and not _UNDERLINE.fullmatch(above)) or STOP.search(line):
        return None
    number = _HEADING.match(line)
    if _UNDERLINE.fullmatch(below) or (number and not below):
        return number.end() if number else 0
    return None
