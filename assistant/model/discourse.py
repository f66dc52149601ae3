"""What the discourse disambiguator reads and gives back. Nothing here belongs to one language."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from assistant.model.message import Message

Pattern: TypeAlias = tuple[str, str, str]
"""A dependent word, a relation and a head word: console, on, display."""
Candidates: TypeAlias = Sequence[tuple[int, float]]
"""Possible heads with their probabilities before any context."""
Basis: TypeAlias = Literal[
    "answer", "like-answer", "pattern", "synonym", "head", "part-of-speech", "sentence-type", "consequence"
]
BASES: dict[Basis, Message] = {
    "answer": Message("answered", "回答済み"),
    "like-answer": Message("like an answered case", "回答済みの例と同じ"),
    "pattern": Message("as in other sentences", "ほかの文と同じ係り受け"),
    "synonym": Message("as with a synonym in other sentences", "ほかの文の類義語と同じ係り受け"),
    "head": Message("the head takes such phrases in other sentences", "ほかの文でも同じ種類の句を受ける語"),
    "part-of-speech": Message("by parts of speech in other sentences", "ほかの文での品詞による"),
    "sentence-type": Message("by the neighbouring sentences' type", "前後の文の文型による"),
    "consequence": Message("follows from another change", "ほかの変更に伴う"),
}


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


class Usage(NamedTuple):
    """A cell of a word's table of attachments."""

    modifies: bool
    """Whether the word modifies `other`, or is modified by it."""
    tag: str
    relation: str
    other: str
    preference: int
