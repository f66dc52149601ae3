"""Questions that were worked out ahead, kept until an answer may change them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from assistant.model.records.answer import ENTRY, Change
from assistant.model.records.entry import Entry
from assistant.model.term import Term
from assistant.model.text import fold, is_katakana
from assistant.parsing.attachments import ATTACHMENT
from assistant.review.terms.question import TermQuestion
from assistant.storage.log import AnswerLog


class _Foreseen(NamedTuple):
    revision: int
    record: Entry
    question: TermQuestion
    """As it is once the record, and nothing else, has been stored."""

    def follows(self, revision: int, changed: Sequence[Entry]) -> bool:
        """Whether just that has happened since the revision. Merging the record with an entry changes more."""
        is_the_record = list(changed) == [self.record] and _is_corrected(changed[0]) == _is_corrected(self.record)
        return revision == self.revision and is_the_record


class PreparedQuestions:
    def __init__(self, log: AnswerLog, prepare: Callable[[Term], TermQuestion]) -> None:
        self._log = log
        self._prepare = prepare
        self._revision = log.revision()
        self._ready: dict[str, TermQuestion] = {}
        self._outdated: dict[str, TermQuestion] = {}
        self._foreseen: _Foreseen | None = None

    def get(self, term: Term) -> TermQuestion:
        """Work it out if need be. Safe to call from a worker thread."""
        while (question := self._ready.get(term.term)) is None:
            revision = self._revision
            question = self._prepare(term)
            # An answer given meanwhile may be its precedent.
            if revision == self._revision:
                self._keep(question)
        return question

    def ready(self, term: Term) -> TermQuestion | None:
        """Without waiting."""
        return self._ready.get(term.term)

    def latest(self, term: Term) -> TermQuestion | None:
        """The same or, until that is ready, the question as it was before the latest answers: to show, not to store."""
        return self._ready.get(term.term) or self._outdated.get(term.term)

    def needs_foreseeing(self, term: Term, record: Entry) -> bool:
        """Whether storing the record would outdate the term's question, with no other at hand to replace it."""
        question, foreseen = self._ready.get(term.term), self._foreseen
        is_at_hand = foreseen and foreseen[:2] == (self._revision, record) and foreseen.question.term == term
        return bool(question and not is_at_hand and _is_outdated(question, [record]))

    def foresee(self, record: Entry, prepare: Callable[[], TermQuestion]) -> None:
        """Keep the question that follows from a record, in case that is the next answer. Safe in a worker thread."""
        self._foreseen = _Foreseen(self._revision, record, prepare())

    def catch_up(self) -> set[str]:
        """Forget the questions that answers since the last look may change, and return the answered labels, folded."""
        since, revision = self._revision, self._log.revision()
        changes = self._log.changes_between(since, revision, ENTRY)
        sentences = [change.key for change in self._log.changes_between(since, revision, ATTACHMENT)]
        self._revision = revision
        entries = list(_entries_in(changes))
        self._outdate(entries, sentences)
        if not sentences and (foreseen := self._foreseen) and foreseen.follows(since, entries):
            self._keep(foreseen.question)
        return {key for entry in entries for key in entry.label_keys}

    def _outdate(self, entries: Sequence[Entry], sentences: Sequence[str]) -> None:
        for name, question in list(self._ready.items()) if entries or sentences else ():
            if any(name in sentence for sentence in sentences) or _is_outdated(question, entries):
                self._outdated[name] = self._ready.pop(name)

    def _keep(self, question: TermQuestion) -> None:
        """One that has not changed stays the same object, and so still counts as seen."""
        name = question.term.term
        old = self._outdated.get(name)
        self._ready.setdefault(name, old if old and old.says_the_same_as(question) else question)
        self._outdated.pop(name, None)


def _entries_in(changes: Iterable[Change]) -> Iterator[Entry]:
    return (Entry.from_json(body) for change in changes for body in (change.before, change.after) if body)


def _is_outdated(question: TermQuestion, changed: Sequence[Entry]) -> bool:
    term = fold(question.term.term)
    named = {key for proposal in question.proposals for key in proposal.record.label_keys}
    return any(
        _rejection_bears_on(entry, question) if entry.status == "rejected" else _entry_bears_on(entry, term, named)
        for entry in changed
    )


def _entry_bears_on(entry: Entry, term: str, named: set[str]) -> bool:
    shares_a_letter = _is_corrected(entry) and not set(fold(entry.term)).isdisjoint(term)
    return shares_a_letter or any(key in named or _bears_on(key, term) for key in entry.label_keys)


def _rejection_bears_on(entry: Entry, question: TermQuestion) -> bool:
    """A rejected term is no precedent. It is only no longer proposed, as a broader term or otherwise."""
    records = (proposal.record for proposal in question.proposals)
    values = [fold(text) for record in records for text in (*record.label_keys, *record.broader_terms)]
    values += (fold(offer.value) for proposal in question.proposals for offer in proposal.offers)
    return any(key in values or key in fold(question.term.term) for key in entry.label_keys)


def _is_corrected(entry: Entry) -> bool:
    """A reading or class that a person gave carries to every term that shares a part, however short."""
    return any(mark.source == "user" and mark.field in ("reading", "word_class") for mark in entry.provenance)


def _bears_on(answered: str, term: str) -> bool:
    if answered.isascii() or term.isascii():
        return answered in term or term in answered
    # One kanji can be a head, and two a word. Kana that two terms share mean less.
    ending, start = (3 if is_katakana(answered[-1]) else 1), (3 if is_katakana(answered[0]) else 2)
    return (
        term.endswith(answered[-ending:])
        or answered[:start] in term
        or answered[-ending - 1 :] in term
        or term in answered
    )
