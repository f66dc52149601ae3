"""The one interface for sources of evidence about a term."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from assistant.locale.message import Message, joined, msg_in
from assistant.model.collection import Collection
from assistant.model.document import Sentence
from assistant.model.hypothesis import Evidence
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.terms import AnalysedTerm, analysed

Facet = Literal["constituent", "relation", "class", "category", "broader", "synonym", "definition", "reading"]


@dataclass(frozen=True)
class TermInContext:
    """The question that every source of evidence is asked."""

    term: str
    sentences: tuple[Sentence, ...]
    """Sentences that use the term."""
    collection: Collection
    lexicon: Lexicon

    @cached_property
    def analysed(self) -> AnalysedTerm:
        """The term with its tokens."""
        return analysed(self.term, self.lexicon)


@dataclass(frozen=True, slots=True)
class Clue:
    """Support for one value of one facet of the meaning. Hypotheses that have the value show its evidence."""

    facet: Facet
    value: str
    weight: float
    """Added to the value's log odds."""
    evidence: Evidence | None = None
    about: str | None = None
    """The part of the term that it concerns, if not the whole."""


EvidenceSource: TypeAlias = Callable[[TermInContext], Iterable[Clue]]


def quoted(words: Iterable[str]) -> Message:
    """Words for a message that puts them in one pair of Japanese quotation marks."""
    return joined(words, msg_in("between quoted words", ", "))
