"""What a term may mean, and why."""

from dataclasses import dataclass
from typing import Any

from assistant.locale.message import Language, Message
from assistant.model.document import Sentence
from assistant.model.reading import PartReading
from assistant.model.records.entry import Entry
from assistant.model.records.proposal import Offer, Proposal
from assistant.model.tree import Tree

NO_MEANING = "意味を推定できない語"
"""The paraphrase of a term about which nothing is known. Accepting it stores the term without a definition."""
TYPO = "slip"
"""The relation of a hypothesis that the term is a mistake for its `synonym`."""


@dataclass(frozen=True, slots=True)
class Evidence:
    reason: Message
    sentence: Sentence | None = None
    is_general: bool = False
    """It is a statistic that says nothing about this term."""

    def in_language(self, language: Language) -> str:
        reason = self.reason.in_language(language)
        return f"{reason}: 「{self.sentence.text}」" if self.sentence else reason


@dataclass(frozen=True, slots=True)
class Hypothesis:
    tree: Tree
    paraphrase: str
    score: float
    relation: str | None = None
    case: str | None = None
    broader: str | None = None
    word_class: str | None = None
    category: str | None = None
    synonym: str | None = None
    evidence: tuple[Evidence, ...] = ()
    proposal: Proposal | None = None
    values: tuple[Offer, ...] = ()
    """What the text, a reference or the glossary states, and the record takes."""
    offers: tuple[Offer, ...] = ()
    """What they state less surely."""
    doubtful: tuple[str, ...] = ()
    """Those of its own fields, `word_class` and `broader`, that are only offered."""
    other_wordings: tuple[str, ...] = ()
    """Less likely paraphrases that would store the same record."""
    entry: Entry | None = None
    """The sense in the user's dictionary that it stands for."""

    def to_json(self, language: Language) -> dict[str, Any]:
        """As the command line prints it."""
        return {
            "tree": self.tree,
            "relation": self.relation,
            "case": self.case,
            "paraphrase": self.paraphrase,
            "broader": self.broader,
            "class": self.word_class,
            "category": self.category,
            "synonym": self.synonym,
            # Rounded down, so that the scores of one term never add up to more than 1.
            "score": int(self.score * 10_000) / 10_000,
            "evidence": [evidence.in_language(language) for evidence in self.evidence],
            "other_wordings": self.other_wordings,
        }


@dataclass(frozen=True, slots=True)
class Explanation:
    term: str
    kind: int | None
    """None for a known word."""
    reading: str | None
    reading_certain: bool
    hypotheses: tuple[Hypothesis, ...]
    """Best first."""
    sentences: tuple[Sentence, ...] = ()
    """Where the term is used, the most telling first."""
    reading_parts: tuple[PartReading, ...] = ()
    """The reading with its word spacing, and the alternatives for a doubtful part."""

    def to_json(self, language: Language) -> dict[str, Any]:
        """As the command line prints it. The record and the offers are those of the first hypothesis."""
        proposal = self.hypotheses[0].proposal
        return {
            "term": self.term,
            "kind": self.kind,
            "reading": self.reading,
            "reading_certain": self.reading_certain,
            "hypotheses": [hypothesis.to_json(language) for hypothesis in self.hypotheses],
            "record": proposal and proposal.record_to_json(),
            "offers": [offer.to_json(language) for offer in proposal.offers] if proposal else [],
        }
