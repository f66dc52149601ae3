"""The actions that answer a question. None acts on a term or hypothesis that has not been on the screen."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from assistant.model.entry import Entry
from assistant.model.labels import headword, state_label
from assistant.model.term import Term
from assistant.review.entries import Stored
from assistant.review.undo import undo
from assistant.tui.dialogs.conflict import conflict_dialog
from assistant.tui.dialogs.entry_form import entry_form
from assistant.tui.language import counted, say, tr
from assistant.tui.screens.review.card import Card
from assistant.tui.screens.review.dialogs import accept_dialog, bounds_form, reject_dialog, synonym_form

if TYPE_CHECKING:
    from assistant.review.review import Review
    from assistant.tui.screens.review.screen import ReviewScreen


class Answers:
    def __init__(self, screen: "ReviewScreen", review: "Review") -> None:
        self._screen = screen
        self._review = review

    def action_accept(self) -> None:
        if terms := self._marked():
            self._screen.tell(tr("Working out hypotheses…", "仮説を考えています…"), "quiet")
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
            self._screen.tell(tr(f"Skipped {term.term}", f"「{term.term}」を保留しました"), "quiet")
            self._screen.show_queue()

    def action_reject(self) -> None:
        if terms := self._marked():
            self._screen.ask(reject_dialog(terms, lambda: self._stored(terms, self._review.reject(*terms))))
        elif term := self._seen_term():
            self._stored([term], self._review.reject(term))

    def action_edit(self) -> None:
        if not (card := self._seen_card()):
            return
        term, entry = card.term, self._review.proposal(card.term, card.choice)
        if entry.status == "rejected":
            entry = Entry(term.term, kind=term.kind)

        def save(changes: dict[str, Any]) -> None:
            changes |= {"reading_certain": True} if "reading" in changes else {}
            changes |= {"category": None} if "word_class" in changes else {}
            self._stored([term], self._review.define(term, replace(entry, **changes)))

        title = tr(f"Define {entry.term}", f"「{entry.term}」を編集して登録")
        self._screen.ask(entry_form(self._screen.resources, title, entry, save))

    def action_synonym(self) -> None:
        if card := self._seen_card():
            term, choice = card.term, card.choice

            def link(synonym: str) -> None:
                self._stored([term], self._review.link_synonym(term, synonym, choice), f"= {synonym}")

            self._screen.ask(synonym_form(self._screen.resources, term, link))

    def action_bounds(self) -> None:
        if (card := self._seen_card()) and card.explanation:
            self._screen.ask(bounds_form(card.term, card.explanation.sentences, partial(self._fix_bounds, card.term)))

    def action_undo(self) -> None:
        resources = self._screen.resources
        latest = partial(resources.dictionary.log.last_standing, resources.user, session=self._review.session.id)
        # Resolving a conflict is part of the answer that raised it.
        while (answer := latest()) and answer.action == "resolve":
            undo(resources, answer.id)
        terms = self._review.undo()
        names = "、".join(term.term for term in terms[-3:]) + ("…" if len(terms) > 3 else "")
        self._screen.tell(
            tr(f"Undone: {names}", f"取り消しました: {names}") if terms else tr("Undone", "取り消しました")
        )
        self._show(next(iter(terms), None))

    def _fix_bounds(self, term: Term, text: str) -> None:
        fixed = self._review.fix_bounds(term, text)
        self._screen.rows.marked.pop(term, None)
        if fixed is None:
            self._screen.tell(
                tr(
                    f"Rejected {term.term}; {text} needs no answer",
                    f"「{term.term}」を却下しました。「{text}」は確認不要です",
                )
            )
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
            number = counted(len(terms), "term", "terms", "語")
            screen.tell(tr(f"✓ Answered {number}", f"✓ {number}に回答しました"))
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

    def _seen_card(self) -> Card | None:
        """The card, if its hypotheses have been shown and are still those that an answer would be taken from."""
        card = self._screen.card
        if card is None:
            return None
        current = self._review.explained(card.term)
        return card if self._screen.has_seen(self._screen.panel, current and current.hypotheses) else None
