"""A provisional entry becomes regular after conflict-free use in several later documents."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property

from assistant.model.records.entry import Entry
from assistant.storage.resources import Resources

AUTOMATIC = "michigo"
"""Who the log names for a promotion by use."""


def documents_needed(resources: Resources) -> int:
    return resources.settings.number("dictionary", "promote_after", 3, at_least=1)


def record_uses(resources: Resources, uses: Mapping[str, Collection[str]]) -> list[Entry]:
    """Count documents that a scan saw for the first time, by headword, and return the entries that this promotes."""
    if not uses:
        return []
    store, needed = resources.dictionary, documents_needed(resources)
    with store.file.writing():
        ripe = (entry for term in store.uses.add(uses, needed) for entry in store.senses(term))
        promoted = [replace(entry, status="regular") for entry in ripe if entry.status == "provisional"]
        why = f"used without conflict in {needed} later documents"
        with store.answering("promote", f"{len(promoted)} entries", who=AUTOMATIC, why=why) as draft:
            for entry in promoted:
                draft.put(entry)
    return promoted


class EntryUses:
    """Hands the uses of provisional entries to promotion, and stops when an entry has had enough."""

    def __init__(self, resources: Resources) -> None:
        self._resources = resources
        self._needed = documents_needed(resources)
        self.keys = list(resources.lexicon().known_keys) if resources.dictionary.uses.any_ripening() else []
        self.documents: dict[str, set[int]] = {}
        self.promoted: list[Entry] = []

    def record(self, uses: dict[str, set[int]]) -> None:
        fresh: dict[str, list[str]] = {}
        for key in sorted(key for key in uses if key in self._headwords):
            documents = self.documents.setdefault(term := self._headwords[key], set())
            if len(documents) < self._needed:
                fresh.setdefault(term, []).extend(map(str, uses[key]))
                documents |= uses[key]
        self.promoted += record_uses(self._resources, fresh)

    @cached_property
    def _headwords(self) -> dict[str, str]:
        return self._resources.dictionary.uses.ripening_keys()
