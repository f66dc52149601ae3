"""Adding and changing the user's entries. Each call is one answer, which can be undone."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, Literal

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.concepts import preferring, renamed
from assistant.model.records.entry import Entry
from assistant.model.records.fields import (
    RELATIONS,
    SYNONYM_KINDS,
    FieldValue,
    edited,
    several,
    text_of,
    texts_of,
    values_of,
    with_value,
)
from assistant.model.records.provenance import approved
from assistant.model.records.relations import term_and_sense
from assistant.model.records.rules import combined, tidied
from assistant.model.records.values import Citation
from assistant.model.text import fold
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary import merging
from assistant.vocabulary.editor import Editor
from assistant.vocabulary.lookup import EntryLookup, EntryRevision, spelled_like

__all__ = ["Entries", "EntryRevision", "Resolution", "Stored", "spelled_like"]

Resolution = Literal["keep", "replace", "both"]


@dataclass(frozen=True, slots=True)
class Stored:
    entries: tuple[Entry, ...]
    answer: int | None
    """The number to undo it by. None if it changed nothing."""
    merged: tuple[str, ...] = ()
    """The terms that it made synonyms of a concept, in place of entries of their own."""

    @property
    def entry(self) -> Entry:
        return self.entries[0]


class Entries(EntryLookup):
    """Naming an entry as a synonym merges the two, so a stored entry may have another term than the answer had."""

    def __init__(self, dictionary: DictionaryStore, session: int | None = None) -> None:
        super().__init__(dictionary)
        self._session = session

    def answer(self, entries: Iterable[Entry], action: str = "accept", why: str = "") -> Stored:
        """Store answers to questions as one step. One that contradicts an entry holds that entry back."""
        answers = [tidied(entry) for entry in entries]
        with self._editing(action, _subject(answers), why) as editor:
            stored = [_take(editor, _typed(a) if action == "define" else a, new_sense=a.kind == 0) for a in answers]
            stored = [editor.current(entry) or editor.network.resolve(entry.term) or entry for entry in stored]
        return _stored(editor, *stored)

    def add(self, entry: Entry, *, new_sense: bool = False, why: str = "") -> Stored:
        """Add or reject a term unasked. A person may reverse their own verdict without a conflict."""
        entry = _typed(tidied(entry))
        with self._editing("reject" if entry.status == "rejected" else "add", entry.term, why) as editor:
            existing = _spelled_like(editor, entry)
            reverses = existing and (existing[0].status == "rejected") != (entry.status == "rejected")
            if reverses and all(self._is_own(old) for old in existing):
                for old in existing:
                    editor.remove(old)
            entry = _take(editor, entry, new_sense=new_sense)
        return _stored(editor, entry)

    def edit(self, entry: Entry, /, why: str = "", **values: Any) -> Stored:
        """Replace the named fields as `fields.edited` does, leaving what others have changed meanwhile."""
        with self._editing("edit", entry.term, why) as editor:
            stored = self._edit(editor, entry, values)
        return _stored(editor, stored)

    def link(self, entry: Entry, /, why: str = "", *, remove: bool = False, **values: Sequence[FieldValue]) -> Stored:
        """Add values to fields and keep the others there, or remove these values."""
        with self._editing("edit", entry.term, why) as editor:
            full = editor.network.in_full(self.find(entry.term, entry.sense))
            changes = {field: _linked(full, field, given, remove) for field, given in values.items()}
            if remove and "synonyms" in values:
                changes |= {kind: _without(getattr(full, kind), values["synonyms"]) for kind in SYNONYM_KINDS}
            stored = self._edit(editor, entry, changes)
        return _stored(editor, stored)

    def cite(self, entry: Entry, example: Citation) -> Stored:
        """Make a scanned sentence the entry's example."""
        with self._editing("edit", entry.term, "") as editor:
            old = self.find(entry.term, entry.sense)
            stored = editor.put(with_value(old, "example", example, "text"), old)
        return _stored(editor, stored)

    def move(self, entries: Iterable[Entry], broader: str, why: str = "", *, instead_of: str | None = None) -> Stored:
        """Put entries under these typed broader terms, or at the top, in place of one that they have or of all."""
        asked, moved = list(entries), []
        with self._editing("move", _subject(asked), why) as editor:
            for entry in asked:
                full = editor.network.in_full(self.find(entry.term, entry.sense))
                kept = _without_broader(editor, full, instead_of) if instead_of else ()
                moved.append(self._edit(editor, entry, {"broader": (*kept, broader)}))
        return Stored(tuple(moved), editor.draft.id)

    def merge(self, preferred: Entry, others: Iterable[Entry], why: str = "") -> Stored:
        """Make one concept of several. One that is not stored is taken as it is given, so a mere term will do."""
        others = list(others)
        with self._editing("merge", f"{_subject(others)} → {preferred.term}", why) as editor:
            concept = _stored_form(editor, preferred)
            for other in others:
                concept = merging.merge(editor, concept, _stored_form(editor, other))
        return _stored(editor, concept)

    def merge_terms(self, preferred: str, others: Sequence[str], why: str = "") -> Stored:
        """`merge` by name. A term with several senses must say which, as in IR (2). At least one must be an entry."""
        entries = [self._one_sense(name) for name in (preferred, *others)]
        if not any(entry.id for entry in entries):
            raise MichigoError(msg("{name} is not in the dictionary", name=preferred))
        return self.merge(entries[0], entries[1:], why)

    def split(self, entry: Entry, label: str, why: str = "") -> Stored:
        """Make a synonym or spelling an entry of its own. The result has the concept and then that entry."""
        with self._editing("split", f"{entry.term} / {label}", why) as editor:
            both = merging.split(editor, self.find(entry.term, entry.sense), label.strip())
        return Stored(both, editor.draft.id)

    def prefer(self, entry: Entry, label: str, why: str = "") -> Stored:
        """Make a synonym or spelling the preferred form. The identifier stays, and every reference follows."""
        with self._editing("prefer", f"{entry.term} → {label}", why) as editor:
            if fold(label.strip()) not in self.find(entry.term, entry.sense).label_keys:
                raise MichigoError(msg("{label} is no synonym or spelling of {term}", label=label, term=entry.term))
            stored = self._edit(editor, entry, {"term": label})
        return _stored(editor, stored)

    def confirm(self, entries: Iterable[Entry], why: str = "") -> Stored:
        """Vouch for inferred entries, and for values that nobody had approved."""
        return self._change_each("confirm", entries, why)

    def promote(self, entries: Iterable[Entry], why: str = "") -> Stored:
        return self._change_each("promote", entries, why, status="regular")

    def demote(self, entries: Iterable[Entry], why: str = "") -> Stored:
        return self._change_each("demote", entries, why, status="provisional")

    def delete(self, entries: Iterable[Entry], why: str = "") -> Stored:
        """Forget entries, so that their terms are asked about again."""
        doomed = tuple(entries)
        with self._editing("delete", _subject(doomed), why) as editor:
            for entry in doomed:
                editor.draft.remove(entry)
        return Stored(doomed, editor.draft.id)

    def resolve(self, entry: Entry, resolution: Resolution, why: str = "") -> Stored:
        """Settle a conflict: keep the entry, replace it with its rival, or keep both as senses."""
        with self._editing("resolve", entry.term, why or resolution) as editor:
            old = self.find(entry.term, entry.sense)
            if (rival := old.rival) is None:
                raise MichigoError(msg("{term} has no conflict", term=old.term))
            spellings = (*old.spellings, rival.term, *rival.spellings)
            theirs = tidied(
                replace(rival, term=old.term, sense=old.sense, spellings=spellings, uri=old.uri or rival.uri)
            )
            results = [theirs if resolution == "replace" else replace(old, rival=rival.rival)]
            if resolution == "both":
                if "rejected" in (old.status, rival.status):
                    raise MichigoError(msg("{term} cannot be both a term and rejected", term=old.term))
                last = max(sense.sense for sense in self._store.senses(old.term))
                results.append(replace(theirs, sense=last + 1, rival=None, id=None, uri=None))
            results = [editor.put(result, old) for result in results]
        return Stored(tuple(results), editor.draft.id)

    def _change_each(self, action: str, entries: Iterable[Entry], why: str, **values: Any) -> Stored:
        asked = list(entries)
        with self._editing(action, _subject(asked), why) as editor:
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
            vouched = (approved(entry, self._store.user) if action == "confirm" else entry for entry in current)
            changed = tuple(editor.draft.put(replace(_confirmed(entry), **values)) for entry in vouched)
        return Stored(changed, editor.draft.id)

    def _one_sense(self, name: str) -> Entry:
        if (numbered := term_and_sense(name)) and (entry := self.named(*numbered)):
            return entry
        found = spelled_like(entry := tidied(Entry(name)), lexicon := self._store.lexicon())
        if len(found) > 1:
            raise MichigoError(msg('{term} has several senses; say which, as in "{term} (1)"', term=name))
        return next(iter(found or lexicon.concepts_named(name)), self._store.identified(entry.term) or entry)

    def _edit(self, editor: Editor, entry: Entry, values: dict[str, Any]) -> Entry:
        old = self.find(entry.term, entry.sense)
        old = editor.current(old) or old
        new = _confirmed(editor.network.in_full(old))
        if (term := values.pop("term", old.term).strip()) != old.term:
            new = preferring(new, term) if fold(term) in old.label_keys else renamed(new, term)
        new = editor.relate(old, tidied(edited(new, **values)))
        stored = editor.replace(old, new)
        return merging.with_its_synonyms(editor, stored, replace(old, synonyms=(old.term, *old.synonyms)))

    def _is_own(self, entry: Entry) -> bool:
        people = [answer.who for answer in self._store.log.about(entry.term) if answer.action != "promote"]
        return people[-1:] == [self._store.user] and entry.rival is None

    @contextmanager
    def _editing(self, action: str, subject: str, why: str) -> Iterator[Editor]:
        with self._store.answering(action, subject, why=why, session=self._session) as draft:
            yield Editor(self._store, draft, drops_proposed=action in ("accept", "define"))


