"""One person working through the terms of a session."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation
from assistant.model.records.answer import Answer, Session
from assistant.model.records.entry import Entry
from assistant.model.records.fields import edited
from assistant.model.records.rules import tidied
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.model.tree import flatten
from assistant.review.sessions import BOUNDS, SKIP
from assistant.review.terms.family import Family, OtherName, compounds_beside, other_names
from assistant.review.terms.pending import PendingRecord
from assistant.review.terms.prepared import PreparedQuestions
from assistant.review.terms.proposed import proposed_for
from assistant.review.terms.question import TermQuestion, question_about, rejection
from assistant.review.terms.queue import TermList, TermQueue
from assistant.review.terms.sources import ReviewSources, ViewName
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.entries import Entries, Stored
from assistant.vocabulary.undo import undo

_SETTLING = ("accept", "define", "reject")
# A relative further down the queue than this is not worth a question now.
_FAMILY_REACH = 500
_MOST_IN_A_VIEW = 3000
# The analysers index each state of the dictionary, which for more entries than this costs more than foreseeing saves.
_FORESEEABLE = 10_000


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
        sources: ReviewSources,
        include_tail: bool = False,
    ) -> None:
        self._dictionary = dictionary
        self._collection = collection
        self._sources = sources
        self.session = session
        self.entries = Entries(dictionary, session.id)
        self._log = dictionary.log
        self._questions = PreparedQuestions(self._log, self._prepare)
        self._proposed = proposed_for(dictionary, session)
        self._steps: list[_Step] = []
        self._queue = TermQueue(sources.terms(include_tail))
        self.following: Term | None = None
        """The term that stood after the one that was last settled."""
        self.merged: list[Term] = []
        """The waiting terms that the last answer settled as other names."""
        self._restore_order()
        self.done = self._log.terms_settled(session.id, _SETTLING)

    @property
    def terms(self) -> TermList:
        """The waiting terms that pass the filter, the most valuable first."""
        return self._queue.shown

    @property
    def total(self) -> int:
        return self.done + len(self._queue)

    @property
    def view_names(self) -> list[ViewName]:
        """The other ways to order or narrow the queue."""
        return list(self._sources.views)

    def view(self, name: ViewName) -> Mapping[str, Message | None]:
        """The names that a view shows, each with the reason for its place. Slow, and safe in a worker thread."""
        return self._sources.views[name](self._queue.waiting[:_MOST_IN_A_VIEW])

    def filter(self, text: str = "", kind: int | None = None, view: Iterable[str] | None = None) -> None:
        self._queue.filter(text, kind, view)

    def terms_in(self, text: str) -> list[Term]:
        """The waiting terms that the text has in some spelling, the most valuable first."""
        return self._queue.spelled_in(text)

    def waiting_like(self, text: str, limit: int = 10) -> list[str]:
        """The first waiting terms that have this text."""
        return list(islice((name for name in self._queue.waiting.names[:] if text in name), limit))

    def question(self, term: Term) -> TermQuestion:
        """The term's hypotheses and records in the light of the answers so far. Safe to call from a worker thread."""
        return self._questions.get(term)

    def ready(self, term: Term) -> TermQuestion | None:
        """The question if it has been worked out, without waiting."""
        return self._questions.ready(term)

    def latest(self, term: Term) -> TermQuestion | None:
        """The same or, while that is worked out again after an answer, the question as it was."""
        return self._questions.latest(term)

    def after(self, pending: PendingRecord) -> Term | None:
        """The term that comes next if this record is stored."""
        upcoming = (*self.followers(pending.term, pending.record), self._queue.after(pending.term))
        return next((term for term in upcoming if term and fold(term.term) not in pending.record.label_keys), None)

    def needs_foreseeing(self, pending: PendingRecord) -> bool:
        """Whether the next question would have to be worked out again once this record is stored."""
        if not self._sources.explain_after or not (term := self.after(pending)):
            return False
        return (
            self._questions.needs_foreseeing(term, pending.record) and len(self._dictionary.lexicon()) <= _FORESEEABLE
        )

    def foreseeing(self, pending: PendingRecord) -> Callable[[], None]:
        """The slow work of preparing that question now, which is safe in a worker thread."""
        term, record, explain = self.after(pending), pending.record, self._sources.explain_after
        if not (term and explain):
            return lambda: None
        return partial(self._questions.foresee, record, lambda: self._put(term, explain(term.term, record)))

    def explain(self, term: Term) -> Explanation:
        return self.question(term).explanation

    def proposal(self, term: Term, choice: int = 0) -> Entry:
        """What accepting this hypothesis would store."""
        return self.question(term).proposal(choice).record

    def pending(self, term: Term, choice: int = 0) -> PendingRecord:
        """The same, as a record that can be changed before it is stored."""
        return PendingRecord(self.question(term)).choosing(choice)

    def other_names(self, pending: PendingRecord) -> list[OtherName]:
        """The waiting terms that are, or may be, the same concept."""
        return other_names(pending, self._queue.named)

    def merges_with(self, record: Entry) -> list[str]:
        """The entries that storing this record would make one concept with it."""
        lexicon = self._dictionary.lexicon()
        named = (lexicon.get(name) for name in record.synonyms if name not in record.one_way)
        return list(dict.fromkeys(entry.term for entry in named if entry and entry.term != record.term))

    def followers(self, term: Term, record: Entry) -> list[Term]:
        """The terms that come next once this record is stored, since it is their precedent."""
        head = flatten(record.tree[1]) if isinstance(record.tree, tuple) else ""
        return self._queue.like(term, head) if len(head) > 1 else []

    def compounds(self, question: TermQuestion) -> list[Term]:
        """The terms under the same head that are still waiting."""
        return list(filter(None, map(self._queue.named, question.compounds)))

    def family(self, pending: PendingRecord) -> Family:
        """The record with those of its relatives. Slow, and safe in a worker thread."""
        names = self.other_names(pending)
        others = (self.pending(term) for term in self.compounds(pending.question) if all(term != n.term for n in names))
        return Family.of([pending, *others], names)

    def other_bounds(self, term: Term) -> list[tuple[str, int]]:
        """Longer and shorter spans around the term, each with the number of its sentences that have it."""
        from assistant.review.terms.bounds import other_bounds

        return other_bounds(term.term, [sentence.text for sentence in self.explain(term).sentences])

    def store(self, pending: PendingRecord) -> Stored:
        """Answer with the record on the card."""
        if pending.is_typed:
            return self._settle([pending.term], [pending.record], "define", "edited")
        why = pending.question.why(pending.choice) + "; edited" * bool(pending.edits)
        return self._settle([pending.term], [pending.record], "accept", why)

    def link_synonym(self, pending: PendingRecord, synonym: str) -> Stored:
        """Answer with the record and another name for it. An entry or waiting term of that name is merged with it."""
        return self._settle([pending.term], [pending.with_synonym(synonym).record], "define", f"same as {synonym}")

    def store_term_and_reading(self, pending: PendingRecord) -> Stored:
        return self._settle([pending.term], [pending.term_and_reading()], "accept", "the term and its reading")

    def store_family(self, family: Family) -> Stored:
        """Answer several terms at once. One undo takes them all back."""
        if not (answers := family.answers()):
            raise MichigoError(msg("no term is chosen"))
        entries = [entry for _, entry in answers if entry]
        return self._settle([term for term, _ in answers], entries, "accept", "answered together")

    def accept(self, term: Term, choice: int = 0) -> Stored:
        """Answer with a hypothesis's record as it is proposed."""
        return self.store(self.pending(term, choice))

    def define(self, term: Term, entry: Entry, why: str = "edited") -> Stored:
        """Answer with an entry of one's own."""
        return self._settle([term], [replace(entry, spellings=(*entry.spellings, *term.spellings))], "define", why)

    def edit(self, pending: PendingRecord, changes: Mapping[str, Any]) -> Stored:
        """Answer with a record and the changes that a form gives."""
        return self.define(pending.term, edited(pending.editable().record, **changes))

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
        """Take back the latest answer of this session, and return the terms that are questions again, the asked one first."""
        # Resolving a conflict is part of the answer that raised it.
        while (answer := self._last_answer()) and answer.action == "resolve":
            undo(self._dictionary, answer.id)
        while self._steps and (latest := self._log.get(self._steps[-1].answer)) and latest.undone:
            self._put_back(self._steps.pop())
        if not self._steps:
            return self._undo_from_earlier_sitting()
        undo(self._dictionary, self._steps[-1].answer)
        self._put_back(step := self._steps.pop())
        self._questions.catch_up()
        return [term for term, _ in reversed(step.taken)]

    def refresh(self, current: Term | None = None) -> bool:
        """Drop the terms that others have answered, except the one on the screen. True if anything happened."""
        keys = self._questions.catch_up()
        self.done += len(self._take([term for term in self._answered_among(keys) if term != current]))
        return bool(keys)

    def _prepare(self, term: Term) -> TermQuestion:
        return self._put(term, self._sources.explain(term.term))

    def _put(self, term: Term, explanation: Explanation) -> TermQuestion:
        proposed = self._proposed.get(term.term)
        question = question_about(term, explanation, proposed.offers if proposed else ())
        compounds = compounds_beside(term.term, question.proposals[0].record, self._queue.near(term, _FAMILY_REACH))
        question = replace(question, reason=proposed.reason if proposed else None, compounds=compounds)
        try:
            return replace(question, headings=self._sources.headings(term.term))
        except MichigoError as error:
            # A damaged reference must not keep the term from being answered.
            return replace(question, reason=error.message)

    def _settle(self, terms: Sequence[Term], entries: list[Entry], action: str, why: str) -> Stored:
        self.refresh(terms[0])
        stored = self.entries.answer(entries, action, why)
        merged = [term for term in self._answered_among(self._questions.catch_up()) if term not in terms]
        taken = self._take(merged)
        if len(terms) == 1:
            self._queue.bring_forward(self.followers(terms[0], entries[0]), terms[0])
        taken += self._take(terms[::-1])
        self.following = taken[-1][1] if taken else None
        self.merged = merged
        self.done += len(taken)
        self._record(stored.answer, taken, settled=len(taken))
        return stored

    def _answered_among(self, keys: Iterable[str]) -> list[Term]:
        """The waiting terms with these folded spellings that the dictionary now has, also as another name."""
        lexicon = self._dictionary.lexicon()
        answered = (key for key in sorted(keys) if lexicon.is_label(key) or key in lexicon.rejected_keys)
        return list(filter(None, map(self._queue.named, answered)))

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
        self._questions.catch_up()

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
        keys = self._questions.catch_up()
        self.done = self._log.terms_settled(self.session.id, _SETTLING)
        again = []
        if keys:
            found = self._sources.terms(True)
            again = [found[name] for name in found.names if fold(name) in keys]
        for term in again:
            self._queue.put_first(term)
        return again

    def _restore_order(self) -> None:
        """Proposed terms and those whose bounds were fixed come first, and skipped ones last."""
        lexicon = self._dictionary.lexicon()
        for text in reversed(self._proposed):
            if not lexicon.is_label(fold(text)) and not lexicon.is_rejected(text):
                self._queue.put_first(self._queue.named(text) or self._term_for(text, 0) or self._counted(text, 2, 0))
        decisions, prefix = self._dictionary.decisions, f"{self.session.id}:"
        texts = dict.fromkeys(text for key, text in decisions(BOUNDS).items() if key.startswith(prefix))
        for text in reversed(texts):
            if term := self._term_for(text, 0):
                self._queue.put_first(term)
        skipped = {key.removeprefix(prefix): at for key, at in decisions(SKIP).items() if key.startswith(prefix)}
        self._queue.put_last(skipped)

    def _term_for(self, text: str, score: float) -> Term | None:
        from assistant.extraction.kinds.by_form import kind_of

        lexicon = self._dictionary.lexicon()
        if lexicon.is_rejected(text) or (kind := kind_of(text, lexicon)) is None:
            return None
        return self._counted(text, kind, score)

    def _counted(self, text: str, kind: int, score: float) -> Term:
        uses, documents = self._collection.sentences_with(text, 1000), self._collection.document_count(text)
        return Term(text, (text,), kind, len(uses), documents, score)

    def _key(self, term: Term) -> str:
        return f"{self.session.id}:{term.term}"
