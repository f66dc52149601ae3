"""Scanning files, and the terms that they hold."""

from assistant.scanning.scanner import Scanner, ScanResult
from assistant.workspace.stores import Stores

__all__ = ["ScanResult", "ScanService"]


class ScanService(Scanner):
    """The scanner of a workspace."""

    def __init__(self, stores: Stores) -> None:
        super().__init__(stores.collection, stores.dictionary, stores.settings)
