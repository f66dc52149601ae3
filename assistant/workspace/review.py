"""The queue of terms, and its sessions."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path

from assistant.knowledge.categories import category_label
from assistant.knowledge.files import SESSIONS
from assistant.knowledge.relations import relation_label
from assistant.locale.message import Message
from assistant.model.hypothesis import Explanation
from assistant.model.progress import Progress, no_progress
from assistant.model.records.answer import Change, Session
from assistant.model.records.entry import Entry
from assistant.model.term import Term
from assistant.review import sessions
from assistant.review.terms.auto_accept import InferredBatch, accept_above
from assistant.review.terms.edits import PREFERRED, STRUCTURE, has_field, typed_text
from assistant.review.terms.family import Family, FamilyMember
from assistant.review.terms.pending import PendingRecord
from assistant.review.terms.proposed import QueuedProposal, propose
from assistant.review.terms.question import TermQuestion, question_about
from assistant.review.terms.reviewer import Review
from assistant.review.terms.sources import QueueView, ReviewSources, ViewName, likely_headings
from assistant.vocabulary.entries import Entries, Stored
from assistant.workspace.stores import Stores

__all__ = [
    "PREFERRED",
    "SAMPLE",
    "STRUCTURE",
    "Family",
    "FamilyMember",
    "InferredBatch",
    "PendingRecord",
    "QueuedProposal",
    "Review",
    "ReviewService",
    "TermQuestion",
    "ViewName",
    "category_label",
    "has_field",
    "relation_label",
    "typed_text",
]

SAMPLE = SESSIONS / "sample"
"""The collection of the demo."""


class ReviewService:
    """Sessions, and the answers to their terms."""

    def __init__(self, stores: Stores) -> None:
        self._stores = stores
        self._dictionary = stores.dictionary

    def open_session(self, sources: Sequence[str]) -> Session:
        """The session of these scanned files, begun if there is none, and now the latest."""
        return self._dictionary.sessions.open(sources)

    def sessions(self) -> list[Session]:
        """The latest first."""
        return self._dictionary.sessions.latest_first()

    def find_session(self, number: int | None = None) -> Session:
        """The numbered session, or the latest."""
        return sessions.find_session(self._dictionary, number)

    def save_session(self, session: Session, path: Path) -> int:
        """Write the answers that still stand, and return their number."""
        return sessions.save_session(self._dictionary, session, path)

    def replay_session(self, path: Path) -> list[Change]:
        """Give a saved session's answers here, as one step that can be undone."""
        return sessions.replay_session(self._dictionary, path)

    def start(self, session: Session, *, include_tail: bool = False) -> Review:
        """Load the session's queue. This can be slow, and is safe in a worker thread."""
        from assistant.workspace.references import ReferenceService
        from assistant.workspace.scanning import ScanService

        find_terms = partial(ScanService(self._stores).terms_by_name, session.sources)
        references = ReferenceService(self._stores)
        views: dict[ViewName, QueueView] = {"search": self._for_search}
        if references.has_any():
            views["lacking"] = lambda terms: dict.fromkeys(term.term for term in terms if references.lacks(term.term))
        headings = partial(likely_headings, references.match, references.linked)
        sources = ReviewSources(find_terms, self._explain, headings, views, self._explain_after)
        return Review(self._dictionary, self._stores.collection, session, sources, include_tail)

    def propose(self, session: Session, proposals: Iterable[QueuedProposal]) -> int | None:
        """Put terms first in a session's queue, and give the number to undo that by."""
        return propose(self._dictionary, session, proposals)

    def question(self, term: Term) -> TermQuestion:
        """The hypotheses of a term outside any session, each with the record that accepting it stores."""
        return question_about(term, self._explain(term.term))

    def accept(self, term: Term, choice: int = 0) -> Stored:
        """Answer one term outside any session, as a key in the review does."""
        question = self.question(term)
        return Entries(self._dictionary).answer([question.proposal(choice).record], "accept", question.why(choice))

    def accept_above(
        self, terms: Sequence[Term], threshold: float, progress: Progress = no_progress, session: int | None = None
    ) -> InferredBatch:
        """Store unasked, as one answer, the terms whose first hypothesis scores at least the threshold."""
        return accept_above(self._dictionary, self._explain, terms, threshold, progress, session)

    def _for_search(self, terms: Sequence[Term]) -> Mapping[str, Message]:
        from assistant.workspace.engines import EngineService

        return EngineService(self._stores).search_order(terms)

    def _explain(self, term: str) -> Explanation:
        # The analysers load here, so that the queue is on the screen before they do.
        from assistant.workspace.explaining import ExplainService

        return ExplainService(self._stores).explain(term)

    def _explain_after(self, term: str, record: Entry) -> Explanation:
        from assistant.workspace.explaining import ExplainService

        return ExplainService(self._stores).explain_after(term, record)
