"""Drafts from the user's own language model."""

import random
import time
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from assistant.drafting.client import UnusableReply
from assistant.drafting.drafter import Drafter, cached_replies
from assistant.drafting.endpoint import ModelEndpoint, configured_endpoint
from assistant.drafting.measuring import ModelScore, known_values
from assistant.drafting.queue import DraftQueue
from assistant.drafting.replies import ModelDraft
from assistant.drafting.request import DraftRequest, sentences_to_send
from assistant.locale.message import msg
from assistant.model.document import Sentence
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.model.records.entry import Entry
from assistant.storage.settings import MODEL_SECTION, SETTINGS_FILE
from assistant.workspace.references import ReferenceService
from assistant.workspace.stores import Stores

__all__ = ["DraftQueue", "DraftingService", "ModelDraft", "ModelScore"]

_CACHE_FOLDER = "drafts"
_MOST_HEADINGS = 5
_DRAFTING = msg("Drafting")


class DraftingService:
    """It only makes offers. Nothing here can store a value in a record."""

    def __init__(self, stores: Stores) -> None:
        self._stores = stores
        self._references = ReferenceService(stores)
        self._cache = stores.folder / _CACHE_FOLDER

    @cached_property
    def endpoint(self) -> ModelEndpoint | None:
        """None unless the settings name a model."""
        return configured_endpoint(self._stores.settings)

    def required_endpoint(self) -> ModelEndpoint:
        """Raises, with advice, unless the settings name a model."""
        if self.endpoint is None:
            path = self._stores.folder / SETTINGS_FILE
            raise MichigoError(
                msg(
                    "no language model is set up; give url and model under [{section}] in {path}",
                    section=MODEL_SECTION,
                    path=path,
                )
            )
        return self.endpoint

    def start(self, on_ready: Callable[[str], object]) -> DraftQueue | None:
        """A queue that drafts in the background, or None if there is no model. Close it before the workspace."""
        return DraftQueue(self._drafter, self._request_for, on_ready) if self.endpoint else None

    def request(self, term: str, context: str = "") -> DraftRequest:
        """Exactly what would be sent about a term."""
        from assistant.workspace.explaining import ExplainService

        self.required_endpoint()
        return self._request_for(ExplainService(self._stores).explain(term, context))

    def drafts(
        self, asked: Sequence[tuple[str, str]], progress: Progress = no_progress, warn: Warn = no_warning
    ) -> Iterator[ModelDraft]:
        """A draft for each term with its context. An unusable reply gives an empty one; an absent server raises."""
        for done, (term, context) in enumerate(asked):
            progress(_DRAFTING, done, len(asked))
            try:
                yield self._drafter.draft(self.request(term, context))
            except UnusableReply as error:
                warn(msg("{name}: {cause}", name=term, cause=error.message))
                yield ModelDraft(term, self._drafter.endpoint.model, ())

    def waiting_terms(self, session: int | None, limit: int) -> list[str]:
        """The terms that the review of a session will ask about first."""
        from assistant.workspace.review import ReviewService
        from assistant.workspace.scanning import ScanService

        sources = ReviewService(self._stores).find_session(session).sources
        return list(ScanService(self._stores).terms_by_name(sources).names)[:limit]

    def measure(self, file: str | None, limit: int, progress: Progress = no_progress) -> ModelScore:
        """Compare drafts with a fixed sample of the records in a dictionary file, or of the user's own."""
        drafter, score = self._drafter, ModelScore()
        records = [entry for entry in self._records(file) if entry.is_vouched_for and known_values(entry)]
        if not records:
            raise MichigoError(msg("no record has a definition, reading, English name or broader term to compare with"))
        sample = random.Random(0).sample(records, min(limit, len(records)))
        for done, entry in enumerate(sample):
            progress(_DRAFTING, done, len(sample))
            request, began = self._blind_request(entry), time.monotonic()
            try:
                if (draft := drafter.cached(request)) is None:
                    draft = drafter.draft(request)
                    score.seconds.append(time.monotonic() - began)
            except UnusableReply:
                draft = None
            score.add(entry, draft)
        return score

    def cached_count(self) -> int:
        """How many replies the workspace keeps."""
        return len(cached_replies(self._cache))

    def forget(self) -> int:
        """Delete the cached replies, and give their number. Records keep what people accepted."""
        files = cached_replies(self._cache)
        for file in files:
            file.unlink(missing_ok=True)
        return len(files)

    @cached_property
    def _drafter(self) -> Drafter:
        return Drafter(self.required_endpoint(), self._cache)

    def _request_for(self, explanation: Explanation) -> DraftRequest:
        term = explanation.term
        sentences = sentences_to_send(term, explanation.sentences, self.required_endpoint().sentences)
        matches = self._references.match(term, limit=_MOST_HEADINGS)
        return DraftRequest(term, sentences, tuple((match.label, match.relation) for match in matches))

    def _blind_request(self, entry: Entry) -> DraftRequest:
        """Without headings, since the record may have been copied from one."""
        most = self.required_endpoint().sentences
        example = [Sentence(entry.example.text, entry.example.doc)] if entry.example else []
        sentences = self._stores.collection.sentences_with(entry.term, most) or example
        return DraftRequest(entry.term, sentences_to_send(entry.term, sentences, most))

    def _records(self, file: str | None) -> list[Entry]:
        from assistant.exchange.files import read_dictionary

        return [entry for _, entry in read_dictionary(file).records] if file else self._stores.dictionary.entries()
