"""Changing entries within one answer, so that the references between them stay right."""

from collections.abc import Iterable
from dataclasses import replace

from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, several, texts_of, with_value, with_values, without_value
from assistant.model.records.provenance import provenance_of
from assistant.model.records.relations import INVERSE, redirected, stated_relations
from assistant.model.records.rules import tidied
from assistant.model.text import fold
from assistant.storage.dictionary import AnswerDraft, DictionaryStore
from assistant.vocabulary.network import EntryNetwork


class Editor:
    """Whatever it refuses takes the whole answer back, since that is one transaction."""

    def __init__(self, dictionary: DictionaryStore, draft: AnswerDraft, *, drops_proposed: bool = False) -> None:
        """With `drops_proposed`, an impossible relation that no person typed is left out, not refused."""
        self._drops_proposed = drops_proposed
        self.dictionary, self.draft = dictionary, draft
        self.network = EntryNetwork(dictionary)
        self.merged: list[str] = []

    def current(self, entry: Entry) -> Entry | None:
        """The entry as it is stored at this moment."""
        return next((now for now in self.dictionary.senses(entry.term) if now.sense == entry.sense), None)

    def put(self, entry: Entry, before: Entry | None = None) -> Entry:
        """Store an entry that was as `before`. One that would be its own broader term, however remotely, is refused."""
        entry = self._store(self._listed_apart(entry, before))
        if entry.status == "rejected":
            return entry
        while fault := self._impossible_relation(entry, before):
            field, name, reason = fault
            mark = provenance_of(entry, field, name)
            if not self._drops_proposed or mark is None or mark.source == "user":
                raise MichigoError(reason)
            entry = self._store(without_value(entry, field, name))
        return self._hand_down(entry, before)

    def remove(self, entry: Entry) -> None:
        """Its name stays in the relations that others state, as a term without an entry."""
        self.draft.remove(entry)
        self.network.note(entry.term, entry.sense, None)

    def replace(self, old: Entry, new: Entry) -> Entry:
        """Store a new version. If its term is new, the relations that named the old one follow."""
        self._refuse_taken_spellings(old, new)
        if new.term != old.term:
            keys = self.spellings_to(old)
            self.remove(old)
            self.redirect(keys, stored := self._store(self._listed_apart(new, old)))
            new = self.current(stored) or stored
        return self.put(new, old)

    def spellings_to(self, entry: Entry) -> list[str]:
        """The entry's own folded spellings, without those by which a relation reaches a homograph."""
        found = ((key, self.network.resolve(key)) for key in (*entry.keys, fold(entry.headword)))
        return [key for key, named in found if named is None or named.headword == entry.headword]

    def redirect(self, keys: list[str], to: Entry) -> None:
        """Make every relation to these folded labels name this entry."""
        for other in self._stating(keys):
            self._store(tidied(redirected(other, keys, None if other.term == to.term else to.headword)))

    def relate(self, old: Entry, new: Entry) -> Entry:
        """`new` is an edit of `old` in full. Drop from the others what it drops, and leave to them what they state."""
        full, keys = self.network.in_full(old), self.network.keys_to(old)
        for field in RELATIONS:
            wanted = texts_of(new, field)
            kept = {named.headword for name in wanted if (named := self.network.resolve(name))}
            for other in self._stating(keys, INVERSE[field]):
                if other.headword not in kept:
                    self._store(redirected(other, keys, None, [INVERSE[field]]))
            theirs = set(texts_of(full, field)) - set(texts_of(old, field))
            new = with_values(new, field, (name for name in wanted if name not in theirs))
        return new

    def _store(self, entry: Entry) -> Entry:
        stored = self.draft.put(entry)
        self.network.note(stored.term, stored.sense, stored)
        return stored

    def _stating(self, keys: Iterable[str], field: str | None = None) -> list[Entry]:
        names = dict.fromkeys(relation[:2] for relation in self.dictionary.relations.to(keys, field))
        return [entry for term, sense in names if (entry := self.current(Entry(term, sense=sense)))]

    def _listed_apart(self, entry: Entry, before: Entry | None) -> Entry:
        """A typed 教育、読書 is two terms, unless an entry or another vocabulary has it as one."""

        def parts(field: str, name: str) -> tuple[str, ...]:
            mark = provenance_of(entry, field, name)
            is_whole = (mark and mark.source != "user") or (before and name in texts_of(before, field))
            return (name,) if is_whole or self.network.resolve(name) else several(name)

        for field in RELATIONS:
            entry = with_values(entry, field, [part for name in texts_of(entry, field) for part in parts(field, name)])
        return tidied(entry)

    def _hand_down(self, entry: Entry, before: Entry | None) -> Entry:
        """A narrower term that is an entry takes the relation as its own broader term, where the analysers look."""
        handed = []
        for name in entry.narrower:
            child = self.network.resolve(name)
            if child and not (before and name in before.narrower):
                if not set(map(fold, child.broader_terms)) & set(self.network.keys_to(entry)):
                    mark = provenance_of(entry, "narrower", name)
                    self._store(tidied(with_value(child, "broader", entry.headword, mark.source if mark else "user")))
                handed.append(name)
        return (
            self._store(replace(entry, narrower=tuple(n for n in entry.narrower if n not in handed)))
            if handed
            else entry
        )

    def _impossible_relation(self, entry: Entry, before: Entry | None) -> tuple[str, str, Message] | None:
        """Its field, its term and what is wrong with it."""
        for field, name in self._new_relations(entry, before):
            if field == "related":
                if (named := self.network.resolve(name)) and named.headword == entry.headword:
                    reason = msg(
                        "{name} is a label of {term}, so it cannot be a related term", name=name, term=entry.term
                    )
                    return field, name, reason
                continue
            child, parent = (entry.headword, name) if field == "broader" else (name, entry.headword)
            if path := self.network.path_up(parent, child):
                return field, name, msg("broader terms would form a cycle: {chain}", chain=" → ".join((child, *path)))
        return None

    def _new_relations(self, entry: Entry, before: Entry | None) -> list[tuple[str, str]]:
        """Old ones are not tested, so that a cycle from an import can be mended step by step. A new label renews them."""
        if before and set(entry.label_keys) <= set(before.label_keys):
            old = set(stated_relations(before))
            return [relation for relation in stated_relations(entry) if relation not in old]
        above = [("broader", relation.headword) for relation in self.network.stated_about(entry, "narrower")]
        return [*stated_relations(entry), *above]

    def _refuse_taken_spellings(self, old: Entry, new: Entry) -> None:
        fresh = set(new.keys) - set(old.keys) | ({fold(new.term)} if new.term != old.term else set())
        for other in (entry for key in sorted(fresh) for entry in self.network.spelled(key)):
            if other.term != old.term:
                raise MichigoError(msg("the entry {term} already has that spelling", term=other.term))
