"""What imported entries would do to a dictionary."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from assistant.exchange.cycles import closing_values
from assistant.exchange.readers import LoadedDictionary, Remark
from assistant.exchange.synonymy import lists_concepts, may_join, plain_names
from assistant.exchange.thesauri.namespaces import OWN_TERM
from assistant.locale.message import msg
from assistant.model.records.concepts import preferring
from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, texts_of, with_values, without_value
from assistant.model.records.lexicon import Lexicon
from assistant.model.records.relations import INVERSE, redirected, two_way_keys
from assistant.model.records.rules import combined, disagreements, merged, tidied
from assistant.model.records.values import HeadingLink
from assistant.model.text import fold

OnConflict = Literal["hold", "keep", "replace"]
Effect = Literal["added", "updated", "unchanged", "conflict"]
_Id = tuple[str, int]
_KEPT_APART = msg(
    "kept apart from an entry that is its synonym; `dict check` lists such pairs, and `dict merge` joins one"
)


@dataclass(frozen=True, slots=True)
class Outcome:
    file: str
    line: int | None
    effect: Effect
    entry: Entry
    """The entry afterwards. For a conflict, the earlier entry with this record as its rival."""


class Merger:
    """Lays records over a snapshot of the dictionary, without storing anything."""

    def __init__(self, lexicon: Lexicon, on_conflict: OnConflict = "hold") -> None:
        self._lexicon = lexicon
        self._on_conflict = on_conflict
        self.changed: dict[_Id, Entry] = {}
        self.notices: list[Remark] = []
        self._changed_by_key: dict[str, dict[_Id, None]] = {}
        self._changed_by_synonym: dict[str, dict[_Id, None]] = {}

    def merge(self, files: Iterable[LoadedDictionary]) -> tuple[Outcome, ...]:
        """What becomes of each record. `changed` then holds the entries to store."""
        outcomes = [outcome for loaded in files for outcome in self._merge_file(loaded)]
        if any(e.broader or e.narrower or e.synonyms or e.spellings for e in self.changed.values()):
            self._open_cycles(outcomes)
        return tuple(outcomes)

    def _merge_file(self, loaded: LoadedDictionary) -> Iterator[Outcome]:
        # Records that the file holds apart must not end up in one entry.
        matched = self._repeated(loaded) if loaded.has_senses else {}
        named = {_id(record) for _, record in loaded.records}
        joins, taken = lists_concepts(loaded.format), (named, matched) if loaded.has_senses else ()
        for line, record in loaded.records:
            if same := self._with_uri_of(record) or (self._concept_of(record, taken) if joins else None):
                record, existing = _under_term_of(same, record), [same]
            else:
                existing = self._spelled_like(record)
                existing = _free_for(record, existing, matched, named) if loaded.has_senses else existing
            effect, entry = self._place(record, existing)
            matched[_id(entry)] = _id(record)
            if effect in ("added", "updated") and self._synonymous(entry):
                self.notices.append(Remark(loaded.name, line, _KEPT_APART))
            yield Outcome(loaded.name, line, effect, entry)

    def _concept_of(self, record: Entry, taken: Iterable[Container[_Id]]) -> Entry | None:
        """The one entry that a new term is a synonym of, if the two agree. No entry is ever merged away."""
        found = self._synonymous(record) or self._naming(fold(record.term))
        if len(found) != 1 or any(_id(found[0]) in some for some in taken) or self._spelled_like(record):
            return None
        return found[0] if may_join(found[0], record) else None

    def _synonymous(self, entry: Entry) -> list[Entry]:
        """The other entries that it names as a plain synonym, or that so name it."""
        key = fold(entry.term)
        found = [other for other in self._naming(key) if key in plain_names(other)]
        found += (other for name in plain_names(entry) for other in self._under(name))
        others = (
            other for other in found if other.term != entry.term and "rejected" not in (other.status, entry.status)
        )
        return list({_id(other): other for other in others}.values())

    def _naming(self, key: str) -> list[Entry]:
        """The entries of which this is a synonym in both directions."""
        stored = self._lexicon.concepts_named(key) if key in self._lexicon.synonym_keys else ()
        changed = (self.changed[identity] for identity in self._changed_by_synonym.get(key, ()))
        found = {_id(entry): entry for entry in stored if key in two_way_keys(entry)}
        return list((found | {_id(e): e for e in changed if key in two_way_keys(_once_stored(e))}).values())

    def _open_cycles(self, outcomes: list[Outcome]) -> None:
        """Leave out each relation or label that would close a cycle of broader terms."""
        stored = {_id(entry): entry for entry in self._lexicon.entries()}
        rows = {_id(each.entry): at for at, each in enumerate(outcomes) if _id(each.entry) in self.changed}
        # Without a label, the relations that named it lead elsewhere, so the search is made again.
        while closing := dict(closing_values(stored, {at: _once_stored(e) for at, e in self.changed.items()})):
            for (term, sense, field, text), chain in closing.items():
                entry = self._keep(without_value(self.changed[term, sense], field, text))
                row = outcomes[at := rows[term, sense]]
                cause = msg(
                    "{name} is left out: broader terms would form a cycle: {chain}", name=text, chain=" → ".join(chain)
                )
                self.notices.append(Remark(row.file, row.line, cause))
                if row.effect != "conflict":
                    outcomes[at] = replace(
                        row, entry=entry, effect="unchanged" if entry == stored.get((term, sense)) else row.effect
                    )

    @cached_property
    def _by_uri(self) -> dict[str, Entry]:
        return {name: entry for entry in self._lexicon.entries() for name in (entry.uri, entry.id) if name}

    def _with_uri_of(self, record: Entry) -> Entry | None:
        """The stored concept that a record names by its URI or its identifier, whatever either is called now."""
        found = self._by_uri.get(record.uri) if record.uri else None
        if found is None and record.id and self._is_stored_id(record):
            found = self._by_uri[record.id]
        return found and self.changed.get(_id(found), found)

    def _is_stored_id(self, record: Entry) -> bool:
        """Another glossary's identifiers may be the same as these by chance, so the two must share a name too."""
        found = self._by_uri.get(record.id or "")
        return found is not None and not set(found.label_keys).isdisjoint(record.label_keys)

    def _in_own_words(self, record: Entry, entry: Entry) -> Entry:
        """A file gives each relation by the preferred term, where the entry may have it by a synonym or on the other side."""
        for field in RELATIONS:
            own = {self._preferred(name): name for name in texts_of(entry, field)}
            names = [own.get(self._preferred(name), name) for name in texts_of(record, field)]
            known = [name for name in names if name not in own.values() and self._states(name, INVERSE[field], entry)]
            record = with_values(record, field, (name for name in names if name not in known))
        return record

    def _concept_named(self, name: str) -> Entry | None:
        return self._lexicon.get(name) or next(iter(self._lexicon.concepts_named(name)), None)

    def _preferred(self, name: str) -> str:
        concept = self._concept_named(name)
        return concept.term if concept else fold(name)

    def _states(self, name: str, field: str, entry: Entry) -> bool:
        other = self._concept_named(name)
        return other is not None and entry.term in map(self._preferred, texts_of(other, field))

    def _repeated(self, loaded: LoadedDictionary) -> dict[_Id, _Id]:
        """Each entry whose meaning a record repeats, with that record. Two people may number senses differently."""
        found: dict[_Id, _Id] = {}
        for _, record in loaded.records:
            same = [
                _id(entry)
                for entry in self._spelled_like(record)
                if (entry.term, entry.definition, entry.synonyms) == (record.term, record.definition, record.synonyms)
                and _id(entry) not in found
                and not disagreements(entry, record)
            ]
            if same:
                found[_id(record) if _id(record) in same else same[0]] = _id(record)
        return found

    def _place(self, record: Entry, existing: list[Entry]) -> tuple[Effect, Entry]:
        if existing and record.origin == "inferred" and record.status != "regular":
            return "unchanged", existing[0]
        existing.sort(key=lambda entry: (entry != record, _id(entry) != _id(record)))
        if existing and existing[0] == record:
            return "unchanged", record
        if existing:
            record = _linked_to(existing[0], self._in_own_words(record, existing[0]))
        is_further = record.sense > 1 and all(entry.sense != record.sense for entry in existing)
        result = combined(existing, record, new_sense=is_further)
        before = next((entry for entry in existing if _id(entry) == _id(result)), None)
        return self._update(before, record, result) if before else ("added", self._add(result))

    def _add(self, entry: Entry) -> Entry:
        taken = {other.sense for other in self._under(entry.keys[0]) if other.term == entry.term}
        return self._keep(replace(entry, sense=max(taken) + 1) if entry.sense in taken else entry)

    def _update(self, before: Entry, record: Entry, result: Entry) -> tuple[Effect, Entry]:
        if (before.origin != "inferred" or before.status == "regular") and disagreements(before, record):
            if self._on_conflict == "replace":
                self._keep(_overruled(before, record))
            elif self._on_conflict == "hold" and result != before:
                self._keep(result)
            return "conflict", replace(before, rival=record)
        return ("unchanged", before) if result == before else ("updated", self._keep(result))

    def _keep(self, entry: Entry) -> Entry:
        self.changed[_id(entry)] = entry
        for key in entry.keys:
            self._changed_by_key.setdefault(key, {})[_id(entry)] = None
        for name in entry.synonyms:
            self._changed_by_synonym.setdefault(fold(name), {})[_id(entry)] = None
        return entry

    def _spelled_like(self, record: Entry) -> list[Entry]:
        return next(filter(None, map(self._under, record.keys)), [])

    def _under(self, key: str) -> list[Entry]:
        stored = (*self._lexicon.senses(key), *self._lexicon.rejections(key)) if self._is_stored(key) else ()
        changed = (self.changed[identity] for identity in self._changed_by_key.get(key, ()))
        return list(({_id(entry): entry for entry in stored} | {_id(entry): entry for entry in changed}).values())

    def _is_stored(self, key: str) -> bool:
        return key in self._lexicon.known_keys or key in self._lexicon.rejected_keys


