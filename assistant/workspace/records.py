"""The user's records."""

from assistant.workspace.stores import Stores


class RecordService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
