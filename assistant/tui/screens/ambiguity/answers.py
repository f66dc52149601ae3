"""The actions on the question that is shown."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from assistant.locale.message import msg_count
from assistant.tui.dialogs import question as dialog
from assistant.tui.language import say, tr
from assistant.tui.screens.ambiguity.card import AmbiguityCard
from assistant.tui.screens.ambiguity.terms import TermDialogs, terms_in
from assistant.tui.screens.session import SessionScreen
from assistant.tui.widgets.rows import RowList

if TYPE_CHECKING:
    from assistant.workspace.ambiguities import Ambiguities, AmbiguityQuestion, Settled
    from assistant.workspace.review import Review


class QuestionScreen(SessionScreen):
    """What the actions need of the screen that shows the question."""

    rows: RowList[AmbiguityQuestion]
    review: Review | None

    def show_card(self, card: AmbiguityCard) -> None:
        raise NotImplementedError

    def answered(self, question: AmbiguityQuestion | None, *, stay: bool) -> None:
        raise NotImplementedError

    def follow_dictionary(self) -> None:
        raise NotImplementedError


class AmbiguityActions:
    def __init__(self, screen: QuestionScreen, queue: Ambiguities, card: AmbiguityCard) -> None:
        self._screen, self._queue, self._card, self._case = screen, queue, card, card.case

    def action_accept(self) -> None:
        self.action_pick(self._card.choice)

    def action_pick(self, choice: int) -> None:
        screen, question = self._screen, self._screen.rows.current
        if not screen.has_seen(screen.panel, self._case):
            return
        if choice >= len(self._case.choices):
            screen.tell(tr("There is no choice {choice}.", choice=choice + 1), "warning")
        elif not screen.panel.is_in_view(f"choose({choice})"):
            self.action_select(choice)
            screen.panel.reveal(f"choose({choice})")
            screen.panel.unsee(self._case)
        else:
            stake, outcome = self._queue.stake(self._case), self._card.outcome(choice)
            settled = self._queue.answer(self._case, choice)
            news = f"{self._case.choices[choice].label}{self._news(settled)}"
            screen.tell(f"✓ {stake.words[0]}  {say(outcome)}" if outcome else f"✓ {news}")
            screen.answered(question, stay=question is not None and question.span != self._case.span)

    def action_select(self, choice: int) -> None:
        self._screen.show_card(replace(self._card, choice=choice % len(self._case.choices)))

    action_choose = action_select

    def action_compare(self, step: int) -> None:
        self.action_select(self._card.choice + step)

    def action_every_head(self) -> None:
        if self._case.choices[0].head is not None:
            case = self._queue.case_of(self._case.note, self._phrase, every_head=True)
            offered = [choice.head for choice in self._case.choices]
            new = (at for at, choice in enumerate(case.choices) if choice.head not in offered)
            self._screen.show_card(replace(self._card, case=case, choice=next(new, self._card.choice)))

    def action_step(self, step: int) -> None:
        self.action_phrase((self._phrase + step) % max(1, len(self._case.note.ends) - 1))

    def action_phrase(self, phrase: int) -> None:
        if phrase < len(self._case.note.ends) - 1:
            case = self._queue.case_of(self._case.note, phrase)
            self._screen.show_card(replace(self._card, case=case, choice=case.likeliest))

    def action_back(self) -> None:
        self._screen.moved()

    def action_skip(self) -> None:
        screen = self._screen
        if (question := screen.rows.current) and screen.has_seen(screen.panel, self._case):
            self._queue.skip(question)
            screen.tell(tr("Skipped {text}", text=question.text), "quiet")
            screen.answered(question, stay=False)

    def action_term(self) -> None:
        screen, review = self._screen, self._screen.review
        if review and (terms := terms_in(review, self._queue, self._case)):
            TermDialogs(screen, review, screen.follow_dictionary).offer(terms)
        elif review:
            screen.tell(tr("This sentence has no unknown term."), "quiet")
        else:
            screen.tell(tr("The terms are still being loaded."), "quiet")

    def action_more(self) -> None:
        self._screen.ask(dialog.QuestionDialog(tr("The sentence and its like cases"), self._card.whole))

    @property
    def _phrase(self) -> int:
        return sum(end < self._case.span[1] for end in self._case.note.ends)

    def _news(self, settled: Settled) -> str:
        if not settled.like_cases:
            return tr(" (no like cases so far)")
        cases = say(msg_count("{count:,} like case", "{count:,} like cases", settled.like_cases))
        return tr(" also settled {cases}, correcting {changed}", cases=cases, changed=settled.changed)
