"""Drafting ahead of the reviewer, in a thread that no key ever waits for."""

import logging
import threading
import time
from collections.abc import Callable, Sequence

from assistant.drafting.client import ModelUnavailable
from assistant.drafting.drafter import Drafter
from assistant.drafting.replies import ModelDraft
from assistant.drafting.request import DraftRequest
from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation
from assistant.model.records.proposal import Offer

_log = logging.getLogger(__name__)
_PAUSE_SECONDS = 30.0


class DraftQueue:
    """`on_ready` is called in the queue's thread with each term whose offers or status have changed."""

    def __init__(
        self,
        drafter: Drafter,
        request_for: Callable[[Explanation], DraftRequest],
        on_ready: Callable[[str], object],
        pause: float = _PAUSE_SECONDS,
    ) -> None:
        self.notice = drafter.endpoint.notice
        """What text goes where, for the screen."""
        self._drafter, self._request_for, self._on_ready, self._pause = drafter, request_for, on_ready, pause
        self._wanted: list[Explanation] = []
        self._done: dict[str, ModelDraft | Message] = {}
        self._outage: Message | None = None
        self._retry_at = 0.0
        self._is_closed = False
        self._changed = threading.Condition()
        self._using_workspace = threading.Lock()
        # A daemon, so that quitting does not wait for a slow model either.
        threading.Thread(target=self._work, name="michigo-drafts", daemon=True).start()

    def want(self, explanations: Sequence[Explanation]) -> None:
        """The terms to draft next, the most urgent first, in place of those wanted before."""
        with self._changed:
            self._wanted = list(explanations)
            self._changed.notify()

    def offers(self, term: str) -> tuple[Offer, ...]:
        """Empty until the draft has come."""
        done = self._done.get(term)
        return done.offers if isinstance(done, ModelDraft) else ()

    def status(self, term: str) -> Message | None:
        """Why the term has no offers, if it has none."""
        done = self._done.get(term)
        if isinstance(done, ModelDraft):
            return None if done.offers else msg("the model has no suggestion")
        return done or self._outage or msg("waiting for the model…")

    def close(self) -> None:
        """After this the thread neither touches the workspace's stores nor starts a request."""
        with self._using_workspace, self._changed:
            self._is_closed = True
            self._changed.notify()

    def _work(self) -> None:
        passed: set[str] = set()
        while explanation := self._next(passed):
            term = explanation.term
            try:
                if draft := self._draft(explanation):
                    self._done[term] = draft
                else:
                    passed.add(term)
            except ModelUnavailable as error:
                if error.message != self._outage:
                    _log.warning("%s", error)
                self._outage, self._retry_at = error.message, time.monotonic() + self._pause
                passed.add(term)
            except MichigoError as error:
                self._done[term] = error.message
            except Exception:
                _log.exception("Cannot draft %s", term)
                self._done[term] = msg("the draft failed; the workspace's log has the cause")
            if not self._is_closed:
                self._on_ready(term)

    def _next(self, passed: set[str]) -> Explanation | None:
        """Waits for work. Terms that an outage has `passed` over are tried again when its pause is over."""
        with self._changed:
            while not self._is_closed:
                if (left := self._retry_at - time.monotonic()) <= 0:
                    passed.clear()
                for explanation in self._wanted:
                    if explanation.term not in self._done and explanation.term not in passed:
                        return explanation
                self._changed.wait(left if passed else None)
        return None

    def _draft(self, explanation: Explanation) -> ModelDraft | None:
        with self._using_workspace:
            if self._is_closed:
                return None
            request = self._request_for(explanation)
        if self._is_closed or time.monotonic() < self._retry_at:
            return self._drafter.cached(request)
        draft = self._drafter.draft(request)
        self._outage = None
        return draft
