"""Every bracketing of a compound, weighed in a chart."""

from collections.abc import Mapping
from itertools import groupby
from math import exp, log
from typing import NamedTuple

# Beyond this many elements a span is split only near its ends, so that the work grows with the square.
_FULLY_SPLIT = 8
_NEAR = 3
# In a term longer than any real one, a long span must begin it: its words pile up from the left.
_LONGEST_REAL_TERM, _LONGEST_INNER = 12, 4

Join = tuple[int, int, int]
"""Three element indexes: the left side's start, the right side's start, and the end."""


class Node(NamedTuple):
    start: int
    end: int
    sides: "tuple[Node, Node] | None" = None


def _log_sum(values: list[float]) -> float:
    most = max(values)
    return most + log(sum(exp(value - most) for value in values))


def _splits(start: int, end: int) -> list[int]:
    return [at for at in range(start + 1, end) if end - start <= _FULLY_SPLIT or min(at - start, end - at) <= _NEAR]


def joins_of(size: int) -> list[Join]:
    """Every join that the chart tries, the narrower first."""
    spans, joins = {(at, at + 1) for at in range(size)}, []
    for width in range(2, size + 1):
        is_too_wide = size > _LONGEST_REAL_TERM and width > _LONGEST_INNER
        for start in range(1 if is_too_wide else size - width + 1):
            end = start + width
            joins += [(start, at, end) for at in _splits(start, end) if (at, end) in spans]
            spans.add((start, end))
    return joins


def bracketings(size: int, scores: Mapping[Join, float]) -> list[tuple[Node, float]]:
    """For each top split, its best tree and the probability of all its trees. The likeliest comes first."""
    total = {(at, at + 1): 0.0 for at in range(size)}
    best = {(at, at + 1): (0.0, Node(at, at + 1)) for at in range(size)}
    sums: list[float] = []
    trees: list[tuple[float, Node]] = []
    for (start, end), joins in groupby(joins_of(size), lambda join: (join[0], join[2])):
        sums, trees = [], []
        for _, at, _ in joins:
            own, left, right = scores[start, at, end], best[start, at], best[at, end]
            sums.append(own + total[start, at] + total[at, end])
            trees.append((own + left[0] + right[0], Node(start, end, (left[1], right[1]))))
        total[start, end], best[start, end] = _log_sum(sums), max(trees, key=lambda tree: tree[0])
    found = [(node, exp(each - total[0, size])) for (_, node), each in zip(trees, sums, strict=True)]
    return sorted(found, key=lambda pair: -pair[1])
