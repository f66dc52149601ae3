"""The user's dictionary as the analysers see it."""

import json
from bisect import bisect_left
from collections.abc import Iterable, Iterator, KeysView, Sequence
from functools import cached_property
from itertools import chain, compress, repeat
from operator import is_not, itemgetter, not_
from typing import NamedTuple, TypeAlias

from assistant.model.records.concepts import under_label
from assistant.model.records.entry import Entry
from assistant.model.records.provenance import synonym_keys
from assistant.model.text import fold

_Table: TypeAlias = dict[str, Entry | bytes | list[Entry | bytes]]
"""By key: an entry or its JSON, or a list of them."""


class LexiconColumns(NamedTuple):
    """Entries as plain values, with a row for each."""

    keys: Sequence[str]
    """One a line."""
    synonyms: Sequence[str]
    """Its `synonym_keys`, one a line."""
    rejected: Sequence[bool]
    bodies: Sequence[bytes]
    """As JSON."""


class KeyGroups:
    """Keys by their first or last character. A group is sorted when first asked for, which spares sorting them all."""

    def __init__(self, keys: list[str], *, backwards: bool = False) -> None:
        self._keys, self._step = keys if all(keys) else list(filter(None, keys)), -1 if backwards else 1
        self._initials = "".join(map(itemgetter(-backwards), self._keys))
        self._groups: dict[str, list[str]] = {}

    def under(self, character: str) -> list[str]:
        """Those that begin with it, or written backwards those that end with it."""
        if (group := self._groups.get(character)) is None:
            group, at = [], -1
            while character and (at := self._initials.find(character, at + 1)) >= 0:
                group.append(self._keys[at][:: self._step])
            self._groups[character] = group = sorted(group)
        return group


