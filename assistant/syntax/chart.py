"""A chart that holds every parse of a sentence packed, for many sentences of one length at a time.

A cell is a span of phrases that hangs from its last one. It is built in as many ways as it has split points: the
part up to the split is the leftmost dependent of the last phrase, and the rest is a shorter cell with the same head.
Scores are `[sentence, dependent, head]`.
"""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]


def _by_distance(scores: Floats) -> Floats:
    """`[sentence, head, distance]`, in which all the arcs of one width's cells are a slice."""
    at = np.arange(scores.shape[1])
    return scores[:, np.maximum(at[:, None] - at, 0), at[:, None]].astype(np.float64)


def _ways(by_start: Floats, by_end: Floats, arcs: Floats, width: int) -> Floats:
    """The score of each split point of each cell of this width."""
    return by_start[:, :-width, :width] + by_end[:, width:, width - 1 :: -1] + arcs[:, width:, width:0:-1]


def marginals(scores: Floats) -> tuple[Floats, Floats]:
    """Each arc's probability over all parses, and the logarithm of their total weight."""
    size, arcs = scores.shape[1], _by_distance(scores)
    by_start, by_end = np.zeros_like(arcs), np.zeros_like(arcs)
    shares = []
    for width in range(1, size):
        ways = _ways(by_start, by_end, arcs, width)
        top = ways.max(axis=2, keepdims=True)
        weights = np.exp(ways - top)
        total = weights.sum(axis=2, keepdims=True)
        shares.append(weights / total)
        by_start[:, :-width, width] = by_end[:, width:, width] = (top + np.log(total))[..., 0]
    as_left, as_right, used = np.zeros_like(arcs), np.zeros_like(arcs), np.zeros_like(arcs)
    as_left[:, 0, -1] = 1
    for width in range(size - 1, 0, -1):
        flow = shares.pop() * (as_left[:, :-width, width] + as_right[:, width:, width])[..., None]
        as_left[:, :-width, :width] += flow
        as_right[:, width:, width - 1 :: -1] += flow
        used[:, width:, width:0:-1] += flow
    at = np.arange(size)
    return used[:, at, np.maximum(at - at[:, None], 0)], by_start[:, 0, -1]


class Chart:
    """The best way to build each cell."""

    def __init__(self, scores: Floats) -> None:
        self._scores, arcs = scores, _by_distance(scores)
        self._best, by_end = np.zeros_like(arcs), np.zeros_like(arcs)
        self._splits: NDArray[np.intp] = np.zeros(arcs.shape, dtype=np.intp)
        for width in range(1, scores.shape[1]):
            ways = _ways(self._best, by_end, arcs, width)
            self._splits[:, :-width, width] = ways.argmax(axis=2)
            self._best[:, :-width, width] = by_end[:, width:, width] = ways.max(axis=2)

    def best_heads(self) -> NDArray[np.intp]:
        sentences, size = self._splits.shape[:2]
        heads = np.full((sentences, size), -1)
        rows, starts, ends = np.arange(sentences), np.zeros(sentences, np.intp), np.full(sentences, size - 1)
        while (wide := starts < ends).any():
            rows, starts, ends = rows[wide], starts[wide], ends[wide]
            splits = starts + self._splits[rows, starts, ends - starts]
            heads[rows, splits] = ends
            rows, starts, ends = np.r_[rows, rows], np.r_[starts, splits + 1], np.r_[splits, ends]
        return heads

    def nbest(self, sentence: int) -> Iterator[tuple[int, ...]]:
        """Every tree, best first. A cell's best score is exact, so the search never takes a wrong turn."""
        best, scores = self._best[sentence].tolist(), self._scores[sentence].tolist()
        size, order = len(best), count()
        # A partial tree: its loss against the best, then linked lists of its open cells and of its arcs.
        agenda: list[tuple[float, int, Any, Any]] = [(0.0, 0, ((0, size - 1), None), None)]
        while agenda:
            loss, _, cells, arcs = heapq.heappop(agenda)
            while cells:
                (start, end), cells = cells
                if start == end:
                    continue
                chosen = start + int(self._splits[sentence, start, end - start])
                for split in range(start, end):
                    if split != chosen:
                        way = best[start][split - start] + best[split + 1][end - split - 1] + scores[split][end]
                        others = ((start, split), ((split + 1, end), cells))
                        extra = best[start][end - start] - way
                        heapq.heappush(agenda, (loss + extra, next(order), others, (split, end, arcs)))
                cells, arcs = ((start, chosen), ((chosen + 1, end), cells)), (chosen, end, arcs)
            heads = [-1] * size
            while arcs:
                dependent, heads[dependent], arcs = arcs
            yield tuple(heads)
