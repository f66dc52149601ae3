"""The user's dictionary as the analysers see it."""

import json
from bisect import bisect_left
from collections.abc import Iterable, Iterator, KeysView, Sequence
from functools import cached_property

from assistant.model.entry import Entry
from assistant.model.text import fold


class Lexicon:
    """A snapshot of the entries, matched by folded spelling.

    An entry may be held as its JSON text and is decoded when first asked for, so that a large dictionary opens quickly.
    """

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self._senses: dict[str, list[Entry | str]] = {}
        self._rejected: set[str] = set()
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
            for key in entry.keys:
                if entry.status == "rejected":
                    lexicon._rejected.discard(key)
                elif others := [e for e in lexicon._decoded(key) if (e.term, e.sense) != (entry.term, entry.sense)]:
                    lexicon._senses[key] = [*others]
                else:
                    lexicon._senses.pop(key, None)
        lexicon._add((entry.keys, entry.status, entry) for entry in added)
        return lexicon

    def __len__(self) -> int:
        return len(self._senses)

    @property
    def known_keys(self) -> KeysView[str]:
        """The folded spellings of every provisional or regular entry."""
        return self._senses.keys()

    @property
    def rejected_keys(self) -> set[str]:
        return self._rejected

    def senses(self, text: str) -> list[Entry]:
        """The provisional and regular entries that are spelled so, first sense first."""
        return sorted(self._decoded(fold(text)), key=lambda entry: entry.sense)

    def get(self, text: str) -> Entry | None:
        return next(iter(self.senses(text)), None)

    def is_rejected(self, text: str) -> bool:
        return fold(text) in self._rejected

    def starts_an_entry(self, key: str) -> bool:
        """Whether some known spelling begins with this folded text."""
        at = bisect_left(self._sorted_keys, key)
        return at < len(self._sorted_keys) and self._sorted_keys[at].startswith(key)

    def entries(self) -> Iterator[Entry]:
        """Every provisional and regular entry once. This decodes them all, so keep it off hot paths."""
        for key in self._senses:
            yield from (entry for entry in self._decoded(key) if fold(entry.term) == key)

    @cached_property
    def _sorted_keys(self) -> list[str]:
        return sorted(self._senses)

    def _add(self, rows: Iterable[tuple[Sequence[str], str, Entry | str]]) -> None:
        for keys, status, entry in rows:
            for key in keys:
                if status == "rejected":
                    self._rejected.add(key)
                else:
                    self._senses[key] = [*self._senses.get(key, ()), entry]

    def _decoded(self, key: str) -> list[Entry]:
        held = self._senses.get(key, [])
        entries = [Entry.from_json(json.loads(entry)) if isinstance(entry, str) else entry for entry in held]
        held[:] = entries
        return entries
