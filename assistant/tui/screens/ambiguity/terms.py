"""Confirming an unknown term without leaving the sentence."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any

from assistant.model.entry import Entry
from assistant.model.hypothesis import Explanation
from assistant.model.labels import headword, state_label
from assistant.model.message import Message
from assistant.model.term import Term
from assistant.review.entries import Stored
from assistant.tui.base import BaseScreen
from assistant.tui.dialogs.conflict import conflict_dialog
from assistant.tui.dialogs.entry_form import entry_form
from assistant.tui.dialogs.question import Option, Question
from assistant.tui.language import say, tr
from assistant.tui.screens.review.meaning import ranking_row, structure
from assistant.tui.spans import Line, Span, folded, rule

if TYPE_CHECKING:
    from assistant.review.review import Review

_MOST_TERMS = 9
_MOST_HYPOTHESES = 5


def terms_in(review: Review, text: str) -> list[Term]:
    """The waiting terms that the sentence has, the most valuable first."""
    found = review.terms_in(text)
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

        options = (Option(str(n), Message(t.term, t.term), partial(self._explain, t)) for n, t in enumerate(terms, 1))
        self._screen.ask(Question(tr("Which term?", "どの語を登録しますか？"), draw, *options))

    def _explain(self, term: Term) -> None:
        self._screen.tell(tr("Working out hypotheses…", "仮説を考えています…"), "quiet")
        self._screen.in_background(partial(self._review.explain, term), partial(self._ask, term), "term")

    def _ask(self, term: Term, explanation: Explanation) -> None:
        hypotheses = explanation.hypotheses[:_MOST_HYPOTHESES]

        def draw(width: int) -> list[Line]:
            rows = chain(*(ranking_row(each, at, at == 0, width) for at, each in enumerate(hypotheses)))
            return [*rows, rule(tr("Structure", "語構成"), width), *structure(hypotheses[0], width)]

        def accept(choice: int) -> None:
            self._stored(self._review.accept(term, choice))

        options = [
            Option("enter y 1", Message("Accept", "採用"), partial(accept, 0)),
            *(
                Option(str(at + 1), Message(f"No. {at + 1}", f"仮説 {at + 1}"), partial(accept, at))
                for at in range(1, len(hypotheses))
            ),
            Option("e", Message("Edit", "編集"), partial(self._edit, term)),
            Option("x n", Message("Reject", "却下"), lambda: self._stored(self._review.reject(term))),
        ]
        self._screen.tell("")
        if self._screen.is_current:
            self._screen.ask(Question(tr(f"What does {term.term} mean?", f"「{term.term}」の意味は？"), draw, *options))

    def _edit(self, term: Term) -> None:
        entry = self._review.proposal(term)
        entry = Entry(term.term, kind=term.kind) if entry.status == "rejected" else entry

        def save(changes: dict[str, Any]) -> None:
            changes |= {"reading_certain": True} if "reading" in changes else {}
            changes |= {"category": None} if "word_class" in changes else {}
            self._stored(self._review.define(term, replace(entry, **changes)))

        title = tr(f"Define {entry.term}", f"「{entry.term}」を編集して登録")
        self._screen.ask(entry_form(self._screen.resources, title, entry, save))

    def _stored(self, stored: Stored) -> None:
        self._done(stored.entry)
        if stored.entry.rival:
            self._screen.ask(conflict_dialog(self._review.entries, stored.entry, self._done))

    def _done(self, entry: Entry) -> None:
        sign, role = ("!", "warning") if entry.rival else ("✓", "good")
        self._screen.tell(f"{sign} {say(state_label(entry)).capitalize()}: {headword(entry)}", role)
        self._changed()
