"""One person working through the terms of a session."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from assistant.extraction.ranking.found import FoundTerms
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation
from assistant.model.records.answer import ENTRY, Answer, Session
from assistant.model.records.entry import Entry
from assistant.model.records.rules import tidied
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.model.tree import flatten
from assistant.review.sessions import BOUNDS, SKIP
from assistant.review.terms.proposals import proposed_entry, rejection, why_chosen, with_synonym
from assistant.review.terms.queue import TermList, TermQueue
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.entries import Entries, Stored
from assistant.vocabulary.undo import undo

_SETTLING = ("accept", "define", "reject")


@dataclass(frozen=True, slots=True)
class _Step:
    answer: int
    taken: tuple[tuple[Term, Term | None], ...]
    """Each term that left its place, and the term that stood after it."""
    added: Term | None = None
    settled: int = 0


class Review:
    """Every method that answers returns only once the answer is on disk."""

    def __init__(
        self,
        dictionary: DictionaryStore,
        collection: CollectionStore,
        session: Session,
        find_terms: Callable[[bool], FoundTerms],
        explain: Callable[[str], Explanation],
        include_tail: bool = False,
    ) -> None:
        """`find_terms` gives the session's unanswered terms, with or without the tail."""
        self._dictionary = dictionary
        self._collection = collection
        self._find_terms = find_terms
        self._explain = explain
        self.session = session
        self.entries = Entries(dictionary, session.id)
        self._log = dictionary.log
        self._seen_revision = self._log.revision()
        self._explained: dict[str, Explanation] = {}
        self._steps: list[_Step] = []
        self._queue = TermQueue(find_terms(include_tail))
        self._restore_order()
        self.done = self._log.terms_settled(session.id, _SETTLING)

    @property
    def terms(self) -> TermList:
        """The waiting terms that pass the filter, the most valuable first."""
        return self._queue.shown

    @property
    def total(self) -> int:
        return self.done + len(self._queue)

    def filter(self, text: str = "", kind: int | None = None) -> None:
        self._queue.filter(text, kind)

    def terms_in(self, text: str) -> list[Term]:
        """The waiting terms that the text has in some spelling, the most valuable first."""
        return self._queue.spelled_in(text)

    def explain(self, term: Term) -> Explanation:
        """The term's hypotheses in the light of the answers so far. Safe to call from a worker thread."""
        while (explanation := self._explained.get(term.term)) is None:
            revision = self._seen_revision
            explanation = self._explain(term.term)
            # An answer given meanwhile may be its precedent.
            if revision == self._seen_revision:
                self._explained[term.term] = explanation
        return explanation

    def explained(self, term: Term) -> Explanation | None:
        """The hypotheses if they are ready, without waiting."""
        return self._explained.get(term.term)

    def proposal(self, term: Term, choice: int = 0) -> Entry:
        """What accepting this hypothesis would store."""
        return proposed_entry(term, self.explain(term), choice, self._dictionary.lexicon())

    def draft(self, term: Term, choice: int = 0) -> Entry:
        """The starting point for an edit: the proposal, unless that is to reject the term."""
        entry = self.proposal(term, choice)
        return Entry(term.term, kind=term.kind) if entry.status == "rejected" else entry

    def edit(self, term: Term, draft: Entry, changes: Mapping[str, Any]) -> Stored:
        """Answer with a draft and a person's changes. A typed reading is certain, and a category goes with its class."""
        entry = replace(draft, **changes)
        if "reading" in changes:
            entry = replace(entry, reading_certain=True)
        return self.define(term, replace(entry, category=None) if "word_class" in changes else entry)

    def other_bounds(self, term: Term) -> list[tuple[str, int]]:
        """Longer and shorter spans around the term, each with the number of its sentences that have it."""
        from assistant.review.terms.bounds import other_bounds

        return other_bounds(term.term, [sentence.text for sentence in self.explain(term).sentences])

    def accept(self, term: Term, choice: int = 0) -> Stored:
        entry = self.proposal(term, choice)
        return self._settle([term], [entry], "accept", why_chosen(self.explain(term), choice))

    def accept_all(self, terms: Sequence[Term]) -> Stored:
        """The first hypothesis of each, as one answer."""
        return self._settle(terms, [self.proposal(term) for term in terms], "accept", "first hypotheses, together")

    def define(self, term: Term, entry: Entry, why: str = "edited") -> Stored:
        """Answer with an entry of one's own, such as an edited `proposal`."""
        return self._settle([term], [replace(entry, spellings=(*entry.spellings, *term.spellings))], "define", why)

    def link_synonym(self, term: Term, synonym: str, choice: int = 0) -> Stored:
        entry = self.draft(term, choice)
        return self.define(term, with_synonym(entry, synonym, self._dictionary.lexicon()), f"same as {synonym}")

    def reject(self, *terms: Term) -> Stored:
        return self._settle(terms, [rejection(term) for term in terms], "reject", "not a term")

    def skip(self, term: Term) -> None:
        """Ask again after the others, in later sittings too."""
        with self._dictionary.answering("skip", term.term, session=self.session.id) as draft:
            draft.decide(SKIP, self._key(term), self._log.revision())
        taken = self._take([term])
        self._queue.put_before(term, None)
        self._record(draft.id, taken, added=term)

    def fix_bounds(self, term: Term, text: str) -> Term | None:
        """Reject the term as cut, and ask about `text` in its place. None if `text` is known already."""
        text = tidied(Entry(text)).term
        if fold(text) == fold(term.term):
            return term
        with self._dictionary.answering(
            "fix bounds", term.term, why=f"should be {text}", session=self.session.id
        ) as draft:
            if term.kind != 0 and self._dictionary.lexicon().get(term.term):
                raise MichigoError(msg("{term} has just been confirmed", term=term.term))
            draft.put(tidied(rejection(term)))
            draft.decide(BOUNDS, self._key(term), text)
        fixed = self._term_for(text, term.score)
        waiting = self._queue.named(text)
        taken = self._take([waiting] if waiting else [])
        fixed = waiting or fixed
        if fixed:
            self._queue.put_before(fixed, term)
        self._record(draft.id, taken + self._take([term]), added=fixed)
        return fixed

    def undo(self) -> list[Term]:
        """Take back the latest answer of this session, and return the terms that are questions again."""
        # Resolving a conflict is part of the answer that raised it.
        while (answer := self._last_answer()) and answer.action == "resolve":
            undo(self._dictionary, answer.id)
        while self._steps and (latest := self._log.get(self._steps[-1].answer)) and latest.undone:
            self._put_back(self._steps.pop())
        if not self._steps:
            return self._undo_from_earlier_sitting()
        undo(self._dictionary, self._steps[-1].answer)
        self._put_back(step := self._steps.pop())
        self._catch_up()
        return [term for term, _ in step.taken]

    def refresh(self, current: Term | None = None) -> bool:
        """Drop the terms that others have answered, except the one on the screen. True if anything happened."""
        keys = self._catch_up()
        lexicon = self._dictionary.lexicon()
        answered = {key for key in keys if lexicon.is_label(key) or key in lexicon.rejected_keys}
        if answered:
            self.done += self._queue.remove_spelled(answered, current)
        return bool(keys)

    def _settle(self, terms: Sequence[Term], entries: list[Entry], action: str, why: str) -> Stored:
        self.refresh(terms[0])
        stored = self.entries.answer(entries, action, why)
        tree = entries[0].tree
        if len(terms) == 1 and isinstance(tree, tuple) and len(head := flatten(tree[1])) > 1:
            self._queue.bring_forward_like(terms[0], head)
        taken = self._take(terms)
        self.done += len(taken)
        self._record(stored.answer, taken, settled=len(taken))
        return stored

    def _take(self, terms: Sequence[Term]) -> tuple[tuple[Term, Term | None], ...]:
        places = ((term, self._queue.after(term)) for term in terms)
        return tuple(place for place in places if self._queue.remove(place[0]))

    def _record(
        self,
        answer: int | None,
        taken: tuple[tuple[Term, Term | None], ...],
        added: Term | None = None,
        settled: int = 0,
    ) -> None:
        if answer is not None:
            self._steps.append(_Step(answer, taken, added, settled))
        self._catch_up()

    def _put_back(self, step: _Step) -> None:
        if step.added:
            self._queue.remove(step.added)
        for term, following in reversed(step.taken):
            self._queue.put_before(term, following)
        self.done -= step.settled

    def _last_answer(self) -> Answer | None:
        return self._log.last_standing(self._dictionary.user, session=self.session.id)

    def _undo_from_earlier_sitting(self) -> list[Term]:
        answer = self._last_answer()
        if answer is None:
            raise MichigoError(msg("there is nothing to undo"))
        undo(self._dictionary, answer.id)
        keys = self._catch_up()
        self.done = self._log.terms_settled(self.session.id, _SETTLING)
        again = []
        if keys:
            found = self._find_terms(True)
            again = [found[name] for name in found.names if fold(name) in keys]
        for term in again:
            self._queue.put_first(term)
        return again

    def _catch_up(self) -> set[str]:
        """Forget the hypotheses that answers since the last look may change, and return the answered spellings."""
        revision = self._log.revision()
        changes = self._log.changes_between(self._seen_revision, revision, ENTRY)
        self._seen_revision = revision
        keys = {
            key for c in changes for body in (c.before, c.after) if body for key in Entry.from_json(body).label_keys
        }
        for term in list(self._explained):
            if any(_bears_on(key, fold(term)) for key in keys):
                self._explained.pop(term, None)
        return keys

    def _restore_order(self) -> None:
        """Terms whose bounds were fixed come first, and skipped ones last."""
        decisions, prefix = self._dictionary.decisions, f"{self.session.id}:"
        texts = dict.fromkeys(text for key, text in decisions(BOUNDS).items() if key.startswith(prefix))
        for text in reversed(texts):
            if term := self._term_for(text, 0):
                self._queue.put_first(term)
        skipped = {key.removeprefix(prefix): at for key, at in decisions(SKIP).items() if key.startswith(prefix)}
        self._queue.put_last(skipped)

    def _term_for(self, text: str, score: float) -> Term | None:
        from assistant.extraction.kinds.by_form import kind_of

        lexicon, collection = self._dictionary.lexicon(), self._collection
        if lexicon.is_rejected(text) or (kind := kind_of(text, lexicon)) is None:
            return None
        return Term(
            text, (text,), kind, len(collection.sentences_with(text, 1000)), collection.document_count(text), score
        )

    def _key(self, term: Term) -> str:
        return f"{self.session.id}:{term.term}"


def _bears_on(answered: str, term: str) -> bool:
    return answered[-1] == term[-1] or answered[:2] in term or answered[-2:] in term or term in answered
