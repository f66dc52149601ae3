"""Checking text, and corrected copies."""

from assistant.workspace.stores import Stores


class ProofreadingService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
