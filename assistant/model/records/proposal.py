"""What accepting a hypothesis would store, and what else a reviewer might add to it."""

from dataclasses import dataclass
from typing import Any

from assistant.locale.message import Language, Message
from assistant.model.records.entry import Entry
from assistant.model.records.values import Citation, ValueSource

_PROPOSED = (
    "term",
    "status",
    "spellings",
    "reading",
    "reading_certain",
    "class",
    "category",
    "broader",
    "synonyms",
    "abbreviations",
    "english",
    "definition",
    "definition_from",
    "definition_source",
    "tree",
    "relation",
    "case",
    "provenance",
)


@dataclass(frozen=True, slots=True)
class Offer:
    """A value for one field of a record, with its source. Those of a proposal are too doubtful to be preselected."""

    field: str
    """A field of `Entry`. `broader` stands for any of its broader terms."""
    value: str
    source: ValueSource
    score: float
    reason: Message | None = None
    citation: Citation | None = None

    def to_json(self, language: Language) -> dict[str, Any]:
        """Fields have the names that they have in a record."""
        return {
            "field": "class" if self.field == "word_class" else self.field,
            "value": self.value,
            "source": self.source,
            "score": round(self.score, 4),
            "reason": self.reason and self.reason.in_language(language),
            "citation": self.citation and self.citation._asdict(),
        }


@dataclass(frozen=True, slots=True)
class Proposal:
    record: Entry
    """Exactly what Enter stores, with the provenance of each value. Storing adds only the id and the approver."""
    offers: tuple[Offer, ...] = ()

    def record_to_json(self) -> dict[str, Any]:
        """The fields that a proposal can fill. `broader` lists all the broader terms."""
        row = self.record.to_json() | {"broader": self.record.broader_terms}
        return {key: row[key] for key in _PROPOSED}
