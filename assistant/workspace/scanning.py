"""Scanning files, and the terms that they hold."""

from assistant.workspace.stores import Stores


class ScanService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
