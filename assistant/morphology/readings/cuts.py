"""A second opinion on where a compound's words are, from their frequencies: 慣行|水利|権, not Sudachi's 慣|行水|利権."""

from collections.abc import Iterable
from functools import lru_cache

from assistant.knowledge.usage.nouns import word_usage

Span = tuple[int, int]
# About the number of nouns that were counted.
_ALL_USES = 4_000_000
# What a word counts for when the text does not have it.
_UNSEEN_WORD, _UNSEEN_LETTER = 1.0, 5.0


def span_chances(text: str, words: Iterable[Span]) -> dict[Span, float]:
    """The probability that each span is a word, over all cuts of the text into those spans and single characters."""
    spans = sorted({*words, *((at, at + 1) for at in range(len(text)))})
    weights = {(start, end): _frequency(text[start:end]) for start, end in spans}
    before, after = [1.0] + [0.0] * len(text), [0.0] * len(text) + [1.0]
    for start, end in spans:
        before[end] += before[start] * weights[start, end]
    for start, end in reversed(spans):
        after[start] += weights[start, end] * after[end]
    # The product underflows in a text far longer than any term.
    total = before[-1] or 1.0
    return {(start, end): before[start] * weight * after[end] / total for (start, end), weight in weights.items()}


@lru_cache(maxsize=1 << 14)
def _frequency(word: str) -> float:
    usage = word_usage(word)
    uses = usage["alone"] + usage["first"] + usage["inside"] + usage["last"]
    return (uses + (_UNSEEN_LETTER if len(word) == 1 else _UNSEEN_WORD)) / _ALL_USES
