"""The user's dictionary as the analysers see it."""

import json
from bisect import bisect_left
from collections.abc import Iterable, Iterator, KeysView, Sequence
from functools import cached_property

from assistant.model.records.entry import Entry
from assistant.model.text import fold


class Lexicon:
    """A snapshot of the entries, matched by folded spelling.

    An entry may be held as its JSON text and is decoded when first asked for, so that a large dictionary opens quickly.
    """

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self._senses: dict[str, list[Entry | str]] = {}
        self._rejected: dict[str, list[Entry | str]] = {}
        self._naming: dict[str, set[str]] | None = None
        self._add((entry.keys, entry.status, entry) for entry in entries)

    @classmethod
    def from_rows(cls, rows: Iterable[tuple[Sequence[str], str, Entry | str]]) -> "Lexicon":
        """Each row is an entry's keys, its status, and the entry or its JSON text."""
        lexicon = cls()
        lexicon._add(rows)
        return lexicon

    def updated(self, removed: Iterable[Entry], added: Iterable[Entry]) -> "Lexicon":
        """A new snapshot, much cheaper than reading every entry again."""
        lexicon = Lexicon()
        lexicon._senses, lexicon._rejected = self._senses.copy(), self._rejected.copy()
        for entry in removed:
            table = lexicon._table(entry.status)
            for key in entry.keys:
                if others := [e for e in _decoded(table, key) if (e.term, e.sense) != (entry.term, entry.sense)]:
                    table[key] = [*others]
                else:
                    table.pop(key, None)
        added = list(added)
        lexicon._add((entry.keys, entry.status, entry) for entry in added)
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

    def rejections(self, text: str) -> list[Entry]:
        return _decoded(self._rejected, fold(text))

    def is_rejected(self, text: str) -> bool:
        return fold(text) in self._rejected

    def naming(self, text: str) -> list[Entry]:
        """The entries that have this text as their broader term or as a synonym."""
        if self._naming is None:
            self._naming = _index_names({}, self.entries())
        key = fold(text)
        entries = (entry for term in sorted(self._naming.get(key, ())) for entry in self.senses(term))
        return [entry for entry in entries if key in _names(entry)]

    def starts_an_entry(self, key: str) -> bool:
        """Whether some known spelling begins with this folded text."""
        at = bisect_left(self._sorted_keys, key)
        return at < len(self._sorted_keys) and self._sorted_keys[at].startswith(key)

    def entries(self) -> Iterator[Entry]:
        """Every provisional and regular entry once. This decodes them all, so keep it off hot paths."""
        for key in self._senses:
            yield from (entry for entry in _decoded(self._senses, key) if fold(entry.term) == key)

    @cached_property
    def _sorted_keys(self) -> list[str]:
        return sorted(self._senses)

    def _table(self, status: str) -> dict[str, list[Entry | str]]:
        return self._rejected if status == "rejected" else self._senses

    def _add(self, rows: Iterable[tuple[Sequence[str], str, Entry | str]]) -> None:
        for keys, status, entry in rows:
            table = self._table(status)
            for key in keys:
                table[key] = [*table.get(key, ()), entry]


def _names(entry: Entry) -> list[str]:
    return [fold(name) for name in (entry.broader, *entry.synonyms) if name]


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
