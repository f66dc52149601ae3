"""Between probabilities and log odds."""

from collections.abc import Iterable
from math import exp, log


def probability(odds: float) -> float:
    """From log odds."""
    return 1 / (1 + exp(-max(odds, -50)))


def log_odds(probability: float) -> float:
    """The inverse of `probability`, finite even at 0 and 1."""
    return log(max(probability, 1e-6) / max(1 - probability, 1e-6))


def shares(weights: Iterable[float], others: float = 0) -> list[float]:
    """Probabilities from log odds, beside as many other values as given, each of weight 0."""
    odds = [exp(min(weight, 50)) for weight in weights]
    return [each / (sum(odds) + others) for each in odds]
