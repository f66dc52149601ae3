"""How likely each character, word or word class is after those before it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from assistant.proofreading.ngrams.keys import BOUNDARY, Keys, Numbers, Series, extended, key_of
from assistant.proofreading.ngrams.tables import general_counts

ORDERS = {Series.CHARACTERS: 6, Series.CLASSES: 5, Series.WORDS: 3}
_TOTAL = 5e7
_UNSEEN = 0.3
# Rare n-grams are not stored, so a history keeps this much weight, and more as it grows, for what is not listed.
_RESERVE, _RESERVE_BY_ROOT = 6.0, 1.5


class Likelihoods(NamedTuple):
    """A number for each item."""

    log_probability: Numbers
    absence: Numbers
    """How often an n-gram that ends here and was never seen should have been, going by its parts; a logarithm."""
    order: Numbers
    """The length of the longest known n-gram that ends here."""


def ngram_keys(series: Series, codes: Keys) -> Iterator[Keys]:
    """For each length, the key of the n-gram that ends at each place of the last axis. None spans two sentences."""
    keys = key_of(series, codes)
    yield keys
    for length in range(2, ORDERS[series] + 1):
        shorter, keys = keys[..., :-1], np.zeros_like(keys)
        goes_on = True if length == 2 else (shorter != 0) & (codes[..., :-1] != BOUNDARY)
        keys[..., 1:] = extended(shorter, codes[..., 1:]) * goes_on
        yield keys


def likelihoods(series: Series, codes: Keys) -> Likelihoods:
    """Each order is smoothed with the one below it."""
    table, orders = general_counts(), ngram_keys(series, codes)
    counts = table[next(orders)]
    probability = (counts + np.float32(_UNSEEN)) / np.float32(_TOTAL)
    absence, order = np.zeros_like(counts), (counts > 0).astype(np.float32)
    for keys in orders:
        history = np.zeros_like(counts)
        history[..., 1:] = counts[..., :-1]
        history *= keys != 0
        # An n-gram is no commoner than its parts, which also spares most of the searches.
        most = np.minimum(history, counts)
        possible, counts = most > 0, np.zeros_like(counts)
        counts[possible] = np.minimum(table[keys[possible]], most[possible])
        absence = np.maximum(absence, history * probability * (counts == 0))
        reserve = _RESERVE + _RESERVE_BY_ROOT * np.sqrt(history)
        probability = (counts + reserve * probability) / (history + reserve)
        order += counts > 0
    return Likelihoods(np.log(probability), np.log1p(absence), order)
