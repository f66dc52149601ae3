"""The queue of terms, and its sessions."""

from assistant.workspace.stores import Stores


class ReviewService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
