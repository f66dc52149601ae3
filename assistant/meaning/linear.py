"""Logistic regressions over named features, and the choice of one span among several."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from assistant.knowledge.tables import read_rows
from assistant.model.odds import probability, shares

Features: TypeAlias = Mapping[str, float]


class LinearModels:
    """Several models over the same features: a table with a row for each feature and a column for each model."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @cached_property
    def _weights(self) -> dict[str, dict[str, float]]:
        (_, *models), *rows = read_rows(self.path)
        return {model: {row[0]: float(row[at]) for row in rows} for at, model in enumerate(models, 1)}

    def probability(self, model: str, features: Features) -> float:
        """That the features are those of a positive example."""
        return probability(self._log_odds(model, features))

    def choice(self, model: str, candidates: Sequence[Features]) -> list[float]:
        """For each of several candidates, the probability that it is the right one."""
        return shares(self._log_odds(model, features) for features in candidates)

    def _log_odds(self, model: str, features: Features) -> float:
        weights = self._weights[model]
        return sum(weights.get(name, 0) * value for name, value in features.items())


def bucket(value: float, *bounds: float) -> int:
    """How many of the ascending bounds the value reaches, so that a linear model can bend."""
    return sum(value >= bound for bound in bounds)
