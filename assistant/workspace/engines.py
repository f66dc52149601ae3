"""What the dictionary does to a search engine, and what the engine needs of the dictionary."""

from collections.abc import Iterable, Sequence

from assistant.exchange.impact.effects import ChangeKind, EntryEffect, Impact
from assistant.exchange.impact.findings import QueryEffect, QueryProposal, SearchImpact, SearchTrial
from assistant.locale.message import Message, msg
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.model.records.proposal import Offer
from assistant.model.term import Term
from assistant.workspace.stores import Stores

__all__ = ["ChangeKind", "EngineService", "EntryEffect", "Impact", "QueryEffect", "SearchImpact", "SearchTrial"]

_OFFERED_AS = {"variant": "spellings", "synonym": "synonyms"}
_OFFER_SCORE = 0.5


class EngineService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores

    def scanned_documents(self) -> list[Document]:
        """All the text of the workspace."""
        if documents := list(self._stores.collection.documents()):
            return documents
        raise MichigoError(msg("there is no text to try; name some files, or scan them"))

    def word_impact(
        self, documents: Iterable[Document], *, regular_only: bool = False, progress: Progress = no_progress
    ) -> Impact:
        """How Sudachi's words would change if every entry had a row."""
        from assistant.exchange.impact import trial

        return trial.impact(self._stores.dictionary, documents, regular_only=regular_only, progress=progress)

    def search_impact(
        self,
        documents: Sequence[Document],
        trial: SearchTrial,
        progress: Progress = no_progress,
        warn: Warn = no_warning,
    ) -> SearchImpact:
        """The hits that each query gains and loses with the files that `export` would write now."""
        from assistant.exchange.impact.trial import try_search

        return try_search(self._stores.dictionary, self._stores.collection.texts, documents, trial, progress, warn)

    def propose(self, impact: SearchImpact) -> int:
        """Put what might mend the queries without hits first in the latest session's queue, and count those terms."""
        from assistant.review.sessions import find_session
        from assistant.review.terms.proposed import QueuedProposal, propose

        session, queued = find_session(self._stores.dictionary), dict[str, QueuedProposal]()
        for effect in impact.queries:
            if proposal := effect.proposal:
                earlier = queued.get(proposal.term) or QueuedProposal(proposal.term, proposal.reason)
                queued[proposal.term] = QueuedProposal(
                    earlier.term, earlier.reason, earlier.offers + _offers(effect.query, proposal)
                )
        if queued:
            propose(self._stores.dictionary, session, queued.values())
        return len(queued)

    def search_order(self, terms: Sequence[Term]) -> dict[str, Message]:
        """Those of the terms whose records would help search most, each with the reason. Safe in a worker thread."""
        from assistant.exchange.impact.priority import search_order

        return search_order(terms, self._stores.collection, self._stores.dictionary.lexicon())


def _offers(query: str, proposal: QueryProposal) -> tuple[Offer, ...]:
    field = _OFFERED_AS.get(proposal.kind)
    return (Offer(field, query, "user", _OFFER_SCORE, proposal.reason),) if field else ()
