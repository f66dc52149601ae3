"""Reading files, without storing them."""

from assistant.workspace.stores import Stores


class DocumentService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
