"""The ambiguity screen: the queue of doubts, and the question under the cursor."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from textual.app import ComposeResult
from textual.containers import Vertical

from assistant.locale.message import msg, msg_count
from assistant.model.records.answer import Session
from assistant.tui.language import say, tr
from assistant.tui.screens.ambiguity.answers import AmbiguityActions, QuestionScreen
from assistant.tui.screens.ambiguity.card import AmbiguityCard
from assistant.tui.screens.ambiguity.shortcuts import ABOUT, SETTLING
from assistant.tui.screens.ambiguity.terms import terms_in
from assistant.tui.spans import Line, Span, folded, padded, width_of
from assistant.tui.widgets.panel import Panel
from assistant.tui.widgets.rows import RowList

if TYPE_CHECKING:
    from assistant.workspace.ambiguities import Ambiguities, AmbiguityQuestion, Case
    from assistant.workspace.review import Review

_LONGEST_ROW = 14


class AmbiguityScreen(QuestionScreen):
    NAME, KEY, LABEL = "ambiguity", "a", msg("Ambiguities")
    ABOUT = ABOUT
    SHORTCUTS = SETTLING
    DOUBLE_CLICKS: ClassVar[Mapping[str, str]] = {"choose": "pick"}

    def __init__(self) -> None:
        super().__init__()
        self.rows: RowList[AmbiguityQuestion] = RowList(_row)
        self.panel = Panel(id="case")
        self.queue: Ambiguities | None = None
        self.review: Review | None = None
        self.card: AmbiguityCard | None = None
        self._progress = Panel(self._draw_progress, id="doubts-read", scrolls=False)
        self._asked: dict[int, AmbiguityQuestion] = {}
        """The question of each answer given here, for undo to return to."""
        self._reading: Ambiguities | None = None
        self._is_here = self._lists_all = False

    def body(self) -> ComposeResult:
        yield Vertical(self.rows, self._progress, id="doubts")
        yield self.panel

    def actors(self) -> Sequence[object]:
        answers = [AmbiguityActions(self, self.queue, self.card)] if self.queue and self.card else []
        return [*answers, *super().actors()]

    def entered(self) -> None:
        self._is_here = True
        session = self.current_session()
        if session is None:
            key = self.key_of("go.start")
            self.notice(tr("No text yet. Press {key} to open files.", key=key))
        elif self.queue is None or self.is_outdated:
            self.queue = self.review = self.card = None
            self.rows.fill(())
            self.notice(tr("Parsing the first sentences…"))
            self.in_background(partial(self._load, session), self._begin, "load")
        else:
            self._read_on()

    def left(self) -> None:
        super().left()
        self._is_here = False

    def moved(self) -> None:
        self.panel.top = 0
        if self.queue and (question := self.rows.current):
            case = self.queue.case(question)
            key = self.key_of("ambiguity.term")
            self.show_card(AmbiguityCard(case, case.likeliest, self._terms(case), key, self.queue.stake))
        elif self.queue and self.queue.is_read:
            self.card = None
            self.notice(self._why_empty(self.queue))
        elif self.queue:
            self.card = None
            self.notice(tr("Looking for questions that affect a term…"))

    def show_card(self, card: AmbiguityCard) -> None:
        self.card = card
        self.panel.show(lambda width: card.fitted(width, self.panel.size.height), card.case)

    def answered(self, question: AmbiguityQuestion | None, *, stay: bool) -> None:
        """`stay` keeps the sentence on the screen, if its question is still open."""
        if question:
            self._asked[self.services.history.revision()] = question
        self._list(question if stay else None)

    def undone(self) -> None:
        undoing = next(iter(self.services.history.latest(1)), None)
        self._load_terms()
        if self.queue:
            self.queue.refresh()
            self._list(self._asked.get((undoing and undoing.undoes) or 0, self.rows.current))

    def follow_dictionary(self) -> None:
        """An entry changes the words of every sentence that has it."""
        if self.queue:
            self.queue.refresh()
            self.answered(self.rows.current, stay=True)

    def action_list_all(self) -> None:
        if self.queue:
            self._lists_all = not self._lists_all
            self.queue.list_all(self._lists_all)
            self._list(None)

    def _why_empty(self, queue: Ambiguities) -> str:
        if not queue.waiting:
            return tr("No doubtful sentences are left.")
        return tr(
            "No doubt is left that affects a term, a correction or a search. {key} lists those that change only the parse.",
            key=self.key_of("ambiguity.list_all"),
        )

    def _load(self, session: Session) -> Ambiguities:
        # The service is first used here, in a worker, so that the application starts without the parser.
        return self.services.ambiguities.queue(session)

    def _begin(self, queue: Ambiguities) -> None:
        self.queue, queue.lists_all = queue, self._lists_all
        self.rows.cursor = 0
        self._read_on()

    def _read_on(self) -> None:
        if self.queue and self._reading is not self.queue:
            self._reading = self.queue
            self.run_worker(partial(self._read, self.queue), group="read")  # type: ignore[arg-type]

    async def _read(self, queue: Ambiguities) -> None:
        with self.reporting_errors():
            while queue is self.queue and self._is_here and queue.wants_more:
                is_first = not queue.sentences_read
                queue.take_in(await self.app.in_thread(queue.read))
                if queue is self.queue:
                    self._list_around_current()
                    if is_first:
                        self._load_terms()
        if self._reading is queue:
            self._reading = None

    def _load_terms(self) -> None:
        def loaded(review: Review) -> None:
            self.review = review
            if card := self.card:
                self.show_card(replace(card, terms=self._terms(card.case)))

        if session := self.app.session:
            self.in_background(partial(self.services.review.start, session, include_tail=True), loaded, "terms")

    def _terms(self, case: Case) -> list[str]:
        return [term.term for term in terms_in(self.review, self.queue, case)] if self.review and self.queue else []

    def _list(self, wanted: AmbiguityQuestion | None) -> None:
        """With the cursor on the wanted question if it is still open, else in the same row."""
        assert self.queue
        questions, row = list(self.queue.questions), self.rows.cursor
        if wanted and (same := self.queue.reopened(wanted)):
            row = next((at for at, question in enumerate(questions) if question.key == same.key), row)
            questions = [question for question in questions if question.key != same.key]
            questions.insert(row, same)
        self.rows.fill(questions, row)
        self._progress.redraw()
        self.moved()
        self._read_on()

    def _list_around_current(self) -> None:
        """Newly read text reorders the list, but never takes away the question that is being read."""
        assert self.queue
        if self.card and (current := self.rows.current):
            questions = [question for question in self.queue.questions if question.key != current.key]
            questions.insert(row := min(self.rows.cursor, len(questions)), current)
            self.rows.fill(questions, row)
            self._progress.redraw()
        else:
            self._list(None)

    def _draw_progress(self, width: int) -> list[Line]:
        if self.queue is None:
            return [[]]
        doubts, read = (
            say(msg_count("{count:,} doubt", "{count:,} doubts", self.queue.waiting)),
            f"{self.queue.sentences_read:,}",
        )
        more = "" if self.queue.is_read else "+"
        return [
            [Span(tr(" {count:,} affect terms", count=self.queue.consequential), "strong")],
            [Span(tr(" of {doubts}", doubts=doubts), "quiet")],
            [Span(tr(" in {read}{more} sentences", read=read, more=more), "quiet")],
        ]


def _row(question: AmbiguityQuestion, width: int) -> list[Line]:
    if question.term and question.reach.is_consequential:
        return folded(question.term, width)
    role = "" if question.reach.is_consequential else "quiet"
    note = [Span(f" ×{round(question.sentences)}" if question.sentences >= 1.5 else "", "quiet")]
    room = width - width_of(note)
    text = " ".join(question.text.split())
    first, *rest = folded([Span(text if len(text) <= _LONGEST_ROW else f"⋯{text[-_LONGEST_ROW:]}", role)], room)
    if question.phrase is not None and not rest:
        # Many questions are about one phrase, and differ in the head.
        head = question.note.sentence.text[slice(*question.note.span(question.note.outline.heads[question.phrase]))]
        hint = [Span(f" {head.strip()}", "quiet")]
        first += hint if width_of(first + hint) <= room else []
    return [padded(first, room) + note, *rest]
