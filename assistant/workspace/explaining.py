"""Hypotheses about a term."""

from assistant.workspace.stores import Stores


class ExplainService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores
