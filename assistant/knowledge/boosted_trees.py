"""Boosted decision trees, run with NumPy alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class BoostedTrees:
    """Full binary trees, a row each, in heap order: node n has the children 2n + 1 and 2n + 2."""

    feature: NDArray[np.int16]
    threshold: NDArray[np.float32]
    leaf: NDArray[np.float32]
    names: tuple[str, ...] = ()
    """The features by column, where they are given by name."""

    @classmethod
    def load(cls, path: Path) -> "BoostedTrees":
        """The trees that `save` wrote."""
        with np.load(path) as file:
            names = tuple(file["names"].tolist()) if "names" in file else ()
            return cls(file["feature"], file["threshold"], file["leaf"], names)

    def save(self, path: Path) -> None:
        """As compressed arrays, without pickle."""
        names = np.array(self.names, dtype=str)
        np.savez_compressed(path, feature=self.feature, threshold=self.threshold, leaf=self.leaf, names=names)

    def score(self, features: NDArray[np.float32]) -> NDArray[np.float32]:
        """The sum over all trees, for each row of features."""
        total: NDArray[np.float32] = self._leaves(features).sum(axis=1)
        return total

    def chances(self, row: Mapping[str, float], classes: int) -> list[float]:
        """The probability of each class, for a model whose trees take the classes in turn."""
        scores = self._leaves(self._matrix([row])).reshape(-1, classes).sum(axis=0, dtype=np.float64)
        odds = np.exp(scores - scores.max())
        return list((odds / odds.sum()).tolist())

    def _leaves(self, features: NDArray[np.float32]) -> NDArray[np.float32]:
        trees, inner = self.feature.shape
        tree, rows = np.arange(trees), np.arange(len(features))[:, None]
        node = np.zeros((len(features), trees), np.intp)
        for _ in range(inner.bit_length()):
            node = 2 * node + 1 + (features[rows, self.feature[tree, node]] > self.threshold[tree, node])
        return np.asarray(self.leaf[tree, node - inner])

    def score_named(self, rows: Sequence[Mapping[str, float]]) -> list[float]:
        """As `score`, for features given by name. One that is absent is 0."""
        return list(self.score(self._matrix(rows)).tolist())

    def _matrix(self, rows: Sequence[Mapping[str, float]]) -> NDArray[np.float32]:
        features, columns = np.zeros((len(rows), len(self.names)), np.float32), self._columns
        for at, row in enumerate(rows):
            used = row.keys() & columns.keys()
            features[at, [columns[name] for name in used]] = [row[name] for name in used]
        return features

    @cached_property
    def _columns(self) -> dict[str, int]:
        return {name: at for at, name in enumerate(self.names)}
