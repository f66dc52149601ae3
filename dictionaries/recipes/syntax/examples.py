"""Annotated sentences as the chunker and the network see them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, starmap
from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse, special

from assistant.model.parses.arcs import arcs_cross
from assistant.model.token import Token
from assistant.syntax import grammar
from assistant.syntax.chunker import HASH_BITS, Chunker, core_positions, cut_at, gap_features
from assistant.syntax.features import SentenceBunsetsu, arc_ends, arc_features, phrase_features
from assistant.syntax.network import FeatureIndex
from assistant.syntax.scoring import POINT_WEIGHT, analyse
from assistant.syntax.valency import Valency
from dictionaries.recipes.syntax.treebank import Gold

UNMARKED = -1.0
"""Model-labelled sentences do not say whether two clauses are coordinated."""


class TreeBatch(NamedTuple):
    """Sentences of one length."""

    phrases: np.ndarray
    meanings: np.ndarray
    arcs: np.ndarray
    points: np.ndarray
    """The weighted valency points."""
    penalties: np.ndarray
    targets: np.ndarray
    """1 for each arc of the annotated tree."""
    coordinated: np.ndarray

    def take(self, rows: np.ndarray) -> "TreeBatch":
        """The sentences at these positions."""
        return TreeBatch(*(array[rows] for array in self))


class Tree(NamedTuple):
    """An annotated tree over the product's own bunsetsu."""

    analysis: SentenceBunsetsu
    heads: Sequence[int]
    coordinated: Sequence[float]
    """1 or 0, or `UNMARKED`."""


def _begins(gold: Gold, words: Sequence[Token], kept: Sequence[int]) -> list[bool]:
    ends = set(gold.ends)
    gaps = (range(words[before].end, words[at].start + 1) for before, at in pairwise(kept))
    return [False, *(not ends.isdisjoint(gap) for gap in gaps)]


def fit_chunker(sentences: Sequence[tuple[Gold, Sequence[Token]]], weights: Sequence[float]) -> Chunker:
    """Logistic regression on each gap between two words."""
    cores, labels, counts = [], [], list[float]()
    for (gold, words), weight in zip(sentences, weights, strict=True):
        kept = core_positions(words)
        cores.append([words[at] for at in kept])
        labels += _begins(gold, words, kept)
        counts += [0, *[weight] * (len(kept) - 1)]
    features, allowed = gap_features(cores)
    wanted = allowed & (np.array(counts) > 0)
    features, truth, importance = features.T[wanted], np.array(labels)[wanted], np.array(counts)[wanted]
    used, columns = np.unique(features, return_inverse=True)
    starts = np.arange(0, features.size + 1, features.shape[1])
    matrix = sparse.csr_array((np.ones(features.size), columns.ravel(), starts))
    # Dividing by the root of a feature's count evens out the curvature, so that few steps are needed.
    scale = (np.bincount(columns.ravel()) + 30.0) ** -0.4

    def loss(scaled: np.ndarray) -> tuple[float, np.ndarray]:
        values = scaled * scale
        odds = matrix @ values
        cost = importance @ (np.logaddexp(0, odds) - truth * odds) + 0.4 * values @ values
        return cost, (matrix.T @ (importance * (special.expit(odds) - truth)) + 0.8 * values) * scale

    best = optimize.minimize(
        loss, np.zeros(len(used)), jac=True, method="L-BFGS-B", options={"maxiter": 70, "maxcor": 6}
    )
    table = np.zeros(1 << HASH_BITS, np.float16)
    table[used] = np.round(best.x * scale * 64) / 64
    return Chunker(table)


def gold_tree(gold: Gold, words: Sequence[Token], valency: Valency) -> Tree | None:
    """The annotation on Sudachi's words. None for the few trees that cross or that do not line up."""
    kept = core_positions(words)
    cuts = cut_at(words, kept, _begins(gold, words, kept))
    ends = np.array([cut.words[-1].end for cut in cuts])
    phrase_of = np.searchsorted(ends, gold.ends).tolist()
    lasts = {phrase: at for at, phrase in enumerate(phrase_of)}
    if len(cuts) < 2 or len(lasts) < len(cuts) or max(gold.heads) >= len(gold.heads):
        return None
    heads = [phrase_of[gold.heads[lasts[at]]] for at in range(len(cuts) - 1)]
    if not _is_chartable(heads):
        return None
    analysis = analyse(cuts, valency)
    coordinated = [
        UNMARKED if verb and not gold.units else float(gold.kinds[lasts[at]] in "PI")
        for at, verb in enumerate(analysis.verbs[:-1])
    ]
    return Tree(analysis, heads, coordinated)


def _is_chartable(heads: Sequence[int]) -> bool:
    arcs = list(enumerate(heads))
    return all(at < head for at, head in arcs) and not any(starmap(arcs_cross, combinations(arcs, 2)))


def vocabulary_of(analyses: Iterable[SentenceBunsetsu], least: int) -> FeatureIndex:
    """The features that occur at least so often."""
    groups = Counter(group for analysis in analyses for row in map(phrase_features, *analysis) for group in row)
    counts = Counter[str]()
    for group, count in groups.items():
        for name in group:
            counts[name] += count
    # Without a frame a verb has no shares at all, which is also how training hides the frames.
    return FeatureIndex(sorted(n for n, count in counts.items() if n and count >= least and not _is_unframed(n)))


def _is_unframed(name: str) -> bool:
    return name[1:] == "=0" and not name.isascii()


def grouped(trees: Iterable[Tree], vocabulary: FeatureIndex) -> list[TreeBatch]:
    """The trees as arrays, one batch for each length."""
    by_size = defaultdict(list)
    for tree in trees:
        by_size[len(tree.analysis.chunks)].append(tree)
    groups = []
    for size, members in sorted(by_size.items()):
        analyses = [tree.analysis for tree in members]
        arcs, (dependents, heads) = arc_features([analyses])[0], arc_ends(size)
        targets = np.array([tree.heads for tree in members])[:, dependents] == heads
        coordinated = np.array([tree.coordinated for tree in members])[:, dependents]
        numbers = (POINT_WEIGHT * arcs.points, -grammar.PENALTY * arcs.ungrammatical, targets, coordinated)
        groups.append(
            TreeBatch(
                vocabulary.encode(analyses), arcs.meanings, arcs.features, *(n.astype(np.float32) for n in numbers)
            )
        )
    return groups
