"""Reference vocabularies, and matching terms and documents against them."""

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING

from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.model.records.entry import Entry
from assistant.model.references.heading import Reference, ReferenceChange
from assistant.model.references.match import Match, SuggestedHeading
from assistant.references.linking import linked, store_link
from assistant.workspace.stores import Stores

if TYPE_CHECKING:
    from assistant.references.shelf import ReferenceShelf

MOST_MATCHES = 15


class ReferenceService:
    """Safe to use from any thread. Without a reference every answer is empty, and nothing heavy is imported."""

    def __init__(self, stores: Stores) -> None:
        self._stores = stores

    @cached_property
    def _shelf(self) -> "ReferenceShelf":
        from assistant.references.shelf import ReferenceShelf

        return ReferenceShelf(self._stores.references)

    def loaded(self) -> list[Reference]:
        return list(self._stores.references.editions().values())

    def has_any(self) -> bool:
        return bool(self.loaded())

    def require_any(self) -> None:
        if not self.has_any():
            raise MichigoError(
                msg("there is no reference to match against; load one with `michigo reference add FILE`")
            )

    def add(
        self,
        file: str,
        *,
        name: str | None = None,
        encoding: str | None = None,
        progress: Progress = no_progress,
        warn: Warn = no_warning,
    ) -> ReferenceChange:
        """Load a vocabulary, or a newer edition of one. No entry is made or changed."""
        entries = self._stores.dictionary.entries()
        return self._shelf.add(file, entries, name=name, encoding=encoding, progress=progress, warn=warn)

    def remove(self, name: str) -> ReferenceChange:
        return self._shelf.remove(name, self._stores.dictionary.entries())

    def match(self, term: str, *, limit: int = MOST_MATCHES, reference: str | None = None) -> list[Match]:
        """The headings of all references or of one, best first. Scanned records with the term are evidence."""
        if not term.strip():
            raise MichigoError(msg("the term is empty"))
        if not self.has_any():
            return []
        from assistant.references.matching.matcher import best_matches

        records = self._stores.collection.catalogued_with(term.strip())
        with self._shelf.opened(reference) as references:
            return best_matches(term.strip(), references, records, limit)

    def known(self, term: str) -> Match | None:
        """The heading that has the term as a label, if no other heading of its reference does. It is quick."""
        if not (term.strip() and self.has_any()):
            return None
        with self._shelf.opened() as references:
            return next(filter(None, (each.known(term) for each in references)), None)

    def lacks(self, term: str, reference: str | None = None) -> bool:
        """Whether no label is the term in any spelling or transliteration. It is quick enough for a whole queue."""
        if not self.has_any():
            return True
        with self._shelf.opened(reference) as references:
            return not any(each.has(term) for each in references)

    def linked(self, entry: Entry, match: Match) -> Entry:
        """The record with the heading linked and its values taken over. Nothing is stored."""
        return linked(entry, match)

    def link(self, term: str, match: Match) -> Entry:
        """Store `linked` as one answer, in the term's entry or in a new one."""
        exists = partial(self._stores.references.has_heading, match.vocabulary)
        return store_link(self._stores.dictionary, term, match, exists)

    def suggest(
        self, documents: Iterable[Document], *, limit: int = 10, reference: str | None = None
    ) -> Iterator[tuple[Document, list[SuggestedHeading]]]:
        """Each document with the headings that its terms lead to."""
        from assistant.references.matching.matcher import best_matches
        from assistant.references.suggestions import HeadingSuggester

        self.require_any()
        with self._shelf.opened(reference) as references:
            match = lru_cache(maxsize=1 << 12)(lambda term: best_matches(term, references, (), 3))
            suggester = HeadingSuggester(references, match, self._stores.dictionary.lexicon())
            yield from ((document, suggester.suggest(document, limit)) for document in documents)
