"""Boosted decision trees that score the joins of a bracketing."""

from collections.abc import Callable, Sequence

import lightgbm
import numpy as np
from scipy.sparse import csr_matrix

from assistant.knowledge.boosted_trees import BoostedTrees
from dictionaries.recipes.boosted_trees import shipped_trees
from dictionaries.recipes.structure.learning import Array

_ROUNDS = 350
_LEAST_ROWS_OF_A_FEATURE = 150
_PARAMETERS = {
    "num_leaves": 16,
    "max_depth": 6,
    "extra_trees": True,
    "learning_rate": 0.1,
    "feature_fraction": 0.3,
    "lambda_l2": 5,
    "max_bin": 15,
    "min_data_in_leaf": 30,
    "num_threads": 1,
    "seed": 0,
    "deterministic": True,
    "force_row_wise": True,
    "verbose": -1,
}


def boosted(
    rows: csr_matrix, names: Sequence[str], objective: Callable[[Array], tuple[Array, Array]]
) -> tuple[BoostedTrees, Array]:
    """The decision trees as they are shipped, and their score for each row.

    The objective gives the slope and the curvature of the loss at the rows' scores.
    """
    common = np.flatnonzero(rows.getnnz(axis=0) >= _LEAST_ROWS_OF_A_FEATURE)
    kept = rows[:, common].astype(np.float32)
    parameters = {**_PARAMETERS, "objective": lambda scores, _: objective(scores)}
    booster = lightgbm.train(parameters, lightgbm.Dataset(kept, np.zeros(kept.shape[0])), _ROUNDS)
    return shipped_trees(booster, [names[at] for at in common.tolist()]), np.asarray(booster.predict(kept))
