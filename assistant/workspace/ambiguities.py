"""The queue of doubtful parses. This module loads the parser, so a front first uses it in a worker."""

from assistant.model.records.answer import Session
from assistant.review.ambiguities.cases import SupportingSentence
from assistant.review.ambiguities.notes import Knowledge
from assistant.review.ambiguities.outcomes import OutcomeFinder
from assistant.review.ambiguities.ranking import AmbiguityQuestion
from assistant.review.ambiguities.reviewer import Ambiguities, Case, Settled
from assistant.review.ambiguities.stakes import Reach, Stake
from assistant.review.ambiguities.term_attachments import TermAttachments, attachments_of
from assistant.workspace.explaining import ExplainService
from assistant.workspace.scanning import ScanService
from assistant.workspace.stores import Stores

__all__ = [
    "Ambiguities",
    "AmbiguityQuestion",
    "AmbiguityService",
    "Case",
    "Reach",
    "Settled",
    "Stake",
    "SupportingSentence",
    "TermAttachments",
]


class AmbiguityService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores

    def queue(self, session: Session | None = None) -> Ambiguities:
        """The doubts of a session's files, or of all that have been scanned."""
        stores = self._stores
        sources = session.sources if session else list(stores.collection.sources())
        finder = OutcomeFinder(lambda: ScanService(stores).terms_by_name(sources).names, ExplainService(stores).explain)
        return Ambiguities(stores.dictionary, stores.collection, stores.settings, finder, session)

    def attachments_of(self, term: str) -> TermAttachments:
        """What has been learned about the attachments of a term."""
        knowledge = Knowledge.of(self._stores.dictionary, self._stores.settings)
        return attachments_of(knowledge, self._stores.collection, term)