def _id(entry: Entry) -> _Id:
    return entry.term, entry.sense


def _once_stored(entry: Entry) -> Entry:
    """Its new synonyms have no approver yet. Whoever imports will be that."""
    return replace(entry, provenance=()) if entry.id and entry.synonyms else entry


def _under_term_of(entry: Entry, record: Entry) -> Entry:
    """Where the two call the concept differently, the user's term stays and the file's is a synonym."""
    record = redirected(record, entry.keys, None)
    if not set(entry.keys).isdisjoint(record.keys):
        return replace(record, sense=entry.sense)
    named = replace(record, synonyms=(*record.synonyms, entry.term))
    return tidied(replace(preferring(named, entry.term), sense=entry.sense))


def _linked_to(entry: Entry, record: Entry) -> Entry:
    """An entry has one URI, so that of another vocabulary's concept is kept as a link."""
    if not (entry.uri and record.uri) or entry.uri == record.uri or record.uri.startswith(OWN_TERM):
        return record
    return replace(record, links=(*record.links, HeadingLink(record.uri, "same", record.term)))


def _free_for(record: Entry, existing: list[Entry], matched: dict[_Id, _Id], named: set[_Id]) -> list[Entry]:
    """The entries that no other record of the file has been matched with, or names."""
    free = [e for e in existing if matched.get(_id(e), _id(record)) == _id(record)]
    free = [e for e in free if e.term == record.term or _id(e) not in named]
    return [e for e in free if _id(e) in matched] or free


def _overruled(entry: Entry, record: Entry) -> Entry:
    """The record's values win, and the entry keeps those that the record is silent on."""
    winner = replace(
        record,
        term=entry.term,
        sense=entry.sense,
        uri=entry.uri or record.uri,
        spellings=(record.term, *record.spellings),
    )
    differing = disagreements(entry, record)
    if "status" in differing:
        return merged(winner, Entry(entry.term, spellings=entry.spellings))
    if "reading" in differing:
        entry = replace(entry, part_readings=())
    if "word_class" in differing:
        entry = replace(entry, category=None)
    if "relation" in differing:
        entry = replace(entry, case=None)
    return merged(winner, replace(entry, rival=None))
