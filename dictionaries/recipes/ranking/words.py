"""Fitting the weights of words and shapes: logistic regression on whether a term that a text uses is its keyword."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from itertools import count

import numpy as np
from scipy import optimize, sparse, special

from assistant.extraction.ranking.termhood import Shape, shape_features, shape_of
from assistant.knowledge.tables import SortedTable
from assistant.knowledge.termhood import SHAPE_WEIGHTS_FILE, WORD_WEIGHTS_FILE, WordWeights
from dictionaries.recipes.ranking.usage import UsageCounts

_PLACES = len(WordWeights._fields)
_PENALTY = 1.0
_FEWEST_TERMS = 4
_SMALLEST_WEIGHT = 0.15


class WordModel:
    """A word has one weight wherever it stands, and one more for each place."""

    def __init__(self) -> None:
        self._words: dict[str, int] = defaultdict(count().__next__)
        self._shapes: dict[Shape, int] = defaultdict(count().__next__)
        self._columns, self._starts, self._shape_of = array("i"), array("i", [0]), array("i")
        self._uses, self._chosen = array("f"), array("f")

    def add(self, described: Iterable[tuple[str, str, list[str], str]], counts: UsageCounts) -> None:
        """Take the terms of one corpus as examples."""
        for term, text, words, roles in described:
            if uses := counts.documents.get(term):
                places = [0, *[1] * (len(words) - 2), 2][-len(words) :]
                self._columns.extend([_PLACES * self._words[word] + at for word, at in zip(words, places, strict=True)])
                self._starts.append(len(self._columns))
                self._shape_of.append(self._shapes[shape_of(text, roles)])
                self._uses.append(uses)
                self._chosen.append(counts.chosen.get(term, 0))

    def fit_and_store(self) -> None:
        """Write both tables."""
        names: dict[str, int] = defaultdict(count().__next__)
        shapes = np.array([[names[name] for name in shape_features(shape)] for shape in self._shapes])
        placed = _ones(np.array(self._columns), np.array(self._starts), _PLACES * len(self._words))
        anywhere = _ones(np.array(self._columns) // _PLACES, np.array(self._starts), len(self._words))
        shaped = _ones(shapes.ravel(), np.arange(0, shapes.size + 1, shapes.shape[1]), len(names))[self._shape_of]
        uses = np.array(self._uses)
        # A common term must not speak for its words as loudly as all its uses would.
        weights = _fit(sparse.hstack([placed, anywhere, shaped], "csr"), np.array(self._chosen) / uses, np.sqrt(uses))
        by_place, shared, by_shape = np.split(weights, [placed.shape[1], placed.shape[1] + anywhere.shape[1]])
        table = by_place.reshape(-1, _PLACES) + shared[:, None]
        kept = (anywhere.sum(axis=0) >= _FEWEST_TERMS) & (abs(table).max(axis=1) >= _SMALLEST_WEIGHT)
        rows = ([word, *table[at].round(1) + 0.0] for word, at in self._words.items() if kept[at] and word.strip())
        SortedTable.write(WORD_WEIGHTS_FILE, rows)
        SortedTable.write(SHAPE_WEIGHTS_FILE, zip(names, by_shape.round(2) + 0.0, strict=True))


def _ones(columns: np.ndarray, starts: np.ndarray, width: int) -> sparse.csr_array:
    return sparse.csr_array((np.ones(len(columns), np.float32), columns, starts), shape=(len(starts) - 1, width))


def _fit(matrix: sparse.csr_array, shares: np.ndarray, importance: np.ndarray) -> np.ndarray:
    # Dividing by the root of a feature's curvature evens it out, so that few steps are needed.
    scale = (0.1 * (importance @ matrix) + _PENALTY) ** -0.5

    def loss(scaled: np.ndarray) -> tuple[float, np.ndarray]:
        values = scaled * scale
        odds = matrix @ values.astype(np.float32)
        cost = (
            np.sum(importance * (np.logaddexp(0, odds) - shares * odds), dtype=float) + _PENALTY / 2 * values @ values
        )
        return cost, ((importance * (special.expit(odds) - shares)) @ matrix + _PENALTY * values) * scale

    best = optimize.minimize(loss, np.zeros(len(scale)), jac=True, method="L-BFGS-B", options={"maxiter": 40})
    return np.asarray(best.x * scale)
