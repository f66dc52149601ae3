"""Where the characters of a finding stand in a file whose offsets are not those of its documents.

Searching for the words would also hit links, code and columns that were never read. So the reader itself is asked:
each place that could be meant is swapped for a marker, the file is read again, and the markers show where they land.
"""

import re
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeAlias

from assistant.documents.loading import ReadOptions, read_documents
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.finding import Finding
from assistant.proofreading.copies.rewriting import Edit, FileSpan, edited

# Rare kanji, so that a marked text is still Japanese to its reader.
_MARKERS = range(0x20000, 0x2A6D7)
_CONTEXT = 2
_GAP = r"(?:\s|\\n|&nbsp;|<r[tp]>[^<>]*</r[tp]>|<[^<>]*>)*"


class _Place(NamedTuple):
    """A character of a document, named so that it survives lines coming and going around it."""

    doc: str
    line: str
    column: int


_Landings: TypeAlias = dict[_Place, dict[int, FileSpan]]
"""For each place, what stands there in the nth of the document's identical lines."""


class CharacterFinder:
    def __init__(self, text: str, source: str, documents: Sequence[Document], columns: tuple[str, ...]) -> None:
        self._text, self._source, self._columns = text, source, columns
        self._documents: dict[str, list[Document]] = defaultdict(list)
        for document in documents:
            self._documents[document.id].append(document)
        self._characters: dict[FileSpan, str] = {}
        self._lines_seen: Counter[tuple[str, str]] = Counter()

    def spans_of(self, findings: Sequence[Finding]) -> list[list[list[FileSpan]]]:
        """For each finding, the spans of its `anchor` characters: once, or once for each copy that was read as one."""
        for pattern, characters in {(p, anchor(f)) for f in findings for p in _patterns(f)}:
            for match in re.finditer(pattern, self._text):
                self._characters |= {match.span(at): character for at, character in enumerate(characters, 1)}
        landings = self._landings(sorted(self._characters))
        repeats: Counter[tuple[str, int, str, int, int]] = Counter()
        found = []
        for finding in findings:
            # Records that share their id and their text give the same finding, each for its own.
            key = (finding.sentence.doc, finding.sentence.start, finding.sentence.text, finding.start, finding.end)
            found.append(self._spans(finding, repeats[key], landings))
            repeats[key] += 1
        return found

    def _position(self, finding: Finding, repeat: int) -> tuple[str, int] | None:
        """The text of the documents with the finding's id, and where its anchor stands in that."""
        sentence, texts = finding.sentence, [each.text for each in self._documents[finding.sentence.doc]]
        holders = [at for at, text in enumerate(texts) if text.startswith(sentence.text, sentence.start)]
        if not holders:
            return None
        earlier = texts[: holders[min(repeat, len(holders) - 1)]]
        return "\n".join(texts), sum(map(len, earlier)) + len(earlier) + sentence.start + _anchor_start(finding)

    def _spans(self, finding: Finding, repeat: int, landings: _Landings) -> list[list[FileSpan]]:
        if (position := self._position(finding, repeat)) is None:
            return []
        sentence, (text, start) = finding.sentence, position
        *earlier, opening = text[:start].split("\n")
        line = opening + text[start:].partition("\n")[0]
        columns = range(len(opening), len(opening) + len(anchor(finding)))
        copies = _whole([landings.get(_Place(sentence.doc, line, column), {}) for column in columns])
        written, seen = text.split("\n").count(line), self._lines_seen[sentence.doc, line]
        if seen == written:
            return [copies[nth]] if (nth := earlier.count(line)) in copies else []
        # Markers make copies differ: a page's title and its heading, but also a column of codes that is left out.
        return [spans for spans in copies.values() if written == 1 and self._landings(spans, count_lines=False)]

    def _landings(self, spans: Sequence[FileSpan], *, count_lines: bool = True) -> _Landings:
        if len(spans) <= len(self._markers):
            marked = dict(zip(self._markers, spans, strict=False))
            texts = self._read(Edit(*span, marker) for marker, span in marked.items())
            # A marker in a column's heading, say, changes what the records are.
            if len(texts) == self._record_count:
                return self._found_in(texts, marked, count_lines)
        if len(spans) < 2:
            return {}
        half = len(spans) // 2
        landings = self._landings(spans[:half], count_lines=count_lines)
        for place, found in self._landings(spans[half:], count_lines=count_lines).items():
            landings.setdefault(place, {}).update(found)
        return landings

    def _found_in(self, texts: list[tuple[str, str]], marked: dict[str, FileSpan], count_lines: bool) -> _Landings:
        restore = {ord(marker): self._characters[span] for marker, span in marked.items()}
        landings: _Landings = {}
        seen: Counter[tuple[str, str]] = Counter()
        for identifier, text in texts:
            doc = identifier.translate(restore)
            for line in text.split("\n"):
                plain = line.translate(restore)
                for column, character in enumerate(line if plain != line else ""):
                    if character in marked:
                        landings.setdefault(_Place(doc, plain, column), {})[seen[doc, plain]] = marked[character]
                seen[doc, plain] += 1
        if count_lines:
            self._lines_seen |= seen
        return landings

    def _read(self, edits: Iterable[Edit]) -> list[tuple[str, str]]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, Path(self._source).name.removesuffix(".gz"))
            path.write_bytes(edited(self._text, edits).encode("utf-8", "surrogateescape"))
            try:
                documents = list(read_documents([str(path)], ReadOptions("utf-8", self._columns)))
            except MichigoError:
                return []
            return [(self._own_id(each.id, str(path)), each.text) for each in documents]

    def _own_id(self, identifier: str, path: str) -> str:
        """An id made of the file's name, as the documents have it."""
        return self._file_name + identifier.removeprefix(path) if identifier.startswith(path) else identifier

    @cached_property
    def _record_count(self) -> int:
        return len(self._read(()))

    @cached_property
    def _file_name(self) -> str:
        name = Path(self._source).name
        return next((each[: each.rindex(name) + len(name)] for each in self._documents if name in each), self._source)

    @cached_property
    def _markers(self) -> list[str]:
        used = set(self._text).union(*(each.text for some in self._documents.values() for each in some))
        return [marker for marker in map(chr, _MARKERS) if marker not in used]


