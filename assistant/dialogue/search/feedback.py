"""Pseudo-relevance feedback: the passages that resemble the best ones."""

import re
from collections import Counter
from collections.abc import Sequence
from math import inf, log, sqrt

import numpy as np
from numpy.typing import NDArray

from assistant.dialogue.search.clues import idf
from assistant.knowledge.vectors import frequency_rank
from assistant.storage.collection.search import SearchTables, any_of

BEST = 8
"""How many passages are taken for relevant."""
_TELLING_WORD = re.compile("(?<![^ ])[^ ぁ-ゖ]{2,}(?= )")
_WORDS_COUNTED, _WORDS_SOUGHT = 40, 14
# A word in more passages than this, or in more than this share of them, tells nothing.
_COMMON, _COMMON_SHARE = 1000, 0.1


def similar_places(tables: SearchTables, best: Sequence[int], size: int) -> list[tuple[int, int]]:
    """The texts and passages that share rare words with these passages, the most alike first."""
    spread = Counter(word for each in tables.passages(best).values() for word in set(_TELLING_WORD.findall(each.words)))
    promise = {word: count * log(10 + min(frequency_rank(word) or inf, 1e5) / 100) for word, count in spread.items()}
    weights = {}
    for word in sorted(promise, key=lambda word: (-promise[word], word))[:_WORDS_COUNTED]:
        if spread[word] < (count := tables.count(any_of([word]))) <= min(_COMMON, _COMMON_SHARE * size):
            weights[word] = spread[word] * idf(count, size)
    scores: dict[tuple[int, int], float] = {}
    for word in sorted(weights, key=weights.__getitem__, reverse=True)[:_WORDS_SOUGHT]:
        for place in tables.matching(any_of([word])):
            scores[place] = scores.get(place, 0) + weights[word]
    return sorted(scores, key=scores.__getitem__, reverse=True)


def likeness(spaced: list[str], first_scores: NDArray[np.float64]) -> NDArray[np.float64]:
    """The mean cosine between each passage and the best few others. The passages are words as the index holds them."""
    bags = [set(_TELLING_WORD.findall(text)) for text in spaced]
    spread = Counter(word for bag in bags for word in bag)
    squares = {word: log((len(bags) + BEST) / count) ** 2 for word, count in spread.items()}
    norms = [sqrt(sum(map(squares.__getitem__, bag))) or 1 for bag in bags]
    best = np.argsort(-first_scores, kind="stable")[:BEST].tolist()
    pull = (first_scores / (first_scores.max() or 1)) ** 2
    centre: dict[str, float] = {}
    for at in best:
        for word in bags[at]:
            centre[word] = centre.get(word, 0) + pull[at] * squares[word] / norms[at]
    sums = np.array([sum(map(centre.__getitem__, bag & centre.keys())) for bag in bags]) / norms
    sums[best] -= pull[best]
    others = np.full(len(bags), pull[best].sum())
    others[best] -= pull[best]
    means: NDArray[np.float64] = np.maximum(sums, 0) / (others + 1)
    return means
