"""From the scores of all arcs to the best parses, and to how sure each arc is."""

from collections.abc import Mapping, Sequence
from itertools import islice
from math import exp
from typing import NamedTuple

import numpy as np

from assistant.model.parses.sentence import RankedParse
from assistant.syntax import grammar
from assistant.syntax.chart import Chart, Floats, marginals
from assistant.syntax.scoring import ParseForest, equal_lengths

_LEAST_ALTERNATIVE = 0.02
_CERTAIN = 1000.0
_ARCS_IN_A_BATCH = 40_000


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
    found: dict[int, Decoded] = {}
    for members in equal_lengths([len(forest.scores) for forest in forests], _ARCS_IN_A_BATCH):
        found.update(zip(members, _decode_batch([forests[at] for at in members], nbest), strict=True))
    return [found[at] for at in range(len(forests))]


def _decode_batch(forests: Sequence[ParseForest], wanted: int) -> list[Decoded]:
    scores = np.stack([forest.scores for forest in forests])
    chart = Chart(scores)
    heads = chart.best_heads()
    chances, totals = marginals(scores)
    if _forbid_doubled_cases(forests, heads.tolist(), chances, scores):
        chart = Chart(scores)
        heads = chart.best_heads()
        chances, totals = marginals(scores)
    best = (np.arange(len(forests))[:, None], np.arange(scores.shape[1]), heads)
    probabilities = chances[best]
    probabilities[:, -1] = 1
    coordinated = np.stack([forest.coordinated for forest in forests])[best].tolist()
    priorities = scores[best][:, :-1].sum(axis=1, dtype=np.float64).tolist()
    points = np.stack([forest.points for forest in forests])[best].sum(axis=1).tolist()
    decoded = []
    for at, (tree, sure, total) in enumerate(zip(heads.tolist(), probabilities.tolist(), totals.tolist(), strict=True)):
        nbest = [RankedParse(tuple(tree), exp(min(0, priorities[at] - total)), priorities[at], points[at])]
        for other in islice(chart.nbest(at), 1, wanted) if wanted > 1 else ():
            arcs = (range(len(other) - 1), other[:-1])
            priority = float(scores[at][arcs].sum(dtype=np.float64))
            if priority > priorities[at] - _CERTAIN / 2:
                nbest.append(RankedParse(other, exp(priority - total), priority, int(forests[at].points[arcs].sum())))
        decoded.append(Decoded(tree, sure, {}, coordinated[at], tuple(nbest)))
    chances[best] = 0
    likely = np.nonzero(chances >= _LEAST_ALTERNATIVE)
    order = np.argsort(-chances[likely], kind="stable")
    for at, dependent, head, chance in zip(*(row[order].tolist() for row in (*likely, chances[likely])), strict=True):
        decoded[at].alternatives.setdefault(dependent, []).append((head, chance))
    return decoded


def _forbid_doubled_cases(
    forests: Sequence[ParseForest], trees: list[list[int]], chances: Floats, scores: Floats
) -> bool:
    """Where a predicate got one of `grammar.SINGLE_CASES` twice, penalise the less likely arc."""
    changed = False
    for at, (forest, heads) in enumerate(zip(forests, trees, strict=True)):
        holders: dict[tuple[int, str], int] = {}
        for dependent, chunk in enumerate(forest.analysis.chunks):
            head, case = heads[dependent], chunk.ending.case
            if case in grammar.SINGLE_CASES and head >= 0 and not forest.coordinated[dependent, head]:
                rival = holders.setdefault((head, case), dependent)
                if rival != dependent:
                    loser, holders[head, case] = sorted((rival, dependent), key=chances[at, :, head].__getitem__)
                    scores[at, loser, head] -= grammar.PENALTY / 2
                    changed = True
    return changed
