"""Confirming an unknown term without leaving the sentence."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any

from assistant.locale.message import msg, msg_in, verbatim
from assistant.model.records.entry import Entry
from assistant.model.records.labels import headword, state_label
from assistant.model.term import Term
from assistant.tui.base import BaseScreen
from assistant.tui.dialogs.conflict import conflict_dialog
from assistant.tui.dialogs.entry_form import entry_form
from assistant.tui.dialogs.question import DialogOption, QuestionDialog
from assistant.tui.language import say, tr
from assistant.tui.screens.review.meaning import choice_rows
from assistant.tui.screens.review.record import record_lines
from assistant.tui.spans import Line, Span, folded, rule
from assistant.workspace.records import Stored

if TYPE_CHECKING:
    from assistant.workspace.ambiguities import Ambiguities, Case
    from assistant.workspace.review import PendingRecord, Review

_MOST_TERMS = 9
_MOST_HYPOTHESES = 5


def terms_in(review: Review, queue: Ambiguities, case: Case) -> list[Term]:
    """The waiting terms that the sentence has, the most valuable first."""
    found = queue.whole_terms(case.note, review.terms_in(case.note.sentence.text))
    return [t for t in found if not any(t is not other and t.term in other.term for other in found)][:_MOST_TERMS]


class TermDialogs:
    def __init__(self, screen: BaseScreen, review: Review, changed: Callable[[], object]) -> None:
        self._screen, self._review, self._changed = screen, review, changed

    def offer(self, terms: Sequence[Term]) -> None:
        if len(terms) == 1:
            self._explain(terms[0])
            return

        def draw(width: int) -> list[Line]:
            return [
                *chain(*(folded([Span(t.term, "term")], width, [Span(f"{n} ", "key")]) for n, t in enumerate(terms, 1)))
            ]

        options = (DialogOption(str(n), verbatim(t.term), partial(self._explain, t)) for n, t in enumerate(terms, 1))
        self._screen.ask(QuestionDialog(tr("Which term?"), draw, *options))

    def _explain(self, term: Term) -> None:
        self._screen.tell(tr("Working out hypotheses…"), "quiet")
        self._screen.in_background(partial(self._review.pending, term), self._ask, "term")

    def _ask(self, pending: PendingRecord) -> None:
        term, choices = pending.term, pending.question.distinct_choices[:_MOST_HYPOTHESES]

        def draw(width: int) -> list[Line]:
            rows = chain(*choice_rows(pending, choices, width))
            return [*rows, rule(tr("Record"), width), *record_lines(pending, lambda _: "", width, 2)]

        def accept(choice: int) -> None:
            self._stored(self._review.store(pending.choosing(choice)))

        options = [
            DialogOption("enter y 1", msg("Accept"), partial(accept, 0)),
            *(DialogOption(str(at + 1), msg("No. {at}", at=at + 1), partial(accept, at)) for at in choices[1:]),
            DialogOption("e", msg("Edit"), partial(self._edit, pending)),
            DialogOption("x n", msg("Reject"), lambda: self._stored(self._review.reject(term))),
        ]
        self._screen.tell("")
        if self._screen.is_current:
            self._screen.ask(
                QuestionDialog(say(msg_in("terms", "What does {term} mean?", term=term.term)), draw, *options)
            )

    def _edit(self, pending: PendingRecord) -> None:
        entry = pending.editable().record

        def save(changes: dict[str, Any]) -> None:
            self._stored(self._review.edit(pending, changes))

        title = tr("Define {term}", term=entry.term)
        self._screen.ask(entry_form(self._screen.services, title, entry, save))

    def _stored(self, stored: Stored) -> None:
        self._done(stored.entry)
        if stored.entry.rival:
            self._screen.ask(conflict_dialog(self._review.entries, stored.entry, self._done))

    def _done(self, entry: Entry) -> None:
        sign, role = ("!", "warning") if entry.rival else ("✓", "good")
        self._screen.tell(f"{sign} {say(state_label(entry)).capitalize()}: {headword(entry)}", role)
        self._changed()
