"""The score of every possible arc: the network's, plus valency points, less the grammar's penalty."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.syntax import grammar
from assistant.syntax.bunsetsu import describe
from assistant.syntax.chunker import BunsetsuSpan
from assistant.syntax.features import Arcs, SentenceBunsetsu, arc_ends, arc_features
from assistant.syntax.network import Network, Tensor
from assistant.syntax.valency import Valency

POINT_WEIGHT = 0.25
# Small enough for the arrays of one batch to stay in the processor's cache.
_ARCS_IN_A_BATCH = 6000
_ARCS_DESCRIBED_AT_ONCE = 25_000


class ParseForest(NamedTuple):
    """Every parse of one sentence. The arrays are `[dependent, head]`."""

    analysis: SentenceBunsetsu
    scores: Tensor
    points: NDArray[np.int8]
    coordinated: NDArray[np.bool_]


def analyse(cuts: Sequence[BunsetsuSpan], valency: Valency) -> SentenceBunsetsu:
    """The bunsetsu of a sentence, with a verb for each that can take arguments."""
    chunks = list(map(describe, cuts))
    verbs = [
        valency.verb_of(chunk)
        if chunk.ending.flags & grammar.PREDICATE or (chunk.ending.role == "bare" and chunk.word.pos.is_verbal_noun)
        else None
        for chunk in chunks
    ]
    return SentenceBunsetsu(chunks, verbs)


def grow_forests(analyses: Sequence[SentenceBunsetsu], network: Network, *, valency: bool) -> list[ParseForest]:
    """The scores of each sentence's arcs."""
    sizes, forests = [len(analysis.chunks) for analysis in analyses], dict[int, ParseForest]()
    for batches in _gathered(_equal_lengths(sizes), sizes):
        groups = [[analyses[at] for at in members] for members in batches]
        for members, group, arcs in zip(batches, groups, arc_features(groups, valency=valency), strict=True):
            forests.update(zip(members, _scored(group, arcs, network), strict=True))
    return [forests.get(at) or ParseForest(analysis, *_blank(1, 1)) for at, analysis in enumerate(analyses)]


def _equal_lengths(sizes: Sequence[int]) -> Iterator[list[int]]:
    """The positions of the sentences that have arcs, in batches of one length."""
    by_size = defaultdict(list)
    for at, size in enumerate(sizes):
        if size > 1:
            by_size[size].append(at)
    for size, members in by_size.items():
        step = max(1, 2 * _ARCS_IN_A_BATCH // (size * size + 8 * size + 1))
        yield from (members[start : start + step] for start in range(0, len(members), step))


def _gathered(batches: Iterable[list[int]], sizes: Sequence[int]) -> Iterator[list[list[int]]]:
    held, arcs = [], 0
    for members in batches:
        held.append(members)
        if (arcs := arcs + len(members) * sizes[members[0]] ** 2 // 2) > _ARCS_DESCRIBED_AT_ONCE:
            yield held
            held, arcs = [], 0
    if held:
        yield held


def _scored(group: Sequence[SentenceBunsetsu], arcs: Arcs, network: Network) -> Iterator[ParseForest]:
    size, learned = len(group[0].chunks), network.score(group, arcs)
    (scores, points, coordinated), (i, j) = _blank(len(group), size, size), arc_ends(size)
    combined = learned[..., 0] + POINT_WEIGHT * arcs.points - grammar.PENALTY * arcs.ungrammatical
    scores[:, i, j] = combined / network.temperature
    points[:, i, j], coordinated[:, i, j] = arcs.points, learned[..., 1] > 0
    return map(ParseForest, group, scores, points, coordinated)


def _blank(*shape: int) -> tuple[Tensor, NDArray[np.int8], NDArray[np.bool_]]:
    return np.zeros(shape, np.float32), np.zeros(shape, np.int8), np.zeros(shape, bool)
