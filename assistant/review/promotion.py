"""A provisional entry becomes regular after conflict-free use in several later documents."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import islice

from assistant.model.entry import Entry
from assistant.review.resources import Resources

AUTOMATIC = "michigo"
"""Who the log names for a promotion by use."""


def documents_needed(resources: Resources) -> int:
    return resources.settings.number("dictionary", "promote_after", 3, at_least=1)


def record_uses(resources: Resources, uses: Mapping[str, Collection[str]]) -> list[Entry]:
    """Count documents that a scan saw for the first time, by headword, and return the entries that this promotes."""
    if not uses:
        return []
    store, needed = resources.dictionary, documents_needed(resources)
    promoted = []
    with store.file.writing():
        for term, documents in uses.items():
            senses = [entry for entry in store.senses(term) if entry.status != "rejected"]
            # With several senses, a use does not show which one was meant.
            if len(senses) != 1 or not _can_ripen(senses[0]):
                continue
            store.uses.add(term, islice(sorted(documents), needed))
            if store.uses.count(term) >= needed:
                promoted.append(replace(senses[0], status="regular"))
        why = f"used without conflict in {needed} later documents"
        with store.answering(AUTOMATIC, "promote", f"{len(promoted)} entries", why=why) as draft:
            for entry in promoted:
                draft.put(entry)
    return promoted


def _can_ripen(entry: Entry) -> bool:
    return entry.status == "provisional" and entry.is_vouched_for and entry.rival is None