def anchor(finding: Finding) -> str:
    """The characters that are replaced, or the one beside which something is missing."""
    return finding.found or finding.before[-1:] or finding.after[:1]


def _whole(characters: list[dict[int, FileSpan]]) -> dict[int, list[FileSpan]]:
    """The copies of a line in which every character was found."""
    complete = (nth for nth in characters[0] if all(nth in found for found in characters))
    return {nth: [found[nth] for found in characters] for nth in complete}


def _anchor_start(finding: Finding) -> int:
    return finding.start - (not finding.found and bool(finding.before))


def _patterns(finding: Finding) -> Iterator[str]:
    """The anchor with its neighbours on one side. Markup that hides those on the other then does not matter."""
    start, text = _anchor_start(finding), finding.sentence.text
    before, after = text[:start][-_CONTEXT:], text[start + len(anchor(finding)) :][:_CONTEXT]
    groups = [f"({_written(character)})" for character in anchor(finding)]
    for left, right in {(before, ""), ("", after)} - {("", "")} or {("", "")}:
        yield _GAP.join((*map(_written, left), *groups, *map(_written, right)))


def _written(character: str) -> str:
    """A character as it stands, or escaped as in JSON or markup."""
    units = character.encode("utf-16-be", "surrogatepass").hex()
    escape = "".join(rf"\\u{units[at : at + 4]}" for at in range(0, len(units), 4))
    return f"(?:{re.escape(character)}|(?i:{escape}|&#0*{ord(character)};|&#x0*{ord(character):x};))"
