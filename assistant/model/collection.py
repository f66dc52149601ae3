"""The user's text as a source of evidence."""

from collections.abc import Iterable
from itertools import islice
from typing import Protocol

from assistant.model.document import Document, Sentence
from assistant.model.sentences import split_sentences
from assistant.model.text import fold


class Collection(Protocol):
    """Matching ignores width and case. The stored collection matches whole words only."""

    def sentences_with(self, text: str, limit: int = 50) -> list[Sentence]:
        """Sentences that contain the text, in document order."""

    def sentence_after(self, sentence: Sentence) -> Sentence | None:
        """The next sentence of the same document, if there is one near."""

    def document_count(self, text: str) -> int:
        """How many documents contain the text."""

    def readings_of(self, text: str) -> list[tuple[str, str]]:
        """Pairs of text and reading, from cataloguers or ruby, whose text contains this one."""


class SmallCollection:
    """A few documents in memory, such as the context given with one term."""

    def __init__(self, documents: Iterable[Document] = ()) -> None:
        self._documents = list(documents)
        self._sentences = [(fold(s.text), s) for d in self._documents for s in split_sentences(d.text, d.id)]

    def sentences_with(self, text: str, limit: int = 50) -> list[Sentence]:
        key = fold(text)
        return list(islice((sentence for folded, sentence in self._sentences if key in folded), limit))

    def sentence_after(self, sentence: Sentence) -> Sentence | None:
        later = (other for _, other in self._sentences if other.doc == sentence.doc and other.start > sentence.start)
        return next(later, None) if any(other == sentence for _, other in self._sentences) else None

    def document_count(self, text: str) -> int:
        return len({sentence.doc for sentence in self.sentences_with(text, len(self._sentences))})

    def readings_of(self, text: str) -> list[tuple[str, str]]:
        key = fold(text)
        return [pair for document in self._documents for pair in document.readings if key in fold(pair[0])]
