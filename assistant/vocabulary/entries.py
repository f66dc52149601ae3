"""Adding, changing and looking up the user's entries."""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.answer import ENTRY, Answer
from assistant.model.records.entry import Entry, Status
from assistant.model.records.lexicon import Lexicon
from assistant.model.records.rules import combined, tidied
from assistant.model.text import fold, to_katakana
from assistant.storage.dictionary import AnswerDraft, DictionaryStore

Resolution = Literal["keep", "replace", "both"]


@dataclass(frozen=True, slots=True)
class Stored:
    entries: tuple[Entry, ...]
    answer: int | None
    """The number to undo it by. None if it changed nothing."""

    @property
    def entry(self) -> Entry:
        return self.entries[0]


@dataclass(frozen=True, slots=True)
class EntryRevision:
    answer: Answer
    before: Entry | None
    after: Entry | None

    def to_json(self) -> dict[str, Any]:
        sides = {"before": self.before, "after": self.after}
        return asdict(self.answer) | {name: entry and entry.to_json() for name, entry in sides.items()}


def spelled_like(entry: Entry, lexicon: Lexicon) -> list[Entry]:
    """The stored entries, rejected ones last, that an answer would speak about."""
    for key in entry.keys:
        if found := [*lexicon.senses(key), *lexicon.rejections(key)]:
            return found
    return []


