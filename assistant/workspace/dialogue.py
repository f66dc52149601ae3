"""Requests and search."""

from assistant.dialogue import transcript
from assistant.dialogue.conversation import LONGEST_REQUEST, Conversation
from assistant.dialogue.reply import Reply
from assistant.dialogue.terms.facts import TermLookup
from assistant.dialogue.transcript import Paragraph
from assistant.dialogue.unknown_words import UnknownWords
from assistant.documents.term_lists import read_request_list
from assistant.extraction.entry_keys import recall_spelling_keys
from assistant.vocabulary.entries import Entries
from assistant.workspace.explaining import ExplainService
from assistant.workspace.references import ReferenceService
from assistant.workspace.scanning import ScanService
from assistant.workspace.stores import Stores

__all__ = [
    "LONGEST_REQUEST",
    "Conversation",
    "DialogueService",
    "Paragraph",
    "Reply",
    "read_request_list",
    "transcript",
]


class DialogueService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores

    def conversation(self, *, limit: int = 10, session: int | None = None) -> Conversation:
        """A new conversation that lists `limit` documents a page. Its answers are logged under the session."""
        stores = self._stores
        dictionary, collection, explaining = stores.dictionary, stores.collection, ExplainService(stores)
        recall_spelling_keys(collection, dictionary.lexicon())
        terms = TermLookup(dictionary, collection, explaining.explain, ReferenceService(stores).known)
        words = UnknownWords(dictionary, Entries(dictionary, session), explaining.explain, explaining.possible_names)
        return Conversation(dictionary, collection, terms, words, ScanService(stores).follow_word_bounds, limit=limit)
