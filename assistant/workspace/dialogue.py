"""Requests and search."""

from assistant.workspace.stores import Stores


class DialogueService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
