"""What the discourse disambiguator reads and gives back. Nothing here belongs to one language."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from assistant.locale.message import Message, msg

Pattern: TypeAlias = tuple[str, str, str]
"""A dependent word, a relation and a head word: console, on, display."""
Candidates: TypeAlias = Sequence[tuple[int, float]]
"""Possible heads with their probabilities before any context."""
Basis: TypeAlias = Literal[
    "answer", "like-answer", "pattern", "synonym", "head", "part-of-speech", "sentence-type", "consequence"
]
BASES: dict[Basis, Message] = {
    "answer": msg("answered"),
    "like-answer": msg("like an answered case"),
    "pattern": msg("as in other sentences"),
    "synonym": msg("as with a synonym in other sentences"),
    "head": msg("the head takes such phrases in other sentences"),
    "part-of-speech": msg("by parts of speech in other sentences"),
    "sentence-type": msg("by the neighbouring sentences' type"),
    "consequence": msg("follows from another change"),
}


class Outline(NamedTuple):
    """One parse of a sentence. The first four are columns with a row for each word."""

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


class DiscourseEvidence(NamedTuple):
    basis: Basis
    preference: float
    """The weights of the matching attachments, added up."""
    sentences: tuple[int, ...]
    """Their positions, the certain and the near ones first."""


class Source(NamedTuple):
    """A sentence that is named as evidence."""

    doc: str | int
    text: str
    start: int | None = None
    """Its offset in the document as read, where that is known."""


class Reattachment(NamedTuple):
    """An attachment that differs from the parser's, or that a person has settled."""

    word: int
    was: int
    head: int
    basis: Basis
    preference: float
    sources: tuple[Source, ...]


class AttachmentUsage(NamedTuple):
    """A cell of a word's table of attachments."""

    modifies: bool
    """Whether the word modifies `other`, or is modified by it."""
    tag: str
    relation: str
    other: str
    preference: int
