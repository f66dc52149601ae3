"""Looking through the queue, and the card of the term under the cursor."""

import asyncio
import logging
from collections.abc import Container, Mapping
from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult

from assistant.locale.message import msg, verbatim
from assistant.model.errors import MichigoError
from assistant.model.term import Term
from assistant.tui.dialogs.question import QuestionDialog
from assistant.tui.language import tr
from assistant.tui.screens.review.card import TermCard
from assistant.tui.screens.review.queue import QueuePane
from assistant.tui.screens.review.shortcuts import ABOUT, REVIEWING
from assistant.tui.screens.top import LOOK_FOR_OTHERS, TopScreen
from assistant.tui.spans import Span, folded
from assistant.tui.widgets.panel import Panel
from assistant.workspace.review import Review

_AHEAD = 4
_FILTER_DELAY = 0.15


class QueueScreen(TopScreen):
    """All of the review screen that stores nothing."""

    NAME, KEY, LABEL = "review", "r", msg("Review")
    ABOUT = ABOUT
    SHORTCUTS = REVIEWING
    DOUBLE_CLICKS: ClassVar[Mapping[str, str]] = {"select": "pick"}

    def __init__(self) -> None:
        super().__init__()
        self.queue = QueuePane()
        self.rows = self.queue.rows
        self.panel = Panel(id="card")
        self.review: Review | None = None
        self.card: TermCard | None = None
        self._filter: tuple[str, int | None] = ("", None)
        self._wanted = asyncio.Event()
        self._left_with: object = None

    def body(self) -> ComposeResult:
        yield self.queue
        yield self.panel

    def on_mount(self) -> None:
        self.run_worker(self._explain_ahead, group="explain")  # type: ignore[arg-type]
        self.set_interval(LOOK_FOR_OTHERS, self.catch_up)

    def entered(self) -> None:
        session = self.app.session = self.app.session or next(iter(self.services.review.sessions()), None)
        if session is None:
            key = self.key_of("go.start")
            self._notice(tr("Nothing to review yet. Press {key} to open files.", key=key))
        elif self.review is None or self._left_with != self._state():
            was = self.rows.current
            self.review = self.card = None
            self.rows.marked.clear()
            self.rows.fill(())
            self._notice(tr("Loading…"))
            load = partial(self.services.review.start, session, include_tail=self.app.include_tail)
            self.in_background(load, partial(self._begin, was), "load")

    def left(self) -> None:
        self._left_with = self._state()

    def moved(self) -> None:
        """Show the term under the cursor, and have its hypotheses and those of the next terms worked out."""
        if self.review is None:
            return
        term, old = self.rows.current, self.card
        self.queue.show_progress(self.review.done, self.review.total, self.key_of("review.kind"))
        if term is None:
            self.card = None
            self._notice(self._why_empty())
            return
        explanation = self.review.explained(term)
        same = old is not None and old.term == term and old.explanation == explanation
        self.show_card(TermCard(term, explanation, old.choice if old and same else 0, self.key_of("review.more")))
        if not same:
            self.panel.top = 0
        if explanation is None:
            self._wanted.set()
        else:
            # Thinking ahead waits for the paint, with which it would compete.
            self.call_after_refresh(self._wanted.set)

    def show_card(self, card: TermCard) -> None:
        self.card = card
        subjects = [card.term, *([card.explanation.hypotheses] if card.explanation else [])]
        self.panel.show(lambda width: card.fitted(width, self.panel.size.height), *subjects)

    def show_queue(self, at: Term | None = None) -> None:
        """After a change to the queue: the cursor goes to this term if it is there, else stays in its row."""
        if self.review is None:
            return
        self.rows.fill(self.review.terms, self.review.terms.position(at))
        self.moved()

    def catch_up(self) -> None:
        """Drop what other people have answered meanwhile."""
        if self.is_active and self.review:
            with self.reporting_errors():
                current = self.rows.current
                if self.review.refresh(current):
                    self.show_queue(current)

    def on_input_changed(self) -> None:
        self.set_timer(_FILTER_DELAY, self.apply_filter)

    def apply_filter(self) -> None:
        wanted = (self.queue.box.value, self.queue.kind)
        if self.review and wanted != self._filter:
            self._filter = wanted
            self.review.filter(*wanted)
            self.rows.fill(self.review.terms, 0)
            self.moved()

    def clear_filter(self) -> None:
        self.queue.box.clear()
        self.queue.kind = None
        self.apply_filter()

    def action_filter(self) -> None:
        self.set_focus(self.queue.box)

    def action_leave_box(self) -> None:
        super().action_leave_box()
        self.apply_filter()

    def action_kind(self) -> None:
        self.queue.next_kind()
        self.apply_filter()

    def action_clear(self) -> None:
        current = self.rows.current
        if not self.rows.marked:
            self.clear_filter()
        self.rows.marked.clear()
        self.show_queue(current)

    def action_select(self, choice: int) -> None:
        if (card := self.card) and card.explanation:
            choice %= len(card.explanation.hypotheses)
            if not self.panel.is_in_view(row := f"select({choice})"):
                self.panel.unsee(card.explanation.hypotheses)
            self.show_card(replace(card, choice=choice))
            if not self.panel.is_in_view(row):
                self.panel.reveal(row)

    def action_compare(self, step: int) -> None:
        if self.card:
            self.action_select(self.card.choice + step)

    def action_more(self) -> None:
        if self.card:
            self.ask(QuestionDialog(tr("Sentences and evidence"), self.card.whole))

    def _state(self) -> object:
        return self.app.session and self.app.session.id, self.app.scans, self.services.history.revision()

    def _begin(self, at: Term | None, review: Review) -> None:
        self.review, self._filter = review, ("", None)
        self.apply_filter()
        self.rows.cursor = 0
        self.show_queue(at)

    async def _explain_ahead(self) -> None:
        failed: dict[Term, MichigoError] = {}
        while await self._wanted.wait():
            review, card = self.review, self.card
            if review and card and card.explanation is not review.explained(card.term):
                self.moved()
            if review and (term := self._next_to_explain(review, failed)):
                if fault := await self._explain(review, term):
                    failed[term] = fault
                continue
            if self.card and self.card.term in failed:
                self.report(failed[self.card.term])
            self._wanted.clear()
            failed.clear()

    def _next_to_explain(self, review: Review, failed: Container[Term]) -> Term | None:
        terms, cursor = self.rows.items, self.rows.cursor
        near = [*terms[cursor : cursor + _AHEAD + 1], *terms[max(0, cursor - 1) : cursor]]
        return next((term for term in near if not review.explained(term) and term not in failed), None)

    async def _explain(self, review: Review, term: Term) -> MichigoError | None:
        try:
            await self.app.in_thread(partial(review.explain, term))
        except MichigoError as error:
            return error
        except Exception as error:
            # One term that cannot be explained must not shut the person out of the whole session.
            logging.getLogger(__name__).exception("Cannot explain %s", term.term)
            return MichigoError(verbatim(f"{term.term}: {error!r}"))
        return None

    def _why_empty(self) -> str:
        if self.queue.is_filtered:
            key = self.key_of("list.clear")
            return tr("No waiting term matches. {key} clears the filter.", key=key)
        entries, export, files = (self.key_of(name) for name in ("go.dictionary", "app.export", "go.start"))
        return tr(
            "No terms are waiting. Press {entries} to see the dictionary, {export} to export it, or {files} to open more files.",
            entries=entries,
            export=export,
            files=files,
        )

    def _notice(self, text: str) -> None:
        self.panel.show(lambda width: [[], *folded([Span(text, "quiet")], width)])
