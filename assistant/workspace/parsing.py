"""Parses and word bounds."""

from assistant.workspace.stores import Stores


class ParseService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
