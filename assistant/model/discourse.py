"""What the discourse disambiguator reads and gives back. Nothing here belongs to one language."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

Pattern: TypeAlias = tuple[str, str, str]
"""A dependent word, a relation and a head word: console, on, display."""
Candidates: TypeAlias = Sequence[tuple[int, float]]
"""Possible heads with their probabilities before any context."""
Basis: TypeAlias = Literal["answer", "pattern", "synonym", "head", "part-of-speech", "sentence-type", "crossing"]


class Outline(NamedTuple):
    """One reading of a sentence. The first four are columns with a row for each word."""

    words: Sequence[str]
    tags: Sequence[str]
    relations: Sequence[str]
    heads: Sequence[int]
    """Negative for the root, and for a word whose attachment says nothing, such as an article."""
    doubts: Mapping[int, Candidates]
    """The words whose head is ambiguous."""
    has_predicate: bool = True
    sentence_type: str = ""
    alike: Sequence[tuple[str, str]] = ()
    """Pairs of words that may stand for each other, such as coordinated ones."""

    def pattern(self, word: int, head: int) -> Pattern:
        return self.words[word], self.relations[word], self.words[head]


class Evidence(NamedTuple):
    basis: Basis
    preference: float
    """The weights of the matching attachments, added up."""
    sentences: tuple[int, ...]
    """Their positions, the certain and the near ones first."""


class Source(NamedTuple):
    """A sentence that is named as evidence."""

    doc: str
    number: int
    """Its place in the document, from 1. 0 where that is not known."""
    text: str


class Revision(NamedTuple):
    """An attachment that differs from the parser's."""

    word: int
    was: int
    head: int
    basis: Basis
    preference: float
    sources: tuple[Source, ...]


class Usage(NamedTuple):
    """A cell of a word's table of attachments."""

    modifies: bool
    """Whether the word modifies `other`, or is modified by it."""
    tag: str
    relation: str
    other: str
    preference: int
