"""The score of every possible arc: the network's, plus valency points, less the grammar's penalty."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.syntax import grammar
from assistant.syntax.bunsetsu import describe
from assistant.syntax.chunker import BunsetsuSpan
from assistant.syntax.features import SentenceBunsetsu, arc_ends, arc_features
from assistant.syntax.network import Network, Tensor
from assistant.syntax.valency import Valency

POINT_WEIGHT = 0.25
# Small enough for the arrays of one batch to stay in the processor's cache.
_ARCS_IN_A_BATCH = 6000


class ParseForest(NamedTuple):
    """Every parse of one sentence. The arrays are `[dependent, head]`."""

    analysis: SentenceBunsetsu
    scores: Tensor
    points: NDArray[np.int8]
    coordinated: NDArray[np.bool_]


def analyse(cuts: Sequence[BunsetsuSpan], valency: Valency) -> SentenceBunsetsu:
    chunks = [describe(cut) for cut in cuts]
    takes_arguments = [
        chunk.ending.flags & grammar.PREDICATE
        or (chunk.ending.role == "bare" and chunk.word.pos.detail.startswith("サ変"))
        for chunk in chunks
    ]
    return SentenceBunsetsu(
        chunks, [valency.verb_of(c) if takes else None for c, takes in zip(chunks, takes_arguments, strict=True)]
    )


def equal_lengths(sizes: Sequence[int], arcs: int = _ARCS_IN_A_BATCH) -> Iterator[list[int]]:
    """The positions of the sentences, in batches of one length."""
    by_size = defaultdict(list)
    for at, size in enumerate(sizes):
        by_size[size].append(at)
    for size, members in by_size.items():
        step = max(1, 2 * arcs // (size * size + 8 * size + 1))
        yield from (members[start : start + step] for start in range(0, len(members), step))


def grow_forests(analyses: Sequence[SentenceBunsetsu], network: Network, *, valency: bool) -> list[ParseForest]:
    forests: dict[int, ParseForest] = {}
    for members in equal_lengths([len(analysis.chunks) for analysis in analyses]):
        batch = [analyses[at] for at in members]
        size = len(batch[0].chunks)
        shape = (len(batch), size, size)
        scores, points, coordinated = np.zeros(shape, np.float32), np.zeros(shape, np.int8), np.zeros(shape, bool)
        if size > 1:
            arcs, (i, j) = arc_features(batch, valency=valency), arc_ends(size)
            learned = network.score(batch, arcs)
            combined = learned[..., 0] + POINT_WEIGHT * arcs.points - grammar.PENALTY * arcs.ungrammatical
            scores[:, i, j] = combined / network.temperature
            points[:, i, j], coordinated[:, i, j] = arcs.points, learned[..., 1] > 0
        forests.update(zip(members, map(ParseForest, batch, scores, points, coordinated), strict=True))
    return [forests[at] for at in range(len(analyses))]
