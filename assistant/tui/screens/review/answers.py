"""The actions that answer a question. None acts on a term or hypothesis that has not been on the screen."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from assistant.locale.message import msg_count
from assistant.model.records.entry import Entry
from assistant.model.records.labels import headword, state_label
from assistant.model.term import Term
from assistant.tui.dialogs.conflict import conflict_dialog
from assistant.tui.dialogs.entry_form import entry_form
from assistant.tui.language import say, tr
from assistant.tui.screens.review.browsing import QueueScreen
from assistant.tui.screens.review.card import TermCard
from assistant.tui.screens.review.dialogs import accept_dialog, bounds_form, reject_dialog, synonym_form
from assistant.workspace.records import Stored
from assistant.workspace.review import Review


class ReviewActions:
    def __init__(self, screen: QueueScreen, review: Review) -> None:
        self._screen = screen
        self._review = review

    def action_accept(self) -> None:
        if terms := self._marked():
            self._screen.tell(tr("Working out hypotheses…"), "quiet")
            self._screen.in_background(
                lambda: [self._review.explain(term) for term in terms], lambda _: self._offer_together(terms), "marked"
            )
        elif self._screen.card:
            self.action_pick(self._screen.card.choice)

    def action_pick(self, choice: int) -> None:
        if card := self._seen_card():
            self._review.proposal(card.term, choice)
            if self._screen.panel.is_in_view(f"select({choice})"):
                self._stored([card.term], self._review.accept(card.term, choice))
            else:
                self._screen.action_select(choice)

    def action_skip(self) -> None:
        if term := self._seen_term():
            self._review.skip(term)
            self._screen.tell(tr("Skipped {term}", term=term.term), "quiet")
            self._screen.show_queue()

    def action_reject(self) -> None:
        if terms := self._marked():
            self._screen.ask(reject_dialog(terms, lambda: self._stored(terms, self._review.reject(*terms))))
        elif term := self._seen_term():
            self._stored([term], self._review.reject(term))

    def action_edit(self) -> None:
        if not (card := self._seen_card()):
            return
        term, entry = card.term, self._review.draft(card.term, card.choice)

        def save(changes: dict[str, Any]) -> None:
            self._stored([term], self._review.edit(term, entry, changes))

        title = tr("Define {term}", term=entry.term)
        self._screen.ask(entry_form(self._screen.services, title, entry, save))

    def action_synonym(self) -> None:
        if card := self._seen_card():
            term, choice = card.term, card.choice

            def link(synonym: str) -> None:
                self._stored([term], self._review.link_synonym(term, synonym, choice), f"= {synonym}")

            self._screen.ask(synonym_form(self._screen.services, term, link))

    def action_bounds(self) -> None:
        if (card := self._seen_card()) and card.explanation:
            others, fix = partial(self._review.other_bounds, card.term), partial(self._fix_bounds, card.term)
            self._screen.ask(bounds_form(card.term, card.explanation.sentences, others, fix))

    def action_undo(self) -> None:
        terms = self._review.undo()
        names = "、".join(term.term for term in terms[-3:]) + ("…" if len(terms) > 3 else "")
        self._screen.tell(tr("Undone: {names}", names=names) if terms else tr("Undone"))
        self._show(next(iter(terms), None))

    def _fix_bounds(self, term: Term, text: str) -> None:
        fixed = self._review.fix_bounds(term, text)
        self._screen.rows.marked.pop(term, None)
        if fixed is None:
            self._screen.tell(tr("Rejected {term}; {text} needs no answer", term=term.term, text=text))
        elif fixed is not term:
            self._screen.tell(f"{term.term} → {fixed.term}")
        self._show(fixed)

    def _offer_together(self, terms: list[Term]) -> None:
        explanations = [self._review.explained(term) for term in terms]
        if self._screen.is_active and terms == self._marked():
            firsts = [explanation.hypotheses[0] for explanation in explanations if explanation]
            if len(firsts) < len(terms):
                self.action_accept()
                return
            self._screen.tell("")
            self._screen.ask(accept_dialog(terms, firsts, lambda: self._stored(terms, self._review.accept_all(terms))))

    def _stored(self, terms: Sequence[Term], stored: Stored, detail: str = "") -> None:
        screen, entry = self._screen, stored.entry
        for term in terms:
            screen.rows.marked.pop(term, None)
        if len(terms) > 1:
            number = say(msg_count("{count:,} term", "{count:,} terms", len(terms)))
            screen.tell(tr("✓ Answered {number}", number=number))
        else:
            self._tell_of(entry, detail or (f"← {terms[0].term}" if entry.term != terms[0].term else ""))
        screen.show_queue(screen.card.term if screen.card and len(terms) > 1 else None)
        self._ask_about([entry for entry in stored.entries if entry.rival])

    def _ask_about(self, conflicts: list[Entry]) -> None:
        def resolved(entry: Entry) -> None:
            self._tell_of(entry)
            self._review.refresh(self._screen.rows.current)
            self._screen.show_queue(self._screen.rows.current)
            self._ask_about([entry, *conflicts[1:]] if entry.rival else conflicts[1:])

        if conflicts:
            self._tell_of(conflicts[0])
            self._screen.ask(conflict_dialog(self._review.entries, conflicts[0], resolved))

    def _tell_of(self, entry: Entry, detail: str = "") -> None:
        sign, role = ("!", "warning") if entry.rival else ("✓", "good")
        self._screen.tell(f"{sign} {say(state_label(entry)).capitalize()}: {headword(entry)} {detail}".strip(), role)

    def _show(self, term: Term | None) -> None:
        if term and self._screen.queue.is_filtered and term not in self._review.terms:
            self._screen.clear_filter()
        self._screen.show_queue(term)

    def _marked(self) -> list[Term]:
        return list(self._screen.rows.marked)

    def _seen_term(self) -> Term | None:
        card = self._screen.card
        return card.term if card and self._screen.has_seen(self._screen.panel, card.term) else None

    def _seen_card(self) -> TermCard | None:
        """The card, if its hypotheses have been shown and are still those that an answer would be taken from."""
        card = self._screen.card
        if card is None:
            return None
        current = self._review.explained(card.term)
        return card if self._screen.has_seen(self._screen.panel, current and current.hypotheses) else None
