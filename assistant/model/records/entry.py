"""An entry of the user's dictionary."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, Literal

from assistant.model.records.values import (
    Citation,
    HeadingLink,
    Notation,
    Provenance,
    RdfStatement,
    Translation,
    ValueSource,
)
from assistant.model.text import fold
from assistant.model.tree import Tree, tree_from_json

Status = Literal["provisional", "regular", "rejected"]
Origin = Literal["confirmed", "inferred", "imported"]
PartOfSpeech = Literal["common", "verbal", "proper"]


@dataclass(frozen=True, slots=True)
class Entry:
    """A concept under its preferred form, `term`. `sense` tells homographs apart."""

    term: str
    status: Status = "provisional"
    sense: int = 1
    origin: Origin = "confirmed"
    """`inferred` entries were accepted by score, and nobody has looked at them yet."""
    kind: int | None = None
    spellings: tuple[str, ...] = ()
    """Other ways to write the term. `term` is the preferred form."""
    reading: str | None = None
    """In katakana, with its word spacing."""
    reading_certain: bool = True
    part_of_speech: PartOfSpeech | None = None
    word_class: str | None = None
    category: str | None = None
    broader: str | None = None
    """The first of `broader_terms`."""
    synonyms: tuple[str, ...] = ()
    """Every other name. `abbreviations`, `english` and `one_way` are subsets that tell them apart."""
    definition: str | None = None
    tree: Tree | None = None
    relation: str | None = None
    case: str | None = None
    parts: tuple[str, ...] = ()
    """A flat segmentation from an imported dictionary, which says nothing of bracketing."""
    part_readings: tuple[str, ...] = ()
    rival: "Entry | None" = None
    """A contradicting answer. It holds the entry back from promotion until a person decides."""
    id: str | None = field(default=None, compare=False)
    """Given when the entry is first stored. It survives renaming."""
    uri: str | None = None
    """The URI that the concept already had elsewhere: in an imported file, or in the exports of format 1."""
    abbreviations: tuple[str, ...] = ()
    english: tuple[str, ...] = ()
    one_way: tuple[str, ...] = ()
    """A query for one of these finds the term, but not the reverse."""
    translations: tuple[Translation, ...] = ()
    label_readings: tuple[tuple[str, str], ...] = ()
    """Other labels, each with its reading."""
    other_broader: tuple[str, ...] = ()
    narrower: tuple[str, ...] = ()
    """A relation is stored on one of its two entries. `relations.with_reciprocals` adds it to the other."""
    related: tuple[str, ...] = ()
    definition_from: ValueSource | None = None
    definition_source: Citation | None = None
    scope_note: Citation | None = None
    example: Citation | None = None
    notations: tuple[Notation, ...] = ()
    links: tuple[HeadingLink, ...] = ()
    statements: tuple[RdfStatement, ...] = ()
    provenance: tuple[Provenance, ...] = field(default=(), compare=False)

    @property
    def keys(self) -> tuple[str, ...]:
        """The folded forms that match this entry in text."""
        return tuple(dict.fromkeys(map(fold, (self.term, *self.spellings))))

    @property
    def headword(self) -> str:
        """The term, with its number if it is a further sense. A relation names the entry so."""
        return self.term if self.sense == 1 else f"{self.term} ({self.sense})"

    @property
    def label_keys(self) -> tuple[str, ...]:
        """`keys`, and the folded synonyms."""
        return tuple(dict.fromkeys(map(fold, (self.term, *self.spellings, *self.synonyms))))

    @property
    def unspaced_reading(self) -> str | None:
        """For tokenizers and matching."""
        return self.reading and self.reading.replace(" ", "")

    @property
    def plain_synonyms(self) -> tuple[str, ...]:
        """Those that are neither abbreviations, English nor one-way."""
        marked = {*self.abbreviations, *self.english, *self.one_way}
        return tuple(name for name in self.synonyms if name not in marked)

    @property
    def broader_terms(self) -> tuple[str, ...]:
        return (self.broader, *self.other_broader) if self.broader else self.other_broader

    @property
    def stated_definition(self) -> str | None:
        """The definition to show and export. A paraphrase of the term's parts is none."""
        return None if self.definition_from == "structure" else self.definition

    @property
    def is_vouched_for(self) -> bool:
        """Whether a person stands behind it, so that it may be exported and serve as precedent."""
        return self.status == "regular" or (self.status == "provisional" and self.origin != "inferred")

    def replacing(self, **values: Any) -> "Entry":
        """`dataclasses.replace`, in a third of the time."""
        row = list(_VALUES(self))
        for name, value in values.items():
            row[_PLACE_OF_FIELD[name]] = value
        return Entry(*row)

    def to_json(self) -> dict[str, Any]:
        """Every field, with names for the parts of each value."""
        row = dict(zip(_FIELD_OF_KEY, _VALUES(self), strict=True))
        for key in _RECORD_OF_FIELD:
            if value := row[key]:
                row[key] = value._asdict() if isinstance(value, Citation) else [each._asdict() for each in value]
        row["rival"] = self.rival and self.rival.to_json()
        return row

    def to_compact_json(self) -> dict[str, Any]:
        """Only the fields that have a value, as the store and its log hold them."""
        row = {key: value for key, value in zip(_FIELD_OF_KEY, _VALUES(self), strict=True) if value not in (None, ())}
        return row | {"rival": self.rival.to_compact_json()} if self.rival else row

    @classmethod
    def from_json(cls, row: dict[str, Any]) -> "Entry":
        """From either form. A value of the wrong shape raises TypeError or ValueError."""
        values = {_FIELD_OF_KEY[key]: value for key, value in row.items() if value is not None and key in _FIELD_OF_KEY}
        for name in values.keys() & _DECODERS.keys():
            values[name] = _DECODERS[name](values[name])
        return cls(**values)


def _record(kind: Callable[..., tuple[str, ...]], value: Any) -> tuple[str, ...]:
    record = kind(**value) if isinstance(value, dict) else kind(value) if isinstance(value, str) else kind(*value)
    if not all(isinstance(part, str) for part in record):
        raise TypeError(value)
    return record


def _decoder(kind: Callable[..., tuple[str, ...]]) -> Callable[[Any], Any]:
    if kind is Citation:
        return lambda value: _record(kind, value)
    return lambda values: tuple(_record(kind, value) for value in ([values] if isinstance(values, str) else values))


_FIELD_OF_KEY = {"class" if each.name == "word_class" else each.name: each.name for each in fields(Entry)}
_VALUES = attrgetter(*_FIELD_OF_KEY.values())
_PLACE_OF_FIELD = {name: at for at, name in enumerate(_FIELD_OF_KEY.values())}
_RECORD_OF_FIELD: dict[str, Callable[..., tuple[str, ...]]] = {
    "definition_source": Citation,
    "scope_note": Citation,
    "example": Citation,
    "translations": Translation,
    "notations": Notation,
    "links": HeadingLink,
    "statements": RdfStatement,
    "provenance": Provenance,
}
_DECODERS: dict[str, Callable[[Any], Any]] = {
    **{each.name: tuple for each in fields(Entry) if each.default == ()},
    **{name: _decoder(kind) for name, kind in _RECORD_OF_FIELD.items()},
    "label_readings": lambda pairs: tuple(_record(lambda label, reading: (label, reading), pair) for pair in pairs),
    "tree": tree_from_json,
    "rival": Entry.from_json,
}
