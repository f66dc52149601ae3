"""What a review needs of the other jobs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from assistant.extraction.ranking.found import FoundTerms
from assistant.locale.message import Message
from assistant.model.hypothesis import Explanation
from assistant.model.records.entry import Entry
from assistant.model.references.match import Match
from assistant.model.term import Term
from assistant.review.terms.edits import LinkHeading

ViewName: TypeAlias = Literal["search", "lacking"]
QueueView: TypeAlias = Callable[[Sequence[Term]], Mapping[str, Message | None]]
"""Of the waiting terms, the names of those to show, in order, each with any reason for its place."""

_MOST_HEADINGS = 3
_WORTH_A_LINE = 0.2


@dataclass(frozen=True, slots=True)
class ReviewSources:
    terms: Callable[[bool], FoundTerms]
    """The session's unanswered terms, with or without the tail."""
    explain: Callable[[str], Explanation]
    headings: Callable[[str], tuple[LinkHeading, ...]] = lambda term: ()
    views: Mapping[ViewName, QueueView] = field(default_factory=dict)
    explain_after: Callable[[str, Entry], Explanation] | None = None
    """Explains a term as if a new entry had been stored."""


def likely_headings(
    match: Callable[[str], Sequence[Match]], link: Callable[[Entry, Match], Entry], term: str
) -> tuple[LinkHeading, ...]:
    """The few matches that are worth a reviewer's look, each as the edit that links it."""
    likely = [each for each in match(term) if each.score >= _WORTH_A_LINE]
    return tuple(LinkHeading(each, link) for each in likely[:_MOST_HEADINGS])
