"""Asking for one draft, and remembering the reply."""

import json
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from assistant.drafting.client import ChatClient, UnusableReply
from assistant.drafting.endpoint import ModelEndpoint
from assistant.drafting.replies import ModelDraft, draft_from
from assistant.drafting.request import SCHEMA, DraftRequest
from assistant.model.atomic import write_atomically
from assistant.model.errors import MichigoError


class Drafter:
    """Replies are kept as one file each, so that a model never holds a lock that an answer needs."""

    def __init__(self, endpoint: ModelEndpoint, cache: Path) -> None:
        self.endpoint = endpoint
        self._client = ChatClient(endpoint)
        self._cache = cache

    def cached(self, request: DraftRequest) -> ModelDraft | None:
        """The draft, if this model has been asked exactly this before."""
        try:
            return draft_from(self._file(request).read_text(encoding="utf-8"), request, self.endpoint.model)
        except (OSError, ValueError, UnusableReply):
            return None

    def draft(self, request: DraftRequest) -> ModelDraft:
        """Waits for the model unless the reply is cached. Raises ModelUnavailable or UnusableReply."""
        if known := self.cached(request):
            return known
        reply = self._client.complete(request.messages(), SCHEMA)
        draft = draft_from(reply, request, self.endpoint.model)
        # In a read-only workspace a draft is still worth showing.
        with suppress(OSError, MichigoError):
            self._cache.mkdir(exist_ok=True)
            write_atomically(self._file(request), reply.encode(errors="replace"))
        return draft

    def _file(self, request: DraftRequest) -> Path:
        asked = json.dumps([self.endpoint.url, self.endpoint.model, request.messages()])
        return self._cache / f"{sha256(asked.encode()).hexdigest()[:32]}.txt"


def cached_replies(cache: Path) -> list[Path]:
    """The files of a cache, of whatever model."""
    return sorted(cache.glob("*.txt"))
