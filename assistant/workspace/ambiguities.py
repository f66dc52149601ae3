"""The queue of doubtful parses."""

from assistant.workspace.stores import Stores


class AmbiguityService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
