"""Hypotheses about a term."""

from collections.abc import Iterator

from assistant.extraction.entry_keys import recall_spelling_keys
from assistant.knowledge.categories import category_label
from assistant.meaning.context.selection import MOST_ANALYSED
from assistant.meaning.hypotheses.possible_names import possible_names
from assistant.meaning.in_collection import explain_term
from assistant.model.document import Sentence
from assistant.model.hypothesis import Explanation
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.parsing.attachments import with_answers
from assistant.workspace.references import ReferenceService
from assistant.workspace.stores import Stores

__all__ = ["ExplainService", "category_label"]


class ExplainService:
    """Explains terms with all that a workspace knows."""

    def __init__(self, stores: Stores) -> None:
        self._stores = stores
        self._references = ReferenceService(stores)

    def explain(
        self, term: str, context: str = "", *, sentences: int = MOST_ANALYSED, supposing: Sentence | None = None
    ) -> Explanation:
        """Ranked hypotheses from the context, the scanned text and the dictionary. Safe to call from any thread.

        `supposing` tries the arcs of a scanned sentence as if they were the answers about its attachments.
        """
        return self._explain(term, self._stores.dictionary.lexicon(), context, sentences, supposing)

    def explain_after(self, term: str, record: Entry) -> Explanation:
        """As it would be once this new entry is stored."""
        return self._explain(term, self._stores.dictionary.lexicon().updated((), [record]), "", MOST_ANALYSED, None)

    def possible_names(self, term: str, sentences: int) -> Iterator[str]:
        """The other names that explaining an unknown term could bring, at a fraction of the cost."""
        return possible_names(term, self._stores.collection, self._stores.dictionary.lexicon(), sentences)

    def _explain(
        self, term: str, lexicon: Lexicon, context: str, sentences: int, supposing: Sentence | None
    ) -> Explanation:
        recall_spelling_keys(self._stores.collection, lexicon)
        scanned = with_answers(self._stores.collection, self._stores.dictionary, supposing)
        return explain_term(term, scanned, lexicon, context, sentences=sentences, heading=self._references.known(term))
