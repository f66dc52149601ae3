"""Looking through the queue, and the card of the term under the cursor."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult

from assistant.locale.message import Message, listed, msg
from assistant.model.document import Sentence
from assistant.model.term import Term
from assistant.tui.dialogs.question import QuestionDialog
from assistant.tui.keys import Shortcut
from assistant.tui.language import tr
from assistant.tui.screens.review.ahead import WorkAhead
from assistant.tui.screens.review.card import END_OF_RECORD, TermCard
from assistant.tui.screens.review.editor import FieldEditor
from assistant.tui.screens.review.pane import CardPane
from assistant.tui.screens.review.queue import QueuePane
from assistant.tui.screens.review.shortcuts import ABOUT, EDITING, REVIEWING
from assistant.tui.screens.session import SessionScreen
from assistant.tui.screens.top import HELP, LOOK_FOR_OTHERS
from assistant.workspace.review import PendingRecord, Review, TermQuestion, ViewName

_AHEAD = 4
_WHILE_EDITING = (
    "edit_field",
    "suggest",
    "next_field",
    "next_suggestion",
    "accept_typed",
    "stop_editing",
    "go",
    "help",
)
_FILTER_DELAY = 0.15


class QueueScreen(SessionScreen):
    """All of the review screen that stores nothing."""

    NAME, KEY, LABEL = "review", "r", msg("Review")
    ABOUT = ABOUT
    SHORTCUTS = REVIEWING
    DOUBLE_CLICKS: ClassVar[Mapping[str, str]] = {"select": "pick", "note": "quote"}

    def __init__(self) -> None:
        super().__init__()
        self.queue = QueuePane()
        self.rows = self.queue.rows
        self.pane = CardPane()
        self.panel, self.box = self.pane.panel, self.pane.box
        self.review: Review | None = None
        self.card: TermCard | None = None
        self.editor: FieldEditor | None = None
        self._changed: dict[Term, PendingRecord] = {}
        """The cards that the person has changed and not yet answered."""
        self._filter: tuple[str, int | None, ViewName | None] = ("", None, None)
        self._view: Mapping[str, Message | None] | None = None
        self._ahead = WorkAhead(self, self._arrived)

    def body(self) -> ComposeResult:
        yield self.queue
        yield self.pane

    @property
    def pending(self) -> PendingRecord | None:
        return self.card.pending if self.card else None

    def shortcuts(self) -> Sequence[Shortcut]:
        return (*EDITING, *self.app.navigation, HELP) if self.editor else super().shortcuts()

    def on_mount(self) -> None:
        self.run_worker(self._ahead.run, group="explain")  # type: ignore[arg-type]
        self.set_interval(LOOK_FOR_OTHERS, self.catch_up)

    def on_unmount(self) -> None:
        self._ahead.stop_drafting()

    def entered(self) -> None:
        session = self.current_session()
        if session is None:
            key = self.key_of("go.start")
            self.notice(tr("Nothing to review yet. Press {key} to open files.", key=key))
        elif self.review is None or self.is_outdated:
            was = self.rows.current
            self.review = self.card = None
            self.rows.marked.clear()
            self.rows.fill(())
            self.notice(tr("Loading…"))
            load = partial(self.services.review.start, session, include_tail=self.app.include_tail)
            self.in_background(load, partial(self._begin, was), "load")

    def left(self) -> None:
        self.edit(None)
        super().left()

    def clicked(self, action: str) -> None:
        if self.editor and not action.startswith(_WHILE_EDITING):
            return
        if self.editor:
            self.perform(action)
        else:
            super().clicked(action)

    def moved(self) -> None:
        """Show the term under the cursor, and have its question and those of the next terms worked out."""
        if self.review is None:
            return
        term, was = self.rows.current, self.pending
        view_key = self.key_of("review.view") if self.review.view_names else ""
        self.queue.show_progress(self.review.done, self.review.total, self.key_of("review.kind"), view_key)
        if term is None:
            self.card = None
            self.notice(self._why_empty())
            return
        # What is being typed stays on the record that it was begun on.
        question = was.question if was and self.editor else self.review.latest(term)
        if was is None or was.question is not question:
            self.panel.top = 0
        self._draw(term, self.pending_of(question) if question else None)
        if question is None:
            self._work_ahead()
        else:
            # Thinking ahead waits for the paint, with which it would compete.
            self.call_after_refresh(self._work_ahead)

    def pending_of(self, question: TermQuestion) -> PendingRecord:
        """With the person's changes. If the question is new, the chosen hypothesis may have another place in it."""
        old, drafts = self._changed.get(question.term), self._ahead.drafts_for(question.term)
        if old and old.question is question:
            return replace(old, drafts=drafts)
        return PendingRecord(question, edits=old.edits if old else (), drafts=drafts)

    def show(self, pending: PendingRecord) -> None:
        """Put a changed record on the card."""
        self._changed[pending.term] = pending
        self._draw(pending.term, pending)
        if not self.editor:
            self.call_after_refresh(self._work_ahead)

    def edit(self, editor: FieldEditor | None) -> None:
        """Put the text box on a field, or take it away."""
        self.editor = editor
        self.pane.put_box(editor.text if editor else None)
        self.set_focus(self.box if editor else None)
        self.hint_bar.redraw()
        if self.card:
            self._draw(self.card.term, self.pending)

    def forget(self, terms: Iterable[Term]) -> None:
        """Drop the marks and changes of terms that have been answered."""
        for term in terms:
            self.rows.marked.pop(term, None)
            self._changed.pop(term, None)
        if self.editor:
            self.edit(None)

    def seen(self) -> PendingRecord | None:
        """The record on the card, if it has been shown and its question still stands."""
        current = self.review.ready(self.card.term) if self.review and self.card else None
        return self.pending if self.card and self.has_seen(self.panel, current) else None

    def has_shown_the_record(self) -> bool:
        """Whether the end of the record is in view. If not, the card scrolls on."""
        if self.panel.has_reached(END_OF_RECORD):
            return True
        self.panel.slide(self.panel.size.height - 1)
        self.panel.unsee(self.pending and self.pending.question)
        self.tell(tr("Here is the rest. Press the key again."), "warning")
        return False

    def sentences_in_view(self) -> Sequence[Sentence]:
        """As on the card before it had a scope note, so that the key goes through the same ones each time."""
        if not self.card or not self.pending:
            return ()
        card = replace(self.card, pending=self.pending.without_note())
        card.fitted(self.panel.size.width - 1, self.panel.size.height)
        return card.in_view

    def _draw(self, term: Term, pending: PendingRecord | None) -> None:
        notes, relatives, subjects = [(self._view or {}).get(term.term)], [], []
        if pending and self.review:
            notes.append(pending.question.reason)
            if entries := self.review.merges_with(pending.record):
                notes.append(msg("Storing this merges it into your entry {entries}", entries=listed(entries)))
            names = [name.term for name in self.review.other_names(pending)]
            relatives = [each.term for each in dict.fromkeys((*names, *self.review.compounds(pending.question)))]
            subjects = [pending.question, *pending.offers]
        is_current = bool(self.review and self.review.ready(term))
        card = TermCard(term, pending, self.key_of, relatives, list(filter(None, notes)), self.editor, is_current)
        self.card = card
        self.panel.show(lambda width: card.fitted(width, self.panel.size.height), term, *subjects)
        self.pane.place_box()
        self.pane.show_notice(self._ahead.model_notice(term))

    def show_queue(self, at: Term | None = None) -> None:
        """After a change to the queue: the cursor goes to this term if it is there, else stays in its row."""
        if self.review is None:
            return
        self.rows.fill(self.review.terms, self.review.terms.position(at))
        self.moved()

    def catch_up(self) -> None:
        """Drop what other people have answered meanwhile."""
        if self.is_active and self.review and not self.editor:
            with self.reporting_errors():
                current = self.rows.current
                if self.review.refresh(current):
                    self.show_queue(current)

    def filter_changed(self) -> None:
        self.set_timer(_FILTER_DELAY, self.apply_filter)

    def apply_filter(self) -> None:
        wanted = (self.queue.box.value, self.queue.kind, self.queue.view)
        if self.review and wanted != self._filter:
            self._filter = wanted
            self.review.filter(*wanted[:2], self._view)
            self.rows.fill(self.review.terms, 0)
            self.moved()

    def clear_filter(self) -> None:
        self.queue.box.clear()
        self.queue.kind = self.queue.view = self._view = None
        self.apply_filter()

    def action_view(self) -> None:
        def show(view: Mapping[str, Message | None] | None) -> None:
            if not self.editor:
                self.queue.view, self._view = name, view
                self.tell("")
                self.apply_filter()

        names: list[ViewName | None] = [None, *(self.review.view_names if self.review else ())]
        name = names[(names.index(self.queue.view) + 1) % len(names)]
        if self.review and name:
            self.tell(tr("Ordering the queue…"), "quiet")
            self.in_background(partial(self.review.view, name), show, "view")
        else:
            show(None)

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
        if not self.rows.marked and not (current and self._changed.pop(current, None)):
            self.clear_filter()
        self.rows.marked.clear()
        self.show_queue(current)

    def action_select(self, choice: int) -> None:
        if pending := self.pending:
            if not self.panel.is_in_view(f"select({choice})"):
                self.panel.unsee(pending.question)
            self.panel.top = 0
            self.show(pending.choosing(choice))

    def action_compare(self, step: int) -> None:
        if pending := self.pending:
            choices = sorted({*pending.question.distinct_choices, pending.choice})
            self.action_select(choices[(choices.index(pending.choice) + step) % len(choices)])

    def action_more(self) -> None:
        if self.card:
            self.ask(QuestionDialog(tr("Sentences and evidence"), self.card.whole))

    def _begin(self, at: Term | None, review: Review) -> None:
        self.review, self._filter = review, ("", None, None)
        self.queue.view = self._view = None
        self.apply_filter()
        self.rows.cursor = 0
        self.show_queue(at)
        self._ahead.start_drafting()
        self._arrived()

    def _work_ahead(self) -> None:
        if review := self.review:
            terms, cursor = self.rows.items, self.rows.cursor
            pending = self.pending
            followers = review.followers(pending.term, pending.record) if pending else []
            relatives = review.compounds(pending.question) if pending else []
            near = [*terms[cursor + 1 : cursor + _AHEAD + 1], *terms[max(0, cursor - 1) : cursor]]
            self._ahead.want(review, [*terms[cursor : cursor + 1], *followers, *near, *relatives], pending)

    def _arrived(self) -> None:
        if not (self.review and self.card) or self.editor:
            return
        term, pending = self.card.term, self.pending
        shown = (pending.question, pending.drafts) if pending and self.card.is_current else None
        question = self.review.ready(term)
        if shown != (question and (question, self._ahead.drafts_for(term))):
            self.moved()
        self.pane.show_notice(self._ahead.model_notice(term))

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
