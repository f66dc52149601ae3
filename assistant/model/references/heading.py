"""The headings of a reference vocabulary, and the vocabulary's own description."""

from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from assistant.model.records.values import HeadingLink, Notation
from assistant.model.text import fold


class Heading(NamedTuple):
    id: str
    label: str
    reading: str = ""
    """In katakana, with the vocabulary's word spacing."""
    variants: tuple[tuple[str, str], ...] = ()
    """Its other labels, each with its reading or nothing."""
    english: tuple[str, ...] = ()
    broader: tuple[int, ...] = ()
    """Positions in the same vocabulary, as is `related`."""
    broader_labels: tuple[str, ...] = ()
    related: tuple[int, ...] = ()
    notations: tuple[Notation, ...] = ()
    definition: str = ""
    scope_note: str = ""

    @property
    def synonyms(self) -> tuple[str, ...]:
        return tuple(text for text, _ in self.variants)

    @property
    def labels(self) -> tuple[str, ...]:
        """The preferred one first."""
        return self.label, *self.synonyms, *self.english

    def reading_of(self, term: str) -> str | None:
        """The reading of the label that is written as the term. That of another label is not the term's."""
        pairs = ((self.label, self.reading), *self.variants)
        return next((reading for text, reading in pairs if reading and fold(text) == fold(term)), None)


@dataclass(frozen=True, slots=True)
class Reference:
    """One loaded edition of a vocabulary."""

    name: str
    file: str
    headings: int
    loaded: str
    """When, in ISO 8601."""

    def to_json(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True, slots=True)
class BrokenLink:
    """An entry's link to a heading that is gone, or has another label now."""

    term: str
    link: HeadingLink
    now: Heading | None = None
    """The heading with that id, or else one that has the old label."""

    @property
    def is_renamed(self) -> bool:
        return self.now is not None and self.now.id == self.link.id

    def to_json(self) -> dict[str, Any]:
        now = self.now and {"id": self.now.id, "label": self.now.label}
        change = "renamed" if self.is_renamed else "gone"
        return {"term": self.term, "id": self.link.id, "label": self.link.label, "change": change, "now": now}


@dataclass(frozen=True, slots=True)
class ReferenceChange:
    """What adding or removing a reference did."""

    reference: Reference
    replaced: Reference | None
    broken: tuple[BrokenLink, ...]

    def to_json(self) -> dict[str, Any]:
        links = [each.to_json() for each in self.broken]
        return self.reference.to_json() | {"replaced": self.replaced and self.replaced.to_json(), "broken_links": links}
