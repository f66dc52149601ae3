"""Questions that were worked out ahead, kept until an answer may change them."""

from collections.abc import Callable

from assistant.model.records.answer import ENTRY
from assistant.model.records.entry import Entry
from assistant.model.term import Term
from assistant.model.text import fold, is_katakana
from assistant.parsing.attachments import ATTACHMENT
from assistant.review.terms.question import TermQuestion
from assistant.storage.log import AnswerLog


class PreparedQuestions:
    def __init__(self, log: AnswerLog, prepare: Callable[[Term], TermQuestion]) -> None:
        self._log = log
        self._prepare = prepare
        self._revision = log.revision()
        self._ready: dict[str, TermQuestion] = {}
        self._outdated: dict[str, TermQuestion] = {}

    def get(self, term: Term) -> TermQuestion:
        """Work it out if need be. Safe to call from a worker thread."""
        while (question := self._ready.get(term.term)) is None:
            revision = self._revision
            question = self._prepare(term)
            # An answer given meanwhile may be its precedent.
            if revision == self._revision:
                # One that has not changed stays the same object, and so still counts as seen.
                old = self._outdated.get(term.term)
                self._ready.setdefault(term.term, old if old and old.says_the_same_as(question) else question)
                self._outdated.pop(term.term, None)
        return question

    def ready(self, term: Term) -> TermQuestion | None:
        """Without waiting."""
        return self._ready.get(term.term)

    def latest(self, term: Term) -> TermQuestion | None:
        """The same or, until that is ready, the question as it was before the latest answers: to show, not to store."""
        return self._ready.get(term.term) or self._outdated.get(term.term)

    def catch_up(self) -> set[str]:
        """Forget the questions that answers since the last look may change, and return the answered labels, folded."""
        revision = self._log.revision()
        changes = self._log.changes_between(self._revision, revision, ENTRY)
        attached = self._log.changes_between(self._revision, revision, ATTACHMENT)
        self._revision = revision
        entries = [Entry.from_json(body) for change in changes for body in (change.before, change.after) if body]
        keys = {key for entry in entries for key in entry.label_keys}
        corrected = fold("".join(entry.term for entry in filter(_is_corrected, entries)))
        for name, question in list(self._ready.items()):
            is_in_an_answer = any(name in change.key for change in attached)
            if is_in_an_answer or not set(corrected).isdisjoint(fold(name)) or _depends_on(question, keys):
                self._outdated[name] = self._ready.pop(name)
        return keys


def _is_corrected(entry: Entry) -> bool:
    """A reading or class that a person gave carries to every term that shares a part, however short."""
    return any(mark.source == "user" and mark.field in ("reading", "word_class") for mark in entry.provenance)


def _depends_on(question: TermQuestion, keys: set[str]) -> bool:
    term = fold(question.term.term)
    named = (key for proposal in question.proposals for key in proposal.record.label_keys)
    return not keys.isdisjoint(named) or any(_bears_on(key, term) for key in keys)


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
