"""Log-linear models whose examples may have several right answers."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

Array = NDArray[Any]


def vocabulary(rows: Iterable[Iterable[str]], least: int) -> dict[str, int]:
    counts = Counter(name for row in rows for name in row)
    return {name: at for at, name in enumerate(sorted(name for name, count in counts.items() if count >= least))}


def matrix(rows: Sequence[Mapping[str, float]], columns: Mapping[str, int]) -> csr_matrix:
    values, indexes, starts = [], [], [0]
    for row in rows:
        for name, value in row.items():
            if value and name in columns:
                values.append(value)
                indexes.append(columns[name])
        starts.append(len(values))
    return csr_matrix((values, indexes, starts), shape=(len(rows), len(columns)), dtype=np.float64)


def loss_and_slope(scores: Array, right: Array, starts: Array, weights: Array) -> tuple[float, Array]:
    """The candidates of all examples lie in one row, and `starts` says where each example's begin."""
    sizes = np.diff(starts, append=len(scores))
    odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes))
    every, good = np.add.reduceat(odds, starts), np.add.reduceat(odds * right, starts) + 1e-300
    slope = odds * (np.repeat(weights / every, sizes) - right * np.repeat(weights / good, sizes))
    return float(weights @ np.log(every / good)), slope


def fitted(objective: Callable[[Array], tuple[float, Array]], penalty: Array, rounds: int = 60) -> Array:
    def penalised(weights: Array) -> tuple[float, Array]:
        loss, slope = objective(weights)
        return loss + float((penalty * weights) @ weights) / 2, slope + penalty * weights

    options = {"maxiter": rounds, "maxcor": 6}
    return np.asarray(minimize(penalised, np.zeros(len(penalty)), jac=True, method="L-BFGS-B", options=options).x)