def _stored(editor: Editor, *entries: Entry) -> Stored:
    return Stored(entries, editor.draft.id, tuple(editor.merged))


def _take(editor: Editor, answer: Entry, *, new_sense: bool) -> Entry:
    existing = _spelled_like(editor, answer)
    may_merge = answer.is_vouched_for and not new_sense
    if may_merge and not existing and (concept := merging.into_its_concept(editor, answer)):
        return concept
    result = combined(existing, answer, new_sense=new_sense)
    before = editor.current(result)
    stored = editor.put(result, before)
    return merging.with_its_synonyms(editor, stored, before) if may_merge else stored


def _spelled_like(editor: Editor, entry: Entry) -> list[Entry]:
    return next(filter(None, map(editor.network.spelled, entry.keys)), [])


def _stored_form(editor: Editor, entry: Entry) -> Entry:
    entry = tidied(entry)
    found = editor.current(entry) or next(iter(editor.network.spelled(entry.term)), None)
    return found or editor.network.resolve(entry.term) or entry


def _typed(entry: Entry) -> Entry:
    return replace(entry, definition_from="user") if entry.definition and not entry.definition_from else entry


def _linked(entry: Entry, field: str, given: Sequence[FieldValue], remove: bool) -> tuple[FieldValue, ...]:
    if not remove:
        return (*values_of(entry, field), *given)
    present = set(map(fold, entry.synonyms if field == "synonyms" else texts_of(entry, field)))
    if field in RELATIONS:
        given = [part for text in map(text_of, given) for part in several(text, texts_of(entry, field))]
    if missing := [text for text in map(text_of, given) if fold(text) not in present]:
        raise MichigoError(msg("{term} does not have {value} there", term=entry.term, value=missing[0]))
    return _without(values_of(entry, field), given)


def _without_broader(editor: Editor, entry: Entry, name: str) -> tuple[FieldValue, ...]:
    left = editor.network.resolve(name)
    kept = _without(entry.broader_terms, editor.network.keys_to(left) if left else [name])
    if kept == entry.broader_terms:
        raise MichigoError(msg("{term} does not have {value} there", term=entry.term, value=name))
    return kept


def _without(values: Iterable[FieldValue], gone: Iterable[FieldValue]) -> tuple[FieldValue, ...]:
    keys = {fold(text_of(value)) for value in gone}
    return tuple(value for value in values if fold(text_of(value)) not in keys)


def _confirmed(entry: Entry) -> Entry:
    return replace(entry, origin="confirmed") if entry.origin == "inferred" else entry


def _subject(entries: Iterable[Entry]) -> str:
    terms = [entry.term for entry in entries]
    return "、".join(terms[:3]) + (f" +{len(terms) - 3}" if len(terms) > 3 else "")
