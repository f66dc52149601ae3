"""Answers, undo and backups."""

from assistant.workspace.stores import Stores


class HistoryService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
