"""A provisional entry becomes regular after conflict-free use in several later documents."""

from collections.abc import Collection, Mapping
from dataclasses import replace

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
    with store.file.writing():
        ripe = (entry for term in store.uses.add(uses, needed) for entry in store.senses(term))
        promoted = [replace(entry, status="regular") for entry in ripe if entry.status == "provisional"]
        why = f"used without conflict in {needed} later documents"
        with store.answering(AUTOMATIC, "promote", f"{len(promoted)} entries", why=why) as draft:
            for entry in promoted:
                draft.put(entry)
    return promoted