class Lexicon:
    """A snapshot of the entries, matched by folded spelling.

    An entry may be held as its JSON text and is decoded when first asked for, so that a large dictionary opens quickly.
    """

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self._senses: _Table = {}
        self._rejected: _Table = {}
        self._synonyms: _Table = {}
        self._naming: dict[str, set[str]] | None = None
        self._add(entries)

    @classmethod
    def from_columns(cls, columns: LexiconColumns) -> "Lexicon":
        """Without decoding any entry."""
        lexicon, (keys, synonyms, rejected, bodies) = cls(), columns
        lexicon._senses = _table_of(keys, bodies, list(map(not_, rejected)))
        lexicon._rejected = _table_of(keys, bodies, rejected)
        lexicon._synonyms = _table_of(synonyms, bodies, synonyms)
        return lexicon

    def columns(self) -> LexiconColumns:
        """The provisional and regular entries, for `from_columns` in another process."""
        entries = list(self.entries())
        return LexiconColumns(
            ["\n".join(entry.keys) for entry in entries],
            ["\n".join(synonym_keys(entry)) for entry in entries],
            [False] * len(entries),
            [json.dumps(entry.to_compact_json()).encode() for entry in entries],
        )

    def updated(self, removed: Iterable[Entry], added: Iterable[Entry]) -> "Lexicon":
        """A new snapshot, much cheaper than reading every entry again."""
        lexicon = Lexicon()
        lexicon._senses, lexicon._rejected = self._senses.copy(), self._rejected.copy()
        lexicon._synonyms = self._synonyms.copy()
        for entry in removed:
            _drop(lexicon._table(entry.status), entry.keys, entry)
            _drop(lexicon._synonyms, synonym_keys(entry), entry)
        added = list(added)
        lexicon._add(added)
        if self._naming is not None:
            # Shared between snapshots: it only grows, and `naming` checks what it finds there.
            lexicon._naming = _index_names(self._naming, added)
        return lexicon

    def __len__(self) -> int:
        return len(self._senses)

    @property
    def known_keys(self) -> KeysView[str]:
        """The folded spellings of every provisional or regular entry."""
        return self._senses.keys()

    @property
    def rejected_keys(self) -> KeysView[str]:
        return self._rejected.keys()

    def senses(self, text: str) -> list[Entry]:
        """The provisional and regular entries that are spelled so, first sense first."""
        return sorted(_decoded(self._senses, fold(text)), key=lambda entry: entry.sense)

    def get(self, text: str) -> Entry | None:
        return next(iter(self.senses(text)), None)

    @property
    def synonym_keys(self) -> KeysView[str]:
        """The folded synonyms of the entries. They are known words too, though `get` finds no entry for them."""
        return self._synonyms.keys()

    def is_label(self, key: str) -> bool:
        """Whether this folded text is a term, spelling or synonym of some entry."""
        return key in self._senses or key in self._synonyms

    def concepts_named(self, text: str) -> list[Entry]:
        """The entries that have this text as a synonym."""
        return sorted(_decoded(self._synonyms, fold(text)), key=lambda entry: (entry.sense, entry.term))

    def word(self, text: str) -> Entry | None:
        """`get`, or else the concept of a synonym with that as its term and that one's reading. Never store it."""
        return self.get(text) or next((under_label(entry, text) for entry in self.concepts_named(text)), None)

    def rejections(self, text: str) -> list[Entry]:
        return _decoded(self._rejected, fold(text))

    def is_rejected(self, text: str) -> bool:
        return fold(text) in self._rejected

    def naming(self, text: str) -> list[Entry]:
        """The entries that have this text as a broader term or as a synonym."""
        if self._naming is None:
            self._naming = _index_names({}, self.entries())
        key = fold(text)
        entries = (entry for term in sorted(self._naming.get(key, ())) for entry in self.senses(term))
        return [entry for entry in entries if key in _names(entry)]

    def starts_an_entry(self, key: str) -> bool:
        """Whether some known spelling or synonym begins with this folded text."""
        keys = self._by_initial.under(key[:1])
        at = bisect_left(keys, key)
        return (at < len(keys) and keys[at].startswith(key)) or (not key and bool(self._senses))

    def entries(self) -> Iterator[Entry]:
        """Every provisional and regular entry once. This decodes them all, so keep it off hot paths."""
        for key in self._senses:
            yield from (entry for entry in _decoded(self._senses, key) if fold(entry.term) == key)

    @cached_property
    def _by_initial(self) -> KeyGroups:
        return KeyGroups([*self._senses, *self._synonyms])

    def _table(self, status: str) -> _Table:
        return self._rejected if status == "rejected" else self._senses

    def _add(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            for table, keys in ((self._table(entry.status), entry.keys), (self._synonyms, synonym_keys(entry))):
                for key in keys:
                    table[key] = [*_held(table, key), entry]


def _table_of(keys: Sequence[str], bodies: Sequence[bytes], wanted: Sequence[object]) -> _Table:
    """Of the wanted rows. Only a key that several share takes a step in Python."""
    rows, owners = list(compress(keys, wanted)), list(compress(bodies, wanted))
    if (text := "\n".join(rows)).count("\n") >= len(rows) > 0:
        owners = list(chain.from_iterable(map(repeat, owners, [row.count("\n") + 1 for row in rows])))
        rows = text.split("\n")
    table: _Table = {}
    is_shared = list(map(is_not, map(table.setdefault, rows, owners), owners))
    for key, body in zip(compress(rows, is_shared), compress(owners, is_shared), strict=True):
        table[key] = [*_held(table, key), body]
    return table


def _held(table: _Table, key: str) -> list[Entry | bytes]:
    held = table.get(key, [])
    return held if isinstance(held, list) else [held]


def _drop(table: _Table, keys: Iterable[str], entry: Entry) -> None:
    for key in keys:
        if others := [e for e in _decoded(table, key) if (e.term, e.sense) != (entry.term, entry.sense)]:
            table[key] = [*others]
        else:
            table.pop(key, None)


def _names(entry: Entry) -> list[str]:
    return [fold(name) for name in (*entry.broader_terms, *entry.synonyms)]


def _index_names(index: dict[str, set[str]], entries: Iterable[Entry]) -> dict[str, set[str]]:
    for entry in entries:
        for name in _names(entry):
            index.setdefault(name, set()).add(entry.term)
    return index


def _decoded(table: _Table, key: str) -> list[Entry]:
    if key not in table:
        return []
    entries = [Entry.from_json(json.loads(one)) if isinstance(one, bytes) else one for one in _held(table, key)]
    table[key] = [*entries]
    return entries
