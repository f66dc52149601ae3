"""A small network for the case between a noun and a verbal noun. It sees their vectors, so it can tell of unseen words."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.vectors import DIMENSIONS, vector_of

Matrix = NDArray[np.float32]


def pair_vector(noun: str, verb: str) -> Matrix:
    """Both vectors, with zeros for a word that has none."""
    vectors = map(vector_of, (noun, verb))
    return np.concatenate([np.zeros(DIMENSIONS, np.float32) if each is None else each for each in vectors])


@dataclass(frozen=True)
class CaseNetwork:
    """One hidden layer. Its inputs are `pair_vector` and then the named features. Each layer's last row is its bias."""

    rows: Mapping[str, int]
    hidden: Matrix
    output: Matrix

    @classmethod
    def load(cls, path: Path) -> "CaseNetwork":
        """The network that `save` wrote."""
        with np.load(path) as file:
            rows = {name: at for at, name in enumerate(file["names"].tolist(), 2 * DIMENSIONS)}
            return cls(rows, file["hidden"].astype(np.float32), file["output"])

    def save(self, path: Path) -> None:
        """As compressed arrays, without pickle."""
        names = np.array(list(self.rows), dtype=str)
        np.savez_compressed(path, names=names, hidden=self.hidden.astype(np.float16), output=self.output)

    def chances(self, noun: str, verb: str, features: Mapping[str, float]) -> list[float]:
        """The probability of each case."""
        known = [name for name in features if name in self.rows]
        named = np.array([features[name] for name in known]) @ self.hidden[[self.rows[name] for name in known]]
        inner = pair_vector(noun, verb) @ self.hidden[: 2 * DIMENSIONS] + named + self.hidden[-1]
        scores = np.maximum(inner, 0) @ self.output[:-1] + self.output[-1]
        odds = np.exp(scores - scores.max())
        return list((odds / odds.sum()).tolist())
