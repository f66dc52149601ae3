"""A provisional entry becomes regular after conflict-free use in several later documents."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property

from assistant.model.records.entry import Entry
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.settings import Settings

AUTOMATIC = "michigo"
"""Who the log names for a promotion by use."""


def documents_needed(settings: Settings) -> int:
    """In how many later documents an entry must be used."""
    return settings.number("dictionary", "promote_after", 3, at_least=1)


def record_uses(dictionary: DictionaryStore, uses: Mapping[str, Collection[str]], needed: int) -> list[Entry]:
    """Count documents that a scan saw for the first time, by headword, and return the entries that this promotes."""
    if not uses:
        return []
    with dictionary.file.writing():
        ripe = (entry for term in dictionary.uses.add(uses, needed) for entry in dictionary.senses(term))
        promoted = [replace(entry, status="regular") for entry in ripe if entry.status == "provisional"]
        why = f"used without conflict in {needed} later documents"
        with dictionary.answering("promote", f"{len(promoted)} entries", who=AUTOMATIC, why=why) as draft:
            for entry in promoted:
                draft.put(entry)
    return promoted


class EntryUses:
    """Hands the uses of provisional entries to promotion, and stops when an entry has had enough."""

    def __init__(self, dictionary: DictionaryStore, needed: int) -> None:
        self._dictionary = dictionary
        self._needed = needed
        self.keys = list(dictionary.lexicon().known_keys) if dictionary.uses.any_ripening() else []
        self.documents: dict[str, set[int]] = {}
        self.promoted: list[Entry] = []

    def record(self, uses: dict[str, set[int]]) -> None:
        fresh: dict[str, list[str]] = {}
        for key in sorted(key for key in uses if key in self._headwords):
            documents = self.documents.setdefault(term := self._headwords[key], set())
            if len(documents) < self._needed:
                fresh.setdefault(term, []).extend(map(str, uses[key]))
                documents |= uses[key]
        self.promoted += record_uses(self._dictionary, fresh, self._needed)

    @cached_property
    def _headwords(self) -> dict[str, str]:
        return self._dictionary.uses.ripening_keys()
