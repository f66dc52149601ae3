"""A heading that a term or a document leads to."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

from assistant.locale.message import Language, Message, msg_in
from assistant.model.records.values import Notation
from assistant.model.references.heading import Heading

MatchRelation: TypeAlias = Literal["same", "broader", "narrower", "related"]
MATCH_RELATIONS: dict[MatchRelation, Message] = {
    "same": msg_in("a heading", "same"),
    "broader": msg_in("a heading", "broader"),
    "narrower": msg_in("a heading", "narrower"),
    "related": msg_in("a heading", "related"),
}
SURE = 0.9
"""A heading that is the same with this score could be linked unasked."""


@dataclass(frozen=True, slots=True)
class Match:
    heading: Heading
    relation: MatchRelation
    """What the heading is to the term."""
    score: float
    """The probability that this is so."""
    reason: Message
    vocabulary: str

    @property
    def id(self) -> str:
        return self.heading.id

    @property
    def label(self) -> str:
        return self.heading.label

    @property
    def is_sure_same(self) -> bool:
        return self.relation == "same" and self.score >= SURE

    def to_json(self, language: Language) -> dict[str, Any]:
        return {
            "id": self.id,
            "label": self.label,
            "relation": self.relation,
            "score": round(self.score, 3),
            "reason": self.reason.in_language(language),
            **_described(self.heading, self.vocabulary),
        }


class CataloguedRecord(NamedTuple):
    """What a cataloguer or an author has already given a scanned record."""

    subjects: tuple[str, ...] = ()
    notations: tuple[Notation, ...] = ()


@dataclass(frozen=True, slots=True)
class SuggestedHeading:
    heading: Heading
    vocabulary: str
    score: float
    """From 0 to 1, for ordering. It is no probability."""
    terms: tuple[str, ...]
    """The document's terms that lead to it."""
    is_assigned: bool = False
    """Whether the record has it already, as a subject or by its class number."""

    def to_json(self) -> dict[str, Any]:
        values = {"score": round(self.score, 3), "terms": self.terms, "assigned": self.is_assigned}
        return {
            "id": self.heading.id,
            "label": self.heading.label,
            **values,
            **_described(self.heading, self.vocabulary),
        }


def _described(heading: Heading, vocabulary: str) -> dict[str, Any]:
    return {
        "reference": vocabulary,
        "reading": heading.reading or None,
        "english": heading.english,
        "broader": heading.broader_labels,
        "notations": [notation._asdict() for notation in heading.notations],
    }
