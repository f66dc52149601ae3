"""What a review needs of the other jobs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from assistant.extraction.ranking.found import FoundTerms
from assistant.locale.message import Message
from assistant.model.hypothesis import Explanation
from assistant.model.term import Term
from assistant.review.terms.edits import LinkHeading

ViewName: TypeAlias = Literal["search", "lacking"]
QueueView: TypeAlias = Callable[[Sequence[Term]], Mapping[str, Message | None]]
"""Of the waiting terms, the names of those to show, in order, each with any reason for its place."""


@dataclass(frozen=True, slots=True)
class ReviewSources:
    terms: Callable[[bool], FoundTerms]
    """The session's unanswered terms, with or without the tail."""
    explain: Callable[[str], Explanation]
    headings: Callable[[Explanation], tuple[LinkHeading, ...]] = lambda explanation: ()
    views: Mapping[ViewName, QueueView] = field(default_factory=dict)
