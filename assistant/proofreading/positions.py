"""The line and column of a finding, for editors and CI."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from assistant.documents.loading import ReadOptions
from assistant.documents.opening import open_input
from assistant.documents.recognition import recognise
from assistant.model.document import Document
from assistant.model.finding import Finding
from assistant.model.text import LINE_END
from assistant.proofreading.copies.locating import CharacterFinder
from assistant.proofreading.copies.splicing import KEEP

_MARKED_UP = ("html", "xml", "json", "jsonl", "table", "ris", "bibtex", "latex", "subtitles", "po", "mrk", "nacsis")


class FilePosition(NamedTuple):
    """Lines and columns count from 1, the columns in characters."""

    name: str
    line: int
    column: int

    def __str__(self) -> str:
        return f"{self.name}:{self.line}:{self.column}"


class LineIndex:
    def __init__(self, text: str) -> None:
        self._starts = [0, *(found.end() for found in LINE_END.finditer(text))]

    def at(self, offset: int) -> tuple[int, int]:
        """The line and the column."""
        line = bisect_right(self._starts, offset)
        return line, offset - self._starts[line - 1] + 1


def file_positions(
    findings: Sequence[Finding], documents: Sequence[Document], options: ReadOptions
) -> Iterator[FilePosition]:
    """In the file itself. Where that has no lines, as a PDF has none, in the text of the named document."""
    of_source: dict[str, list[Document]] = {}
    for document in documents:
        of_source.setdefault(document.source, []).append(document)
    for source, group in groupby(findings, lambda finding: finding.source):
        some, text = list(group), _marked_up_text(source, options)
        located = CharacterFinder(text, source, of_source[source], options.columns).spans_of(some) if text else []
        lines = LineIndex(text)
        for finding, copies in zip(some, located or [[]] * len(some), strict=True):
            if copies:
                start, end = copies[0][0]
                yield FilePosition(_shortened(source), *lines.at(start if finding.found else end))
            else:
                yield FilePosition(finding.sentence.doc, finding.line, finding.column)


def _shortened(source: str) -> str:
    path = Path(source)
    return str(path.relative_to(Path.cwd())) if path.is_relative_to(Path.cwd()) else source


def _marked_up_text(source: str, options: ReadOptions) -> str:
    """Empty for any other file, whose own offsets serve."""
    if not Path(source).is_file():
        return ""
    with open_input(source, options.encoding) as file:
        if recognise(file) not in _MARKED_UP or file.is_container:
            return ""
        return file.data()[len(file.encoding.bom) :].decode(file.encoding.codec, KEEP)
