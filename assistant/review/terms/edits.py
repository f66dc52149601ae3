"""What a reviewer does to a proposed record before storing it. Each edit is a value, so it can be taken back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from dataclasses import field as attribute
from typing import Protocol

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.reading import PartReading, spaced
from assistant.model.records.concepts import preferring
from assistant.model.records.entry import Entry
from assistant.model.records.fields import (
    SINGLE_VALUED,
    several,
    values_of,
    with_value,
    with_values,
    without_value,
)
from assistant.model.records.proposal import Offer
from assistant.model.records.typed import as_typed, typed_value
from assistant.model.records.values import Citation
from assistant.model.references.match import Match
from assistant.model.text import fold

STRUCTURE = "tree"
"""Stands among the fields for the analysis of the term's parts, with its paraphrase."""
PREFERRED = "term"
_QUOTABLE = ("definition", "scope_note")


class RecordEdit(Protocol):
    def __call__(self, record: Entry, /) -> Entry: ...


def has_field(record: Entry, field: str) -> bool:
    """Whether there is anything in the field to drop."""
    if field == STRUCTURE:
        return bool(record.tree or record.relation or record.definition != record.stated_definition)
    return bool(values_of(record, field))


@dataclass(frozen=True, slots=True)
class DropField:
    field: str

    def __call__(self, record: Entry) -> Entry:
        if self.field != STRUCTURE:
            return without_value(record, self.field)
        if record.definition_from == "structure":
            record = replace(record, definition=None, definition_from=None)
        return replace(record, tree=None, relation=None, case=None)


@dataclass(frozen=True, slots=True)
class TakeOffer:
    offer: Offer

    def __call__(self, record: Entry) -> Entry:
        offer = self.offer
        if offer.field != "broader" and offer.field not in SINGLE_VALUED:
            # Another name for the term is not also above it.
            record = without_value(record, "broader", offer.value)
        return with_value(record, offer.field, offer.value, offer.source, offer.citation)


@dataclass(frozen=True, slots=True)
class ChooseReading:
    parts: tuple[PartReading, ...]

    def __call__(self, record: Entry) -> Entry:
        if fold("".join(part.text for part in self.parts)) not in record.keys:
            return record
        return replace(with_value(record, "reading", spaced(self.parts), "user"), reading_certain=True)


@dataclass(frozen=True, slots=True)
class QuoteAsNote:
    sentence: Citation

    def __call__(self, record: Entry) -> Entry:
        return with_value(record, "scope_note", self.sentence, "text")


@dataclass(frozen=True, slots=True)
class LinkHeading:
    match: Match
    link: Callable[[Entry, Match], Entry] = attribute(compare=False)

    def __call__(self, record: Entry) -> Entry:
        return self.link(record, self.match)


@dataclass(frozen=True, slots=True)
class StartFrom:
    """In place of a proposal to reject the term."""

    record: Entry

    def __call__(self, record: Entry) -> Entry:
        return self.record if record.status == "rejected" else record


@dataclass(frozen=True, slots=True)
class TypeField:
    """Values that were there before keep their source. Words that stand in one of the sentences cite it."""

    field: str
    text: str
    sentences: Sequence[Citation] = ()

    def __call__(self, record: Entry) -> Entry:
        if self.field == PREFERRED:
            return preferring(record, self.text) if fold(self.text) in record.label_keys else record
        old = {as_typed(value): value for value in values_of(record, self.field)}
        texts = (self.text,) if self.field in SINGLE_VALUED else several(self.text, old)
        record = with_values(record, self.field, (old[text] for text in texts if text in old))
        for text in texts:
            if text and text not in old:
                record = self._with_new(record, text)
        return replace(record, reading_certain=True) if self.field == "reading" else record

    def _with_new(self, record: Entry, text: str) -> Entry:
        quoting = (each for each in self.sentences if self.field in _QUOTABLE and text in each.text)
        citation = next(quoting, None)
        return with_value(record, self.field, typed_value(self.field, text), "text" if citation else "user", citation)


def typed_text(record: Entry, field: str) -> str:
    """A field as one would type it."""
    return record.term if field == PREFERRED else "、".join(map(as_typed, values_of(record, field)))


def require_label(record: Entry, text: str) -> None:
    """Only a name that the record has can become its preferred form."""
    if fold(text) not in record.label_keys:
        raise MichigoError(msg("{label} is no synonym or spelling of {term}", label=text, term=record.term))
