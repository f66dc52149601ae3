"""Boosted decision trees for the case between a noun and a verbal noun."""

from collections.abc import Mapping, Sequence

import lightgbm
import numpy as np

from assistant.knowledge.boosted_trees import BoostedTrees
from assistant.knowledge.relations import CASES
from dictionaries.recipes.boosted_trees import shipped_trees
from dictionaries.recipes.structure.learning import Array, matrix, vocabulary

_ROUNDS = 200
_LEAST_ROWS_OF_A_FEATURE = 80
_PARAMETERS = {
    "objective": "multiclass",
    "num_class": len(CASES),
    "num_leaves": 12,
    "max_depth": 5,
    "learning_rate": 0.09,
    "feature_fraction": 0.15,
    "extra_trees": True,
    "max_bin": 31,
    "lambda_l2": 5,
    "min_data_in_leaf": 15,
    "num_threads": 1,
    "seed": 0,
    "deterministic": True,
    "force_col_wise": True,
    "verbose": -1,
}


class CaseProblem:
    """`cases` has a row for each example, in which its case is marked."""

    def __init__(self, features: Sequence[Mapping[str, float]], cases: Array) -> None:
        self.columns = vocabulary(features, _LEAST_ROWS_OF_A_FEATURE)
        self.rows = matrix(features, self.columns).astype(np.float32)
        self.labels = cases.argmax(axis=1)
        self.is_usable = np.array([bool(each) for each in features])
        self._has_one_case = cases.sum(axis=1) == 1

    def fit(self, weights: Array) -> tuple[BoostedTrees, Array]:
        """The trees, and each example's probabilities."""
        used = self.is_usable & self._has_one_case & (weights > 0)
        examples = lightgbm.Dataset(self.rows[used], self.labels[used], weight=weights[used])
        booster = lightgbm.train(_PARAMETERS, examples, _ROUNDS)
        return shipped_trees(booster, list(self.columns)), np.asarray(booster.predict(self.rows, num_threads=1))
