"""Import, export and their impact."""

from assistant.workspace.stores import Stores


class ExchangeService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
