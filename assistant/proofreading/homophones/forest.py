"""The boosted trees that turn a rival's features into its log-odds."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.files import DICTIONARIES
from assistant.proofreading.homophones.usage import Numbers

FOREST_FILE = DICTIONARIES / "proofreading" / "forest.npz"


@dataclass(frozen=True)
class BoostedTrees:
    """Full binary trees, a row each, in heap order: node n has the children 2n + 1 and 2n + 2."""

    feature: NDArray[np.int16]
    threshold: Numbers
    leaf: Numbers

    def score(self, features: Numbers) -> Numbers:
        trees, inner = self.feature.shape
        tree, rows = np.arange(trees), np.arange(len(features))[:, None]
        node = np.zeros((len(features), trees), np.intp)
        for _ in range(inner.bit_length()):
            node = 2 * node + 1 + (features[rows, self.feature[tree, node]] > self.threshold[tree, node])
        total: Numbers = self.leaf[tree, node - inner].sum(axis=1)
        return total


@cache
def shipped_forest() -> BoostedTrees:
    with np.load(FOREST_FILE) as file:
        return BoostedTrees(file["feature"], file["threshold"], file["leaf"])
