"""The user's records."""

from typing import TYPE_CHECKING

from assistant.locale.message import Message
from assistant.model.records.entry import Entry
from assistant.model.records.values import Citation
from assistant.model.text import fold
from assistant.vocabulary.entries import Entries, EntryRevision, Resolution, Stored
from assistant.vocabulary.order import in_kana_order
from assistant.vocabulary.promotion import documents_needed
from assistant.vocabulary.tree import Node, ThesaurusTree, TreeRow, guide_lines
from assistant.workspace.stores import Stores

if TYPE_CHECKING:
    from assistant.vocabulary.completion import Completion
    from assistant.vocabulary.faults import Fault

__all__ = [
    "Entries",
    "EntryRevision",
    "Node",
    "RecordService",
    "Resolution",
    "Stored",
    "ThesaurusTree",
    "TreeRow",
    "guide_lines",
    "in_kana_order",
]

_SENTENCES_WEIGHED = 40
# Long enough to show the term's meaning, and short enough to read at a glance.
_GOOD_LENGTH = 50


class RecordService(Entries):
    """The entries of a workspace, with what needs the analysers or the settings."""

    def __init__(self, stores: Stores) -> None:
        super().__init__(stores.dictionary)
        self._stores = stores

    def tree(self) -> ThesaurusTree:
        """The hierarchy as it is now."""
        return ThesaurusTree(self._store)

    def outline(self, term: str | None = None) -> list[TreeRow]:
        """The whole tree, open, or the part of it that is above and below one term."""
        tree = self.tree()
        if term is None:
            return list(tree.rows(tree.first_places()))
        nodes = [node for node in tree.without_entry(term) if fold(node[0]) == fold(term)]
        nodes = nodes or [(entry.term, entry.sense) for entry in self.senses(term)]
        return list(tree.rows(tree.first_places(), tree.with_ancestors(nodes) | tree.with_descendants(nodes)))

    def examples(self, entry: Entry, limit: int = 5) -> list[Citation]:
        """Scanned sentences that use one of the entry's labels, those with its preferred form first."""
        found: dict[str, Citation] = {}
        for label in (entry.term, *entry.spellings, *entry.synonyms):
            if len(found) < limit:
                sentences = self._stores.collection.sentences_with(label, _SENTENCES_WEIGHED)
                for sentence in sorted(sentences, key=lambda each: abs(len(each.text) - _GOOD_LENGTH)):
                    found.setdefault(sentence.text.strip(), Citation(sentence.text.strip(), str(sentence.doc)))
        return list(found.values())[:limit]

    def complete(self, typed: str, *, near: str = "", limit: int = 30) -> "list[Completion]":
        """Words that begin with what is typed or, with nothing typed, those most like `near`."""
        from assistant.vocabulary.completion import complete

        return complete(self._store, typed, near=near, limit=limit)

    def class_examples(self, word_class: str) -> list[Message]:
        """A few of the categories under a class, to show what it covers."""
        from assistant.knowledge.categories import categories_of_class, category_label

        return [category_label(category) for category in categories_of_class(word_class)[1:4]]

    def audit(self) -> "list[Fault]":
        """The faults of the dictionary as a whole."""
        from assistant.vocabulary.audit import audit

        return audit(self._store)

    def promotion_progress(self, entry: Entry) -> tuple[int, int] | None:
        """The later documents that have used the entry, and how many it needs. None if use cannot promote it."""
        if entry.status != "provisional" or not entry.is_vouched_for or entry.rival:
            return None
        return self._store.uses.count(entry.term), documents_needed(self._stores.settings)
