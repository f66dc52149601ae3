"""Whether the user's sentences are about the same things as a glossary's source."""

from collections.abc import Iterable, Sequence

from assistant.knowledge.vectors import Vector, frequency_rank, mean_vector
from assistant.model.odds import probability
from assistant.model.text import fold
from assistant.model.token import Token

# Commoner words than this belong to no field.
_COMMONEST = 500
# A logistic curve over the cosine, set on the cautious side. `benchmarks.meaning.background` checks it.
_MIDPOINT, _STEEPNESS = 0.55, 18.0


def is_topical(word: str) -> bool:
    """Whether the word has a vector and says something of a text's field."""
    return len(word) > 1 and (frequency_rank(word) or 0) >= _COMMONEST


def topic_vector(words: Iterable[Token], term: str) -> Vector | None:
    """The direction of the nouns around a term."""
    nouns = dict.fromkeys(word.surface for word in words if word.pos.is_noun and not word.pos.is_numeral)
    return mean_vector(noun for noun in nouns if is_topical(noun) and fold(noun) != fold(term))


def topic_similarity(context: Vector | None, topic: Sequence[str]) -> float | None:
    """A cosine, or None if either side is unknown."""
    theirs = mean_vector(topic)
    return None if context is None or theirs is None else float(context @ theirs)


def same_field(similarity: float) -> float:
    """The probability that a term means the same on both sides, if it has other senses."""
    return probability(_STEEPNESS * (similarity - _MIDPOINT))
