"""The table of connection pairs, and what it says of two ways to segment one span."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from math import exp, log
from typing import NamedTuple

from assistant.knowledge.connection import ConnectionCounts, Pair

# How many observations an estimate from coarser counts is worth.
_PRIOR = 4.0
_UNSEEN_CLASS = 0.02


class Thresholds(NamedTuple):
    difference: float = 10.0
    ratio: float = 10.0

    def passed(self, won: int, lost: int) -> bool:
        return won > lost and won - lost >= self.difference and won >= self.ratio * lost


class Table:
    """The sum of several counts, such as the shipped ones and those from a user's answers."""

    def __init__(self, *counts: ConnectionCounts) -> None:
        self._counts = counts
        self._strengths: dict[Pair, float] = {}

    def wins(self, winner: Pair, loser: Pair) -> int:
        return sum(counts.times_won(winner, loser) for counts in self._counts)

    def corrections(self, winner: Pair, loser: Pair) -> int:
        """The wins in which the loser was Sudachi's choice."""
        return sum(counts.corrections[winner, loser] for counts in self._counts)

    def overrides(self, thresholds: Thresholds) -> dict[Pair, set[Pair]]:
        """For each pair that Sudachi chooses wrongly often enough, the pairs that then beat it."""
        found: dict[Pair, set[Pair]] = {}
        for winner, loser in {contest for counts in self._counts for contest in counts.corrections}:
            won = self.corrections(winner, loser)
            if won >= thresholds.difference and thresholds.passed(won, self.wins(loser, winner)):
                found.setdefault(loser, set()).add(winner)
        return found

    def lead(self, one: Sequence[Pair], other: Sequence[Pair]) -> float:
        """The log odds of one path over another. They meet at their first and last boundary and nowhere between."""
        inside = sum(map(self.strength, one[1:-1])) - sum(map(self.strength, other[1:-1]))
        # Every word takes part in two pairs.
        return (self._contest(one[0], other[0]) + inside + self._contest(one[-1], other[-1])) / 2

    def strength(self, pair: Pair) -> float:
        """The log of how often the pair was right when it was on offer."""
        if pair not in self._strengths:
            right, offered = self._sides
            left_rate, right_rate = ((right[s] + 1) / (offered[s] + 1 / _UNSEEN_CLASS) for s in enumerate(pair))
            expected = min(0.5, left_rate * right_rate / _UNSEEN_CLASS)
            hits, chances = sum(c.right[pair] for c in self._counts), sum(c.offered[pair] for c in self._counts)
            self._strengths[pair] = log((hits + _PRIOR * expected) / (chances + _PRIOR))
        return self._strengths[pair]

    def _contest(self, one: Pair, other: Pair) -> float:
        """Pairs that have seldom met are judged by how each fared against all others."""
        odds = exp(self.strength(one) - self.strength(other))
        share = odds / (1 + odds)
        return log((self.wins(one, other) + _PRIOR * share) / (self.wins(other, one) + _PRIOR * (1 - share)))

    @cached_property
    def _sides(self) -> tuple[Counter[tuple[int, str]], Counter[tuple[int, str]]]:
        right: Counter[tuple[int, str]] = Counter()
        offered: Counter[tuple[int, str]] = Counter()
        for counts in self._counts:
            for total, pairs in ((right, counts.right), (offered, counts.offered)):
                for (left, following), count in pairs.items():
                    total[0, left] += count
                    total[1, following] += count
        return right, offered
