"""Requests and search."""

from assistant.dialogue import transcript
from assistant.dialogue.conversation import Conversation
from assistant.dialogue.reply import Reply
from assistant.dialogue.transcript import Paragraph
from assistant.extraction.entry_keys import recall_spelling_keys
from assistant.vocabulary.entries import Entries
from assistant.workspace.explaining import ExplainService
from assistant.workspace.stores import Stores

__all__ = ["Conversation", "DialogueService", "Paragraph", "Reply", "transcript"]


class DialogueService:
    def __init__(self, stores: Stores) -> None:
        self._stores = stores

    def conversation(self, *, limit: int = 10, session: int | None = None) -> Conversation:
        """A new conversation that lists `limit` documents. Its answers are logged under the session."""
        stores = self._stores
        recall_spelling_keys(stores.collection, stores.dictionary.lexicon())
        explain = ExplainService(stores).explain
        return Conversation(
            stores.dictionary, stores.collection, Entries(stores.dictionary, session), explain, limit=limit
        )
