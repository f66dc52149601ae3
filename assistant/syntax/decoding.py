"""From the scores of all arcs to the best parses, and to how sure each arc is."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from math import exp
from typing import NamedTuple

import numpy as np

from assistant.model.parses.sentence import RankedParse
from assistant.syntax import grammar
from assistant.syntax.chart import Chart, marginals
from assistant.syntax.scoring import ParseForest

_LEAST_ALTERNATIVE = 0.02
_CERTAIN = 1000.0
_IMPOSSIBLE = -1e30
_CELLS_IN_A_BATCH = 40_000
# A sentence shares a chart with longer ones if it has about this share of their length.
_LEAST_FILLING = 0.8


class Decoded(NamedTuple):
    heads: list[int]
    probabilities: list[float]
    alternatives: dict[int, list[tuple[int, float]]]
    coordinated: list[bool]
    nbest: tuple[RankedParse, ...]


def adjusted(forest: ParseForest, extra: Mapping[tuple[int, int], float], forced: Mapping[int, int]) -> ParseForest:
    """Arcs that no tree can have are ignored. Of forced arcs that cross, as many hold as can."""
    scores = forest.scores.copy()
    for (dependent, head), amount in extra.items():
        if 0 <= dependent < head < len(scores):
            scores[dependent, head] += amount
    for dependent, head in forced.items():
        if 0 <= dependent < head < len(scores):
            scores[dependent, :head] -= _CERTAIN
            scores[dependent, head + 1 :] -= _CERTAIN
    return forest._replace(scores=scores)


def decode(forests: Sequence[ParseForest], nbest: int) -> list[Decoded]:
    """The best parses of each sentence."""
    decoded = _decode(forests, nbest)
    again = {at: forest for at, forest in enumerate(map(_without_doubled_cases, forests, decoded)) if forest}
    for at, tree in zip(again, _decode(list(again.values()), nbest), strict=True):
        decoded[at] = tree
    return decoded


def _decode(forests: Sequence[ParseForest], nbest: int) -> list[Decoded]:
    found: dict[int, Decoded] = {}
    for members in _similar_lengths([len(forest.scores) for forest in forests]):
        found.update(zip(members, _decode_batch([forests[at] for at in members], nbest), strict=True))
    return [found[at] for at in range(len(forests))]


def _similar_lengths(sizes: Sequence[int]) -> Iterator[list[int]]:
    """The positions of the sentences in batches, each with its longest first."""
    members: list[int] = []
    for at in sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True):
        longest = sizes[members[0]] if members else 0
        if sizes[at] + 2 < _LEAST_FILLING * longest or len(members) * longest**2 > _CELLS_IN_A_BATCH:
            yield members
            members = []
        members.append(at)
    if members:
        yield members


def _padded(forests: Sequence[ParseForest]) -> tuple[list[int], ParseForest]:
    """Where each sentence begins, and the arrays of all. The blank phrases before it hang from its last for nothing."""
    size = len(forests[0].scores)
    shape, firsts = (len(forests), size, size), [size - len(forest.scores) for forest in forests]
    scores, points, coordinated = (
        np.full(shape, _IMPOSSIBLE, np.float32),
        np.zeros(shape, np.int8),
        np.zeros(shape, bool),
    )
    scores[:, :, -1] = 0
    for at, (first, forest) in enumerate(zip(firsts, forests, strict=True)):
        own = (at, slice(first, None), slice(first, None))
        _, scores[own], points[own], coordinated[own] = forest
    return firsts, forests[0]._replace(scores=scores, points=points, coordinated=coordinated)


def _decode_batch(forests: Sequence[ParseForest], wanted: int) -> list[Decoded]:
    firsts, (_, scores, points, coordinated) = _padded(forests)
    chart, (chances, totals) = Chart(scores), marginals(scores)
    heads, offsets = chart.best_heads(), np.array(firsts)
    best = (np.arange(len(forests))[:, None], np.arange(scores.shape[1]), heads)
    probabilities, trees = chances[best], heads - offsets[:, None]
    probabilities[:, -1], trees[:, -1] = 1, -1
    priorities = scores[best][:, :-1].sum(axis=1, dtype=np.float64)
    columns = (trees, probabilities, coordinated[best], priorities, points[best].sum(axis=1), totals)
    rows, decoded = zip(firsts, *(column.tolist() for column in columns), strict=True), []
    for at, (first, tree, sure, joined, priority, valency, total) in enumerate(rows):
        nbest = [RankedParse(tuple(tree[first:]), exp(min(0, priority - total)), priority, valency)]
        if wanted > 1:
            ranked = (_ranked(forests[at], other, total) for other in islice(chart.nbest(at, first), 1, wanted))
            nbest += [other for other in ranked if other.priority > priority - _CERTAIN / 2]
        decoded.append(Decoded(tree[first:], sure[first:], {}, joined[first:], tuple(nbest)))
    chances[best] = 0
    sentences, dependents, others = likely = np.nonzero(chances >= _LEAST_ALTERNATIVE)
    order = np.argsort(-chances[likely], kind="stable")
    found = (sentences, dependents - offsets[sentences], others - offsets[sentences], chances[likely])
    for at, dependent, head, chance in zip(*(column[order].tolist() for column in found), strict=True):
        decoded[at].alternatives.setdefault(dependent, []).append((head, chance))
    return decoded


def _ranked(forest: ParseForest, heads: tuple[int, ...], total: float) -> RankedParse:
    arcs = (np.arange(len(heads) - 1), np.array(heads[:-1]))
    priority = float(forest.scores[arcs].sum(dtype=np.float64))
    return RankedParse(heads, exp(priority - total), priority, int(forest.points[arcs].sum()))


def _without_doubled_cases(forest: ParseForest, tree: Decoded) -> ParseForest | None:
    """If a predicate got one of `grammar.SINGLE_CASES` twice, the forest with the less likely arc penalised."""
    holders: dict[tuple[int, str], int] = {}
    penalties: dict[tuple[int, int], float] = {}
    for dependent, chunk in enumerate(forest.analysis.chunks[:-1]):
        if (case := chunk.ending.case) in grammar.SINGLE_CASES and not tree.coordinated[dependent]:
            rival = holders.setdefault((head := tree.heads[dependent], case), dependent)
            if rival != dependent:
                loser, holders[head, case] = sorted((rival, dependent), key=tree.probabilities.__getitem__)
                penalties[loser, head] = -grammar.PENALTY / 2
    return adjusted(forest, penalties, {}) if penalties else None
