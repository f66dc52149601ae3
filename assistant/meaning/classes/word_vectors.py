"""Vectors for terms that the training text may never have had, and for the sentences around them."""

from functools import lru_cache

import numpy as np

from assistant.knowledge.vectors import Vector, mean_vector, vector_of
from assistant.meaning.context.mentions import mentions_of
from assistant.meaning.evidence import TermInContext
from assistant.morphology.words import tokenize

_MOST_MENTIONS = 8
_REACH = 30


@lru_cache(maxsize=1 << 13)
def phrase_vector(text: str) -> Vector | None:
    """Its own vector, or else the mean of those of its words, in which the last counts twice."""
    if (own := vector_of(text)) is not None:
        return own
    words: list[str] = []
    for word in tokenize(text):
        is_known = vector_of(word.surface) is not None
        words += [word.surface] if is_known else [unit.surface for unit in tokenize(word.surface, mode="A")]
    # A lone kanji among longer words is mostly an affix, which says nothing of the subject.
    words = [word for word in words if len(word) > 1] or words
    return mean_vector([*words, *words[-1:]])


def context_vector(question: TermInContext) -> Vector | None:
    """The subject of the sentences that use the term: the mean of the nouns near it."""
    mentions = mentions_of(question)[:_MOST_MENTIONS]
    near = (word for mention in mentions for word in (*mention.before[-_REACH:], *mention.after[:_REACH]))
    return mean_vector(dict.fromkeys(word.surface for word in near if word.pos.is_noun and len(word.surface) > 1))


def cosine(one: Vector | None, other: Vector | None) -> float:
    """0 where either is unknown."""
    return 0.0 if one is None or other is None else float(one @ other)


def softmax(scores: np.ndarray) -> np.ndarray:
    """Probabilities from scores."""
    odds = np.exp(scores - scores.max())
    return np.asarray(odds / odds.sum())
