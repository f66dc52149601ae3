"""The user's dictionary as the analysers see it."""

import json
from bisect import bisect_left
from collections.abc import Iterable, Iterator, KeysView, Sequence
from functools import cached_property
from typing import TypeAlias

from assistant.model.records.concepts import under_label
from assistant.model.records.entry import Entry
from assistant.model.records.provenance import synonym_keys
from assistant.model.text import fold

LexiconRow: TypeAlias = tuple[Sequence[str], Sequence[str], str, Entry | str]
"""An entry's keys, its `synonym_keys`, its status, and the entry or its JSON text."""


class Lexicon:
    """A snapshot of the entries, matched by folded spelling.

    An entry may be held as its JSON text and is decoded when first asked for, so that a large dictionary opens quickly.
    """

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self._senses: dict[str, list[Entry | str]] = {}
        self._rejected: dict[str, list[Entry | str]] = {}
        self._synonyms: dict[str, list[Entry | str]] = {}
        self._naming: dict[str, set[str]] | None = None
        self._add(map(_row, entries))

    @classmethod
    def from_rows(cls, rows: Iterable[LexiconRow]) -> "Lexicon":
        """Without decoding any entry."""
        lexicon = cls()
        lexicon._add(rows)
        return lexicon

    def rows(self) -> list[LexiconRow]:
        """The provisional and regular entries as plain values, for `from_rows` in another process."""
        return [(*_row(entry)[:3], json.dumps(entry.to_compact_json())) for entry in self.entries()]

    def updated(self, removed: Iterable[Entry], added: Iterable[Entry]) -> "Lexicon":
        """A new snapshot, much cheaper than reading every entry again."""
        lexicon = Lexicon()
        lexicon._senses, lexicon._rejected = self._senses.copy(), self._rejected.copy()
        lexicon._synonyms = self._synonyms.copy()
        for entry in removed:
            _drop(lexicon._table(entry.status), entry.keys, entry)
            _drop(lexicon._synonyms, synonym_keys(entry), entry)
        added = list(added)
        lexicon._add(map(_row, added))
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
        at = bisect_left(self._sorted_keys, key)
        return at < len(self._sorted_keys) and self._sorted_keys[at].startswith(key)

    def entries(self) -> Iterator[Entry]:
        """Every provisional and regular entry once. This decodes them all, so keep it off hot paths."""
        for key in self._senses:
            yield from (entry for entry in _decoded(self._senses, key) if fold(entry.term) == key)

    @cached_property
    def _sorted_keys(self) -> list[str]:
        return sorted([*self._senses, *self._synonyms])

    def _table(self, status: str) -> dict[str, list[Entry | str]]:
        return self._rejected if status == "rejected" else self._senses

    def _add(self, rows: Iterable[LexiconRow]) -> None:
        for keys, synonyms, status, entry in rows:
            table = self._table(status)
            for key in keys:
                table[key] = [*table.get(key, ()), entry]
            for key in synonyms:
                self._synonyms[key] = [*self._synonyms.get(key, ()), entry]


def _row(entry: Entry) -> LexiconRow:
    return entry.keys, synonym_keys(entry), entry.status, entry


def _drop(table: dict[str, list[Entry | str]], keys: Iterable[str], entry: Entry) -> None:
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


def _decoded(table: dict[str, list[Entry | str]], key: str) -> list[Entry]:
    held = table.get(key, [])
    entries = [Entry.from_json(json.loads(entry)) if isinstance(entry, str) else entry for entry in held]
    held[:] = entries
    return entries
