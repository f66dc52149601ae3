"""Boosted decision trees that score the joins of a bracketing."""

from collections.abc import Callable, Sequence

import lightgbm
import numpy as np
from scipy.sparse import csr_matrix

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
    rows: csr_matrix, names: Sequence[str], objective: Callable[[np.ndarray], tuple]
) -> tuple[list, np.ndarray]:
    """The decision trees as they are shipped, and their score for each row.

    The objective gives the slope and the curvature of the loss at the rows' scores.
    """
    common = np.flatnonzero(rows.getnnz(axis=0) >= _LEAST_ROWS_OF_A_FEATURE)
    kept = rows[:, common].astype(np.float32)
    parameters = {**_PARAMETERS, "objective": lambda scores, _: objective(scores)}
    booster = lightgbm.train(parameters, lightgbm.Dataset(kept, np.zeros(kept.shape[0])), _ROUNDS)

    def plain(node: dict) -> list | float:
        if "leaf_value" in node:
            return round(node["leaf_value"], 4)
        name = names[common[node["split_feature"]]]
        # A threshold beside zero is 1e-35 or its negative, and must keep its side.
        return [name, float(f"{node['threshold']:.4g}"), plain(node["left_child"]), plain(node["right_child"])]

    return [plain(tree["tree_structure"]) for tree in booster.dump_model()["tree_info"]], booster.predict(kept)
