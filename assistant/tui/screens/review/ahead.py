"""Working ahead of the reviewer: the next questions, and a language model's drafts for them."""

import asyncio
import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from assistant.locale.message import Message, verbatim
from assistant.model.errors import MichigoError
from assistant.model.records.proposal import Offer
from assistant.model.term import Term
from assistant.tui.base import BaseScreen
from assistant.tui.language import say
from assistant.workspace.review import PendingRecord, Review

if TYPE_CHECKING:
    from assistant.workspace.drafting import DraftQueue


class WorkAhead:
    """No key ever waits for it. `arrived` is called, between keys, whenever there may be more to show."""

    def __init__(self, screen: BaseScreen, arrived: Callable[[], object]) -> None:
        self._screen = screen
        self._arrived = arrived
        self._wanted: tuple[Review, Sequence[Term]] | None = None
        self._pending: PendingRecord | None = None
        self._wake = asyncio.Event()
        self._failed: dict[Term, MichigoError] = {}
        self._drafts: DraftQueue | None = None

    def want(self, review: Review, terms: Sequence[Term], pending: PendingRecord | None) -> None:
        """The terms to work on, the one on the card first, and the card's record, in place of those wanted before."""
        self._wanted, self._pending = (review, terms), pending
        self._wake.set()

    def start_drafting(self) -> None:
        """If the settings name a model. Raises if they are wrong, and the review goes on without one."""
        if self._drafts is None:
            loop = asyncio.get_running_loop()
            self._drafts = self._screen.services.drafting.start(lambda _: loop.call_soon_threadsafe(self._arrived))

    def stop_drafting(self) -> None:
        if self._drafts:
            self._drafts.close()
            self._drafts = None

    def drafts_for(self, term: Term) -> tuple[Offer, ...]:
        return self._drafts.offers(term.term) if self._drafts else ()

    def model_notice(self, term: Term | None) -> str:
        """What text goes where, and why the term has no draft. Empty without a model."""
        status = self._drafts.status(term.term) if self._drafts and term else None
        notices: list[Message | None] = [self._drafts.notice if self._drafts else None, status]
        return " · ".join(say(notice) for notice in notices if notice)

    async def run(self) -> None:
        """For as long as the screen lives."""
        while await self._wake.wait() and self._wanted:
            review, terms = self._wanted
            await self._work_once(review, terms)
            if self._drafts:
                self._drafts.want([question.explanation for question in map(review.ready, terms) if question])

    async def _work_once(self, review: Review, terms: Sequence[Term]) -> None:
        """The card's own question comes first, and then the one that its record would lead to."""
        term = next((each for each in terms if not review.ready(each) and each not in self._failed), None)
        pending = self._pending
        if pending and term != pending.term and review.needs_foreseeing(pending):
            self._pending = None
            # If it fails, so will the question itself, and that is reported.
            with suppress(Exception):
                await self._screen.app.in_thread(review.foreseeing(pending))
        elif term:
            await self._prepare(review, term)
            self._arrived()
        else:
            self._rest(terms)

    def _rest(self, terms: Sequence[Term]) -> None:
        if terms and terms[0] in self._failed:
            self._screen.report(self._failed[terms[0]])
        self._wake.clear()
        self._failed.clear()

    async def _prepare(self, review: Review, term: Term) -> None:
        try:
            await self._screen.app.in_thread(partial(review.question, term))
        except MichigoError as error:
            self._failed[term] = error
        except Exception as error:
            # One term that cannot be explained must not shut the person out of the whole session.
            logging.getLogger(__name__).exception("Cannot explain %s", term.term)
            self._failed[term] = MichigoError(verbatim(f"{term.term}: {error!r}"))
