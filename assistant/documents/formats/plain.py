"""Plain text: wrapped lines are rejoined, and headings, list items and cells kept apart."""

import re
from collections.abc import Iterator
from itertools import groupby

from assistant.documents.file_load import FileLoad
from assistant.documents.layout.excerpt import Excerpt
from assistant.documents.layout.grids import cells, is_drawn
from assistant.documents.layout.wrapping import BULLET, STOP, wrapped_lines
from assistant.model.document import Document
from assistant.model.text import to_katakana

_LINE = re.compile("([^\r\n\x0c\x85\u2028\u2029]*)(?:\r*\n|[\r\x0c\x85\u2028\u2029]|\\Z)")
_HEADING = re.compile(r"(?:\d+(?:\.\d+)+\.?|\d+\.|第[\d一二三四五六七八九十]+[章節部])\s+(?=\S)")
_UNDERLINE = re.compile(r"\s*(?:={3,}|-{3,}|~{3,})")
# Ruby as Aozora Bunko writes it.
_RUBY = re.compile("(?:｜([^｜《》]{1,30})|([々\u3400-\u9fff]{1,30}))《([ぁ-ゖァ-ヺー]+)》")


def read(load: FileLoad) -> Iterator[Document]:
    yield reflow(load.file.text()).document(load.file.name, load.file.source)


def reflow(original: str) -> Excerpt:
    excerpt = Excerpt(original)
    # DOS ends a file with Ctrl-Z, and files joined end to end have byte-order marks inside.
    lines = [
        (found.start(), found[1].replace("\ufeff", " ").rstrip("\x1a\0").rstrip()) for found in _LINE.finditer(original)
    ]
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
                _add_line(excerpt, lines, at, wrapped)
    return excerpt


def _add_line(excerpt: Excerpt, lines: list[tuple[int, str]], at: int, wrapped: set[int]) -> None:
    offset, line = lines[at]
    if not line:
        return
    start = len(line) - len(line.lstrip())
    if bullet := BULLET.match(line, start):
        start = bullet.end()
    before = excerpt.length
    _copy_without_ruby(excerpt, offset + start, offset + len(line))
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


def _copy_without_ruby(excerpt: Excerpt, start: int, end: int) -> None:
    if excerpt.original.find("《", start, end) >= 0:
        for ruby in _RUBY.finditer(excerpt.original, start, end):
            base = 1 if ruby[1] else 2
            excerpt.copy(start, ruby.start())
            excerpt.copy(*ruby.span(base))
            excerpt.readings[ruby[base], to_katakana(ruby[3])] = None
            start = ruby.end()
    excerpt.copy(start, end)
