"""A chart that holds every parse of a sentence packed, for many sentences of one length at a time.

A cell is a span of phrases that hangs from its last one. It is built in as many ways as it has split points: the
part up to the split is the leftmost dependent of the last phrase, and the rest is a shorter cell with the same head.
Scores are `[sentence, dependent, head]`. Inside the chart the sentence is the last axis, along which NumPy is quickest.
"""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]


def _by_distance(scores: Floats) -> Floats:
    """`[head, distance, sentence]`, in which all the arcs of one width's cells are a slice."""
    at = np.arange(scores.shape[1])
    return np.ascontiguousarray(scores.transpose(1, 2, 0)[np.maximum(at[:, None] - at, 0), at[:, None]], np.float64)


def _ways(by_start: Floats, by_end: Floats, arcs: Floats, width: int) -> Floats:
    """The score of each split point of each cell of this width."""
    ways: Floats = by_start[:-width, :width] + by_end[width:, width - 1 :: -1]
    ways += arcs[width:, width:0:-1]
    return ways


def marginals(scores: Floats) -> tuple[Floats, Floats]:
    """Each arc's probability over all parses, and the logarithm of their total weight."""
    size, arcs = scores.shape[1], _by_distance(scores)
    by_start, by_end, as_left, as_right, used = np.zeros((5, *arcs.shape))
    weighed = []
    for width in range(1, size):
        ways = _ways(by_start, by_end, arcs, width)
        top = ways.max(axis=1)
        ways -= top[:, None]
        total = np.exp(ways, out=ways).sum(axis=1)
        weighed.append((ways, total))
        by_start[:-width, width] = by_end[width:, width] = top + np.log(total)
    as_left[0, -1] = 1
    for width in range(size - 1, 0, -1):
        flow, total = weighed.pop()
        flow *= ((as_left[:-width, width] + as_right[width:, width]) / total)[:, None]
        as_left[:-width, :width] += flow
        as_right[width:, width - 1 :: -1] += flow
        used[width:, width:0:-1] += flow
    at = np.arange(size)
    return used[at, np.maximum(at - at[:, None], 0)].transpose(2, 0, 1), by_start[0, -1]


class Chart:
    """The best way to build each cell."""

    def __init__(self, scores: Floats) -> None:
        self._scores, arcs = scores, _by_distance(scores)
        self._best, by_end = np.zeros((2, *arcs.shape))
        self._splits: NDArray[np.intp] = np.zeros(arcs.shape, dtype=np.intp)
        for width in range(1, scores.shape[1]):
            ways = _ways(self._best, by_end, arcs, width)
            self._splits[:-width, width] = ways.argmax(axis=1)
            self._best[:-width, width] = by_end[width:, width] = ways.max(axis=1)

    def best_heads(self) -> NDArray[np.intp]:
        """`[sentence, phrase]`, with -1 for the root."""
        size, _, sentences = self._splits.shape
        heads = np.full((sentences, size), -1)
        rows, starts, ends = np.arange(sentences), np.zeros(sentences, np.intp), np.full(sentences, size - 1)
        while (wide := starts < ends).any():
            rows, starts, ends = rows[wide], starts[wide], ends[wide]
            splits = starts + self._splits[starts, ends - starts, rows]
            heads[rows, splits] = ends
            rows, starts, ends = map(np.concatenate, ((rows, rows), (starts, splits + 1), (splits, ends)))
        return heads

    def nbest(self, sentence: int, first: int = 0) -> Iterator[tuple[int, ...]]:
        """Every tree over the phrases from `first` on, counted from there, best first.

        A cell's best score is exact, so the search never takes a wrong turn.
        """
        best, splits = self._best[first:, :, sentence].tolist(), self._splits[first:, :, sentence].tolist()
        scores = self._scores[sentence, first:, first:].tolist()
        size, order = len(best), count()
        # A partial tree: its loss against the best, then linked lists of its open cells and of its arcs.
        agenda: list[tuple[float, int, Any, Any]] = [(0.0, 0, ((0, size - 1), None), None)]
        while agenda:
            loss, _, cells, arcs = heapq.heappop(agenda)
            while cells:
                (start, end), cells = cells
                if start == end:
                    continue
                chosen = start + splits[start][end - start]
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
