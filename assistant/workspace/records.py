"""The user's records."""

from typing import TYPE_CHECKING

from assistant.locale.message import Message
from assistant.model.records.entry import Entry
from assistant.vocabulary.entries import Entries, EntryRevision, Resolution, Stored
from assistant.vocabulary.promotion import documents_needed
from assistant.workspace.stores import Stores

if TYPE_CHECKING:
    from assistant.vocabulary.audit import Fault
    from assistant.vocabulary.completion import Completion

__all__ = ["Entries", "EntryRevision", "RecordService", "Resolution", "Stored"]


class RecordService(Entries):
    """The entries of a workspace, with what needs the analysers or the settings."""

    def __init__(self, stores: Stores) -> None:
        super().__init__(stores.dictionary)
        self._settings = stores.settings

    def complete(self, typed: str, *, near: str = "", limit: int = 30) -> "list[Completion]":
        """Words that begin with what is typed or, with nothing typed, those most like `near`."""
        from assistant.vocabulary.completion import complete

        return complete(self._store, typed, near=near, limit=limit)

    def class_examples(self, word_class: str) -> list[Message]:
        """A few of the categories under a class, to show what it covers."""
        from assistant.knowledge.categories import categories_of_class, category_label

        return [category_label(category) for category in categories_of_class(word_class)[1:4]]

    def audit(self) -> "list[Fault]":
        """The faults of the dictionary as a whole."""
        from assistant.vocabulary.audit import audit

        return audit(self._store)

    def promotion_progress(self, entry: Entry) -> tuple[int, int] | None:
        """The later documents that have used the entry, and how many it needs. None if use cannot promote it."""
        if entry.status != "provisional" or not entry.is_vouched_for or entry.rival:
            return None
        return self._store.uses.count(entry.term), documents_needed(self._settings)
