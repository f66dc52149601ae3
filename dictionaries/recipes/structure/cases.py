"""Boosted decision trees and a network for the case between a noun and a verbal noun."""

from collections.abc import Mapping, Sequence
from itertools import compress

import lightgbm
import numpy as np

from assistant.knowledge.boosted_trees import BoostedTrees
from assistant.knowledge.relations import CASES
from assistant.knowledge.usage.case_network import CaseNetwork
from dictionaries.recipes.boosted_trees import shipped_trees
from dictionaries.recipes.structure.case_network import case_network
from dictionaries.recipes.structure.learning import Array, matrix, vocabulary

_ROUNDS = 300
_LEAST_ROWS_OF_A_FEATURE = 80
_PARAMETERS = {
    "objective": "multiclass",
    "num_class": len(CASES),
    "num_leaves": 12,
    "max_depth": 5,
    "learning_rate": 0.07,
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

    def __init__(self, pairs: Sequence[tuple[str, str]], features: Sequence[Mapping[str, float]], cases: Array) -> None:
        self._pairs, self._features = pairs, features
        self.columns = vocabulary(features, _LEAST_ROWS_OF_A_FEATURE)
        self.rows = matrix(features, self.columns).astype(np.float32)
        self.labels = cases.argmax(axis=1)
        self.is_usable = np.array([bool(each) for each in features])
        self._has_one_case = cases.sum(axis=1) == 1

    def fit(self, weights: Array) -> tuple[BoostedTrees, CaseNetwork, Array]:
        """The two models, and for each example the mean of their probabilities."""
        used = self.is_usable & self._has_one_case & (weights > 0)
        examples = lightgbm.Dataset(self.rows[used], self.labels[used], weight=weights[used])
        booster = lightgbm.train(_PARAMETERS, examples, _ROUNDS)
        pairs, features = list(compress(self._pairs, used)), list(compress(self._features, used))
        network = case_network(pairs, features, self.labels[used], weights[used])
        by_network = [network.chances(*pair, each) for pair, each in zip(self._pairs, self._features, strict=True)]
        chances = (np.asarray(booster.predict(self.rows, num_threads=1)) + by_network) / 2
        return shipped_trees(booster, list(self.columns)), network, chances
