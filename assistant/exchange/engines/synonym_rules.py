"""Synonyms with their direction, as both synonym formats need them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from hashlib import sha256

from assistant.exchange.readers import LoadedDictionary
from assistant.model.records.entry import Entry
from assistant.model.text import fold

# Nine digits: clear of SudachiDict's six, and wide enough for two entries hardly ever to meet.
_FIRST_GROUP, _GROUPS = 100_000_000, 900_000_000


def equivalents(entry: Entry) -> list[str]:
    """The names that find each other, the term first."""
    return list(dict.fromkeys((entry.term, *entry.spellings, *(s for s in entry.synonyms if s not in entry.one_way))))


def group_ids(entries: Iterable[Entry]) -> dict[tuple[str, int, str], int]:
    """Sudachi's group for each term and sense: under "" that of its equivalents, and one for each one-way name.

    A number comes from the entry's id, so it outlasts renaming and whatever happens to other entries.
    """
    numbers: dict[int, tuple[str, int, str]] = {}
    for entry in entries:
        for name in (*[""] * (len(equivalents(entry)) > 1), *entry.one_way):
            digest = sha256(f"{entry.id or (entry.term, entry.sense)}\t{name}".encode(errors="replace")).digest()
            number = _FIRST_GROUP + int.from_bytes(digest[:8]) % _GROUPS
            while number in numbers:
                number += 1
            numbers[number] = entry.term, entry.sense, name
    return {group: number for number, group in numbers.items()}


class SynonymRules:
    """Collects a file's groups and one-way rules, and makes entries of them."""

    def __init__(self) -> None:
        self._groups: list[tuple[int, Entry]] = []
        self._one_way: list[tuple[int, Sequence[str], Sequence[Entry]]] = []

    def add_group(self, line: int, entry: Entry) -> None:
        self._groups.append((line, entry))

    def add_one_way(self, line: int, names: Sequence[str], targets: Sequence[Entry]) -> None:
        """A query for one of the names finds the targets. That does not make the targets find each other."""
        self._one_way.append((line, names, targets))

    def store(self, loaded: LoadedDictionary) -> None:
        groups = list(self._groups)
        holding: dict[str, list[int]] = {}
        for at, (_, entry) in enumerate(groups):
            for name in equivalents(entry):
                holding.setdefault(name, []).append(at)
        for line, names, targets in self._one_way:
            found = {name for target in targets for name in equivalents(target)}
            for target in targets:
                # A group takes the rule only if the rule reaches all of it.
                at = next(
                    (at for at in holding.get(target.term, ()) if {*equivalents(groups[at][1])} <= found), len(groups)
                )
                if at == len(groups):
                    groups.append((line, target))
                    holding.setdefault(target.term, []).append(at)
                groups[at] = groups[at][0], _found_by(groups[at][1], names)
        for line, entry in sorted(groups, key=lambda group: group[0]):
            loaded.add_concept(line, entry)


def _found_by(entry: Entry, names: Sequence[str]) -> Entry:
    known = {*entry.keys, *entry.synonyms}
    new = tuple(name for name in dict.fromkeys(names) if known.isdisjoint((name, fold(name))))
    return replace(entry, synonyms=entry.synonyms + new, one_way=entry.one_way + new)
