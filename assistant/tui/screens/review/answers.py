"""The actions that answer a question. None acts on a term or hypothesis that has not been on the screen."""

from collections.abc import Callable, Sequence
from functools import partial

from assistant.locale.message import msg, msg_count
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.labels import headword, state_label
from assistant.model.term import Term
from assistant.tui.dialogs.conflict import conflict_dialog
from assistant.tui.language import say, tr
from assistant.tui.screens.review.browsing import QueueScreen
from assistant.tui.screens.review.dialogs import bounds_form, reject_dialog, synonym_form
from assistant.tui.screens.review.editing import EditActions
from assistant.tui.screens.review.family import FamilyDialog
from assistant.workspace.records import Stored
from assistant.workspace.review import Family, Review


class ReviewActions:
    def __init__(self, screen: QueueScreen, review: Review) -> None:
        self._screen = screen
        self._review = review

    def action_accept(self) -> None:
        if terms := self._marked():
            title = tr("Answer the marked terms together")
            self._together(title, lambda: Family.of([self._screen.pending_of(self._review.question(t)) for t in terms]))
        elif (pending := self._screen.seen()) and self._screen.has_shown_the_record():
            self._stored([pending.term], self._review.store(pending))

    def action_accept_typed(self) -> None:
        if pending := EditActions(self._screen).typed():
            self._stored([pending.term], self._review.store(pending))

    def action_term_only(self) -> None:
        if pending := self._screen.seen():
            self._stored([pending.term], self._review.store_term_and_reading(pending))

    def action_pick(self, choice: int) -> None:
        if pending := self._screen.seen():
            picked = pending.choosing(choice)
            if choice != pending.choice and not self._screen.panel.is_in_view(f"select({choice})"):
                self._screen.action_select(choice)
            elif self._screen.has_shown_the_record():
                self._stored([pending.term], self._review.store(picked))

    def action_family(self) -> None:
        if (card := self._screen.card) and (pending := self._screen.seen()):
            if not card.relatives:
                raise MichigoError(msg("no waiting term belongs with {term}", term=card.term.term))
            self._together(tr("{term} and its relatives", term=card.term.term), partial(self._review.family, pending))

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

    def action_synonym(self) -> None:
        if pending := self._screen.seen():
            term, sentences = pending.term, pending.question.explanation.sentences

            def link(synonym: str) -> None:
                self._stored([term], self._review.link_synonym(pending, synonym), synonym)

            self._screen.ask(synonym_form(self._screen.services, term, sentences, self._review.waiting_like, link))

    def action_bounds(self) -> None:
        if pending := self._screen.seen():
            others, fix = partial(self._review.other_bounds, pending.term), partial(self._fix_bounds, pending.term)
            self._screen.ask(bounds_form(pending.term, pending.question.explanation.sentences, others, fix))

    def action_undo(self) -> None:
        terms = self._review.undo()
        names = "、".join(term.term for term in terms[:3]) + ("…" if len(terms) > 3 else "")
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

    def _together(self, title: str, gather: Callable[[], Family]) -> None:
        screen, asked = self._screen, (self._screen.rows.current, self._marked())

        def store(family: Family) -> None:
            self._stored([term for term, _ in family.answers()], self._review.store_family(family))

        def offer(family: Family) -> None:
            if screen.is_active and not screen.editor and asked == (screen.rows.current, self._marked()):
                screen.tell("")
                screen.ask(FamilyDialog(title, family, store, screen.key_of))

        screen.tell(tr("Working out hypotheses…"), "quiet")
        screen.in_background(gather, offer, "together")

    def _stored(self, terms: Sequence[Term], stored: Stored, synonym: str = "") -> None:
        screen, entry = self._screen, stored.entry
        screen.forget([*terms, *self._review.merged])
        if len(terms) > 1:
            screen.tell(tr("✓ Answered {number}", number=msg_count("{count:,} term", "{count:,} terms", len(terms))))
        else:
            others = dict.fromkeys((terms[0].term, synonym, *(term.term for term in self._review.merged)))
            self._tell_of(entry, "".join(f" = {name}" for name in others if name and name != entry.term).strip())
        screen.show_queue(self._place(terms))
        self._ask_about([entry for entry in stored.entries if entry.rival])

    def _place(self, answered: Sequence[Term]) -> Term | None:
        """Where the cursor goes: it stays on a term that is still waiting."""
        card = self._screen.card
        return card.term if card and card.term not in (*answered, *self._review.merged) else self._review.following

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
