"""Documents and their sentences."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import Literal, NamedTuple

from assistant.model.records.values import Notation


@dataclass(frozen=True, slots=True)
class Field:
    """A stretch of a document's text that the file marks. A keyword is a term as it stands."""

    kind: Literal["title", "keyword"]
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Document:
    id: str
    text: str
    """What is analysed. A line break in it ends a sentence, so readers rejoin wrapped lines."""
    source: str = ""
    """The file that it came from."""
    fields: tuple[Field, ...] = ()
    readings: tuple[tuple[str, str], ...] = ()
    """Pairs of text and reading that a cataloguer or ruby gives."""
    original: str | None = None
    """The text as read, where a reader had to reflow it into `text`."""
    anchors: tuple[tuple[int, int], ...] = ()
    """Ascending pairs of an offset in `text` and its offset in `original`. Both advance in step up to the next pair."""
    notations: tuple[Notation, ...] = ()
    """The class numbers that a catalogue record has."""

    @property
    def keywords(self) -> tuple[str, ...]:
        return tuple(self.text[field.start : field.end] for field in self.fields if field.kind == "keyword")

    @property
    def as_read(self) -> str:
        return self.text if self.original is None else self.original

    def span_as_read(self, start: int, end: int) -> tuple[int, int]:
        """Where a span of `text` lies in `as_read`, which is what reported offsets count."""
        first = self._offset_as_read(start)
        return first, self._offset_as_read(end - 1) + 1 if end > start else first

    def _offset_as_read(self, offset: int) -> int:
        at = bisect_right(self.anchors, offset, key=lambda anchor: anchor[0])
        in_text, in_original = self.anchors[at - 1] if at else (0, 0)
        return in_original + offset - in_text


class Arc(NamedTuple):
    """A dependency within a sentence, by the offset of a character in each of its two phrases."""

    dependent: int
    head: int


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    doc: str = ""
    start: int = 0
    """Offset in the document's `text`."""
    arcs: tuple[Arc, ...] = ()
    """The attachments that a person has settled in it, where its reader has asked for those."""
