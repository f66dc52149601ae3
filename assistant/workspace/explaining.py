"""Hypotheses about a term."""

from assistant.meaning.context.mentions import spans_of
from assistant.meaning.context.selection import MOST_ANALYSED
from assistant.meaning.in_collection import explain_term
from assistant.model.hypothesis import Explanation
from assistant.workspace.stores import Stores

__all__ = ["ExplainService", "spans_of"]


class ExplainService:
    """Explains terms with all that a workspace knows."""

    def __init__(self, stores: Stores) -> None:
        self._stores = stores

    def explain(self, term: str, context: str = "", *, sentences: int = MOST_ANALYSED) -> Explanation:
        """Ranked hypotheses from the context, the scanned text and the dictionary. Safe to call from any thread."""
        return explain_term(self._stores, term, context, sentences=sentences)