class Entries:
    def __init__(self, dictionary: DictionaryStore, session: int | None = None) -> None:
        self._store = dictionary
        self._session = session

    def find(self, term: str, sense: int | None = None) -> Entry:
        found = [e for e in spelled_like(Entry(term.strip()), self._store.lexicon()) if sense in (None, e.sense)]
        if not found:
            name = term if sense is None else f"{term} ({sense})"
            raise MichigoError(msg("{name} is not in the dictionary", name=name))
        return next((entry for entry in found if entry.term == term), found[0])

    def senses(self, term: str) -> list[Entry]:
        return self._store.senses(self.find(term).term)

    def search(self, text: str = "", status: Status | None = None, limit: int = -1) -> list[Entry]:
        return self._store.containing(fold(text).encode(errors="replace").decode(), status, limit)

    def names(self, text: str = "", state: str | None = None) -> list[tuple[str, int]]:
        """Term and sense of each match, for a long list. `state` is a status, `inferred` or `conflict`."""
        text = text.encode(errors="replace").decode()
        return self._store.names(fold(text), to_katakana(text), state)

    def named(self, term: str, sense: int) -> Entry | None:
        """The entry behind one of `names`, unless it has gone."""
        return next((entry for entry in self._store.senses(term) if entry.sense == sense), None)

    def state_counts(self) -> dict[str | None, int]:
        """How many entries `names` gives for each state."""
        return self._store.state_counts()

    def conflicts(self) -> list[Entry]:
        return self._store.held()

    def history(self, term: str) -> list[EntryRevision]:
        log = self._store.log
        return [
            EntryRevision(answer, *(body and Entry.from_json(body) for body in (change.before, change.after)))
            for answer in log.about(term)
            for change in log.changes(answer.id, term)
            if change.kind == ENTRY
        ]

    def answer(self, entries: Iterable[Entry], action: str = "accept", why: str = "") -> Stored:
        """Store answers to questions as one step. One that contradicts an entry holds that entry back."""
        answers = [tidied(entry) for entry in entries]
        stored = []
        with self._answering(action, _subject(answers), why) as draft:
            lexicon = self._store.lexicon()
            for answer in answers:
                existing = spelled_like(answer, lexicon)
                stored.append(combined(existing, answer, new_sense=answer.kind == 0))
                draft.put(stored[-1])
                if len(answers) > 1:
                    replaced = [e for e in existing if (e.term, e.sense) == (stored[-1].term, stored[-1].sense)]
                    lexicon = lexicon.updated(replaced, stored[-1:])
        return Stored(tuple(stored), draft.id)

    def add(self, entry: Entry, *, new_sense: bool = False, why: str = "") -> Stored:
        """Add or reject a term unasked. A person may reverse their own verdict without a conflict."""
        entry = tidied(entry)
        with self._answering("reject" if entry.status == "rejected" else "add", entry.term, why) as draft:
            existing = spelled_like(entry, self._store.lexicon())
            reverses = existing and (existing[0].status == "rejected") != (entry.status == "rejected")
            if reverses and all(self._is_own(old) for old in existing):
                for old in existing:
                    draft.remove(old)
                existing = []
            entry = combined(existing, entry, new_sense=new_sense)
            draft.put(entry)
        return Stored((entry,), draft.id)

    def edit(self, entry: Entry, /, why: str = "", **values: Any) -> Stored:
        """Change the named fields, leaving what others have changed meanwhile."""
        with self._answering("edit", entry.term, why) as draft:
            old = self.find(entry.term, entry.sense)
            if "reading" in values:
                values.setdefault("reading_certain", True)
            if values.get("word_class", old.word_class) != old.word_class:
                values.setdefault("category", None)
            new = tidied(replace(_confirmed(old), **values))
            if new.term != old.term:
                new = replace(new, tree=None, parts=(), part_readings=())
                draft.remove(old)
            self._refuse_taken_spellings(old, new)
            draft.put(new)
        return Stored((new,), draft.id)

    def confirm(self, entries: Iterable[Entry], why: str = "") -> Stored:
        """Vouch for inferred entries."""
        return self._change_each("confirm", entries, why)

    def promote(self, entries: Iterable[Entry], why: str = "") -> Stored:
        return self._change_each("promote", entries, why, status="regular")

    def demote(self, entries: Iterable[Entry], why: str = "") -> Stored:
        return self._change_each("demote", entries, why, status="provisional")

    def delete(self, entries: Iterable[Entry], why: str = "") -> Stored:
        """Forget entries, so that their terms are asked about again."""
        doomed = tuple(entries)
        with self._answering("delete", _subject(doomed), why) as draft:
            for entry in doomed:
                draft.remove(entry)
        return Stored(doomed, draft.id)

    def resolve(self, entry: Entry, resolution: Resolution, why: str = "") -> Stored:
        """Settle a conflict: keep the entry, replace it with its rival, or keep both as senses."""
        with self._answering("resolve", entry.term, why or resolution) as draft:
            old = self.find(entry.term, entry.sense)
            if (rival := old.rival) is None:
                raise MichigoError(msg("{term} has no conflict", term=old.term))
            spellings = (*old.spellings, rival.term, *rival.spellings)
            theirs = tidied(replace(rival, term=old.term, sense=old.sense, spellings=spellings))
            results = [theirs if resolution == "replace" else replace(old, rival=rival.rival)]
            if resolution == "both":
                if "rejected" in (old.status, rival.status):
                    raise MichigoError(msg("{term} cannot be both a term and rejected", term=old.term))
                last = max(sense.sense for sense in self._store.senses(old.term))
                results.append(replace(theirs, sense=last + 1, rival=None))
            for result in results:
                draft.put(result)
        return Stored(tuple(results), draft.id)

    def _change_each(self, action: str, entries: Iterable[Entry], why: str, **values: Any) -> Stored:
        asked = list(entries)
        with self._answering(action, _subject(asked), why) as draft:
            current = [now for entry in asked for now in self._store.senses(entry.term) if now.sense == entry.sense]
            for entry in current:
                if entry.status == "rejected":
                    raise MichigoError(
                        msg("{term} is rejected; add it first", term=entry.term),
                    )
                if entry.rival and action == "promote":
                    raise MichigoError(
                        msg("{term} has a conflict; resolve it first", term=entry.term),
                    )
            changed = tuple(replace(_confirmed(entry), **values) for entry in current)
            for entry in changed:
                draft.put(entry)
        return Stored(changed, draft.id)

    def _refuse_taken_spellings(self, old: Entry, new: Entry) -> None:
        lexicon = self._store.lexicon()
        fresh = set(new.keys) - set(old.keys) | ({fold(new.term)} if new.term != old.term else set())
        for other in (entry for key in fresh for entry in spelled_like(Entry(key), lexicon)):
            if other.term != old.term:
                raise MichigoError(msg("the entry {term} already has that spelling", term=other.term))

    def _is_own(self, entry: Entry) -> bool:
        people = [answer.who for answer in self._store.log.about(entry.term) if answer.action != "promote"]
        return people[-1:] == [self._store.user] and entry.rival is None

    def _answering(self, action: str, subject: str, why: str) -> AbstractContextManager[AnswerDraft]:
        return self._store.answering(action, subject, why=why, session=self._session)


def _confirmed(entry: Entry) -> Entry:
    return replace(entry, origin="confirmed") if entry.origin == "inferred" else entry


def _subject(entries: Iterable[Entry]) -> str:
    terms = [entry.term for entry in entries]
    return "、".join(terms[:3]) + (f" +{len(terms) - 3}" if len(terms) > 3 else "")
