"""The content words of a request, as the index may hold them, and its pairs of neighbouring words."""

from collections.abc import Iterator
from itertools import pairwise
from math import log
from typing import NamedTuple

from assistant.dialogue.understanding.cues import is_content
from assistant.model.token import Token
from assistant.morphology.words import tokenize
from assistant.storage.collection.index import indexed_form
from assistant.storage.collection.search import SearchTables, any_of

_MOST_WORDS = 32
# What the last kana of a verb or adjective becomes. The index holds words as they are written.
_INFLECTIONS = {
    "う": "わ い う え おう っ",
    "く": "か き く け こう い っ",
    "ぐ": "が ぎ ぐ げ ごう い",
    "す": "さ し す せ そう",
    "つ": "た ち つ て とう っ",
    "ぬ": "な に ぬ ね のう ん",
    "ぶ": "ば び ぶ べ ぼう ん",
    "む": "ま み む め もう ん",
    "る": "ら り る れ ろう っ",
    "い": "い く かっ けれ",
}


class ContentWord(NamedTuple):
    forms: tuple[str, ...]
    expression: str
    passages: int
    idf: float


class Clues(NamedTuple):
    words: list[ContentWord]
    pairs: list[str]
    """Neighbouring words as they stand in the index, at least one of them a content word."""
    bigrams: list[str]
    """Of characters. They match across different word bounds."""


def idf(count: int, total: int) -> float:
    """As in Lucene's BM25."""
    return log(1 + (max(total, count) - count + 0.5) / (count + 0.5))


def clues_of(content: str, tables: SearchTables) -> Clues:
    """Words that the collection lacks are left out."""
    tokens, size = tokenize(content, mode="A"), tables.size()
    words = []
    for token in list({token.normalized: token for token in tokens if is_content(token)}.values())[:_MOST_WORDS]:
        forms = tuple(dict.fromkeys(map(indexed_form, _forms(token))))
        expression = " OR ".join(filter(None, (any_of(forms), tables.expression([token.surface]))))
        if count := tables.count(expression):
            words.append(ContentWord(forms, expression, count, idf(count, size)))
    pairs = [
        f" {indexed_form(left.surface)} {indexed_form(right.surface)} "
        for left, right in pairwise(tokens)
        if is_content(left) or is_content(right)
    ]
    bigrams = [left + right for left, right in pairwise(indexed_form(content)) if (left + right).isalnum()]
    return Clues(words, list(dict.fromkeys(pairs)), list(dict.fromkeys(bigrams)))


def _forms(token: Token) -> Iterator[str]:
    yield token.surface
    for base in filter(None, (token.lemma, token.normalized)):
        yield base
        if "一段" in token.pos.conjugation and len(base) > 1:
            yield base[:-1]
        elif token.pos.conjugates:
            yield from (base[:-1] + ending for ending in _INFLECTIONS.get(base[-1], "").split())
