"""Answers, undo and backups."""

from pathlib import Path

from assistant.model.progress import Warn, no_warning
from assistant.model.records.answer import Answer
from assistant.storage.location import workspace_folder
from assistant.vocabulary.undo import Undone, undo
from assistant.workspace.stores import Stores

__all__ = ["HistoryService", "Undone", "restore"]


class HistoryService:
    """The log of a workspace's answers, and its backups."""

    def __init__(self, stores: Stores) -> None:
        self._folder = stores.folder
        self._dictionary = stores.dictionary

    def latest(self, limit: int) -> list[Answer]:
        """The latest answers, newest first."""
        return self._dictionary.log.latest(limit)

    def revision(self) -> int:
        """A number that changes whenever anyone stores anything in the dictionary."""
        return self._dictionary.log.revision()

    def undo(self, number: int | None = None) -> Undone:
        """Take back the numbered answer, or this user's latest."""
        return undo(self._dictionary, number)

    def back_up(self, target: Path | None = None, *, with_collection: bool = True) -> Path:
        """Write a zip file, by default into the workspace's backups folder, and return its path."""
        from assistant.storage.backups import back_up

        return back_up(self._folder, target, with_collection=with_collection)


def restore(workspace: Path | None, backup: Path, warn: Warn = no_warning) -> Path:
    """Bring back a backup, and return where the replaced files are kept. The workspace may be too damaged to open."""
    from assistant.storage import backups

    return backups.restore(workspace_folder(workspace), backup, warn)
