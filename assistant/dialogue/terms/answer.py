"""What is known about a term, each value with its source."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from assistant.locale.message import Language, Message, msg, msg_in
from assistant.model.hypothesis import Explanation
from assistant.model.identifier import json_id
from assistant.model.records.entry import Entry
from assistant.model.records.labels import PREFERRED_FORM

FACT_LABELS = {
    "definition": msg_in("fact", "Definition"),
    "preferred": PREFERRED_FORM,
    "full_form": msg_in("fact", "Stands for"),
    "reading": msg_in("fact", "Reading"),
    "english": msg_in("fact", "English"),
    "abbreviations": msg_in("fact", "Abbreviation"),
    "synonyms": msg_in("fact", "Synonyms"),
    "broader": msg_in("fact", "Broader"),
    "narrower": msg_in("fact", "Narrower"),
    "related": msg_in("fact", "Related"),
    "notations": msg_in("fact", "Class number"),
    "scope_note": msg_in("fact", "Scope note"),
    "example": msg_in("fact", "Example"),
}
ORIGINS = {
    "dictionary": msg_in("fact", "your dictionary"),
    "reference": msg_in("fact", "reference"),
    "text": msg_in("fact", "your text"),
    "background": msg_in("fact", "shipped glossary"),
    "sudachi": msg_in("fact", "SudachiDict"),
    "estimate": msg_in("fact", "estimated"),
}
_MOST_HYPOTHESES = 3


class Fact(NamedTuple):
    field: str
    """A key of `FACT_LABELS`."""
    value: str
    origin: str
    """A key of `ORIGINS`."""
    place: str = ""
    """The document or the reference."""

    def source(self) -> Message:
        origin = ORIGINS[self.origin]
        return msg_in("fact", "{origin}: {place}", origin=origin, place=self.place) if self.place else origin


@dataclass(frozen=True, slots=True)
class TermAnswer:
    term: str
    facts: tuple[Fact, ...]
    """Those that were asked for, in the order to show them."""
    unknown: tuple[str, ...]
    """The fields that were asked for and have no value."""
    entries: tuple[Entry, ...] = ()
    explanation: Explanation | None = None
    """Only where the meaning was asked for."""

    def gaps(self) -> list[Message]:
        """Says plainly what is not known."""
        if self.unknown and not self.facts and self.explanation:
            return [msg("Nothing is known about {term}, from your dictionary, references or text.", term=self.term)]
        return [_gap(self.term, field) for field in self.unknown]

    def values(self, field: str) -> list[str]:
        return [fact.value for fact in self.facts if fact.field == field]

    def to_json(self) -> dict[str, Any]:
        facts = [
            {"field": field, "value": value, "source": origin, "place": json_id(place) if place else None}
            for field, value, origin, place in self.facts
        ]
        return {"term": self.term, "facts": facts, "unknown": self.unknown}

    def definition_to_json(self, language: Language) -> dict[str, Any] | None:
        """The entries, or else the hypotheses, of a term whose meaning was asked for."""
        if not (explained := self.explanation):
            return None
        hypotheses = () if self.entries else explained.hypotheses[:_MOST_HYPOTHESES]
        return {
            "term": self.term,
            "reading": explained.reading,
            "reading_certain": explained.reading_certain,
            "entries": [entry.to_json() for entry in self.entries],
            "hypotheses": [hypothesis.to_json(language) for hypothesis in hypotheses],
            "related": {field: self.values(field) for field in ("broader", "narrower", "synonyms")},
            "examples": [{"doc": json_id(each.doc), "text": each.text} for each in explained.sentences[:3]],
        }


def _gap(term: str, field: str) -> Message:
    if field == "preferred":
        return msg("{term} is in neither your dictionary nor your references. 「登録して」 enters it.", term=term)
    return msg("{field} of {term}: not in your dictionary, references or text.", field=FACT_LABELS[field], term=term)


def comparison(one: TermAnswer, other: TermAnswer) -> Message | None:
    """How two terms are related, where that is on record."""
    for a, b in ((one, other), (other, one)):
        if b.term in (
            name for field in ("synonyms", "full_form", "abbreviations", "english") for name in a.values(field)
        ):
            return msg("{one} and {other} are names of the same thing.", one=one.term, other=other.term)
        if b.term in a.values("broader") or a.term in b.values("narrower"):
            return msg("{narrower} is narrower than {broader}.", narrower=a.term, broader=b.term)
    shared = next((name for name in one.values("broader") if name in other.values("broader")), None)
    return msg("Both are narrower than {broader}.", broader=shared) if shared else None
