"""Learn the bracketing of compounds.

python -m dictionaries.recipes.structure.brackets WIKIPEDIA_CORPUS [--cross-validate]
"""

import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain
from pathlib import Path
from zlib import crc32

import numpy as np
from scipy.sparse import csr_matrix

from assistant.knowledge.boosted_trees import BoostedTrees
from assistant.knowledge.compounds import FOLDER
from assistant.meaning.structure.bracket_features import Joints
from assistant.meaning.structure.chart import Join
from assistant.meaning.structure.elements import elements_of
from dictionaries.recipes.knp import training_documents
from dictionaries.recipes.structure.boosting import boosted
from dictionaries.recipes.structure.corpus import Compound, compounds_in
from dictionaries.recipes.structure.labelled import bracketed_compounds, labelled_compounds
from dictionaries.recipes.structure.learning import Array, fitted, loss_and_slope, matrix, vocabulary

# Chosen by cross-validation. Features that name a word are rare, and may move further.
PENALTY, PENALTY_OF_WORDS = 20.0, 3.0
_NAMING_A_WORD = ("lw", "rw", "fw", "opens", "after", "before", "lw-rs", "lc-rw", "lp-rw", "last")
FOLDS = 5
_MOST_ELEMENTS = 6


@dataclass
class BracketExample:
    joins: dict[Join, dict[str, float]]
    trees: list[tuple[Join, ...]]
    right: list[bool]
    bounds: list[int]
    fold: int
    split: int | None
    """The top split, for the compounds of three basic phrases on which bracketing is measured."""


@cache
def all_trees(start: int, end: int) -> list[tuple[Join, ...]]:
    """Each as its joins, the top one first."""
    if end - start == 1:
        return [()]
    sides = ((at, all_trees(start, at), all_trees(at, end)) for at in range(start + 1, end))
    return [((start, at, end), *a, *b) for at, lefts, rights in sides for a in lefts for b in rights]


def example(term: str, spans: Iterable[tuple[int, int]], fold: int = -1, split: int | None = None) -> BracketExample:
    """Any tree that crosses none of the spans is right."""
    joints = Joints(elements_of(term))
    size, bounds = len(joints.elements), joints.bounds
    trees = all_trees(0, size) if 1 < size <= _MOST_ELEMENTS + 2 * (split is not None) else []
    joins = {join: dict(joints.features(*join)) for join in sorted({join for tree in trees for join in tree})}
    inner = [(a, b) for a, b in spans if a in bounds and b in bounds]
    crossing = {(i, k, j) for i, k, j in joins if _crosses(bounds[i], bounds[j], inner)}
    return BracketExample(joins, trees, [crossing.isdisjoint(tree) for tree in trees], bounds, fold, split)


def _crosses(start: int, end: int, spans: Iterable[tuple[int, int]]) -> bool:
    return any(a < start < b < end or start < a < end < b for a, b in spans)


def _measured_split(compound: Compound) -> int | None:
    if len(compound.parts) != 3:
        return None
    first, second, _ = map(len, compound.parts)
    return first + second if (0, first + second) in compound.spans else first


def examples(corpus: Path) -> Iterator[BracketExample]:
    found = (each for doc, text in training_documents(corpus) for s in text for each in compounds_in(doc, s))
    compounds = {each.term: each for each in reversed(list(found))}
    for term, each in compounds.items():
        if len(each.parts) > 2 or len(elements_of(term)) > 2:
            yield example(term, each.spans, crc32(each.doc.encode()) % FOLDS, _measured_split(each))
    for row in (*labelled_compounds(), *bracketed_compounds()):
        if row.term not in compounds and len(elements_of(row.term)) > 2:
            yield example(row.term, row.spans)


def _joins_of_trees(every: Sequence[BracketExample]) -> csr_matrix:
    """A row for each tree, with a 1 in the column of each of its joins."""
    indexes, starts, offset = [], [0], 0
    for each in every:
        number = {join: offset + at for at, join in enumerate(each.joins)}
        for tree in each.trees:
            indexes += [number[join] for join in tree]
            starts.append(len(indexes))
        offset += len(number)
    return csr_matrix((np.ones(len(indexes)), indexes, starts))


class BracketProblem:
    def __init__(self, every: Sequence[BracketExample]) -> None:
        self.unparsed = sum(each.split is not None and not each.trees for each in every)
        self.examples = [each for each in every if each.trees]
        self.columns = vocabulary((set(chain(*each.joins.values())) for each in self.examples), 2)
        self.joins = matrix([row for each in self.examples for row in each.joins.values()], self.columns)
        self.trees = _joins_of_trees(self.examples)
        self.right = np.array([right for each in self.examples for right in each.right])
        self.starts = np.cumsum([0, *(len(each.trees) for each in self.examples[:-1])])

    def _used(self, without_fold: int | None) -> Array:
        return np.array([float(each.fold != without_fold and any(each.right)) for each in self.examples])

    def fit(self, without_fold: int | None = None) -> Array:
        used = self._used(without_fold)

        def objective(weights: Array) -> tuple[float, Array]:
            loss, slope = loss_and_slope(self.trees @ (self.joins @ weights), self.right, self.starts, used)
            return loss, self.joins.T @ (self.trees.T @ slope)

        is_word = [name.split(" ")[0] in _NAMING_A_WORD and not name.isascii() for name in self.columns]
        return fitted(objective, np.where(is_word, PENALTY_OF_WORDS, PENALTY), 120)

    def boost(self, without_fold: int | None = None) -> tuple[BoostedTrees, Array]:
        used, sizes = self._used(without_fold), [len(each.trees) for each in self.examples]

        def objective(of_joins: Array) -> tuple[Array, Array]:
            scores = self.trees @ of_joins
            odds = np.exp(scores)
            chance = self.trees.T @ (odds * np.repeat(used / np.add.reduceat(odds, self.starts), sizes))
            slope = self.trees.T @ loss_and_slope(scores, self.right, self.starts, used)[1]
            return slope, np.maximum(chance * (1 - chance), 0) + 1e-6

        return boosted(self.joins, list(self.columns), objective)

    def cross_validated(self) -> list[tuple[bool, float]]:
        """Whether the top split is right, and its probability. Folds are by article."""
        marks = [(False, 0.0)] * self.unparsed
        for fold in range(FOLDS):
            scores = self.trees @ (self.joins @ self.fit(fold) + self.boost(fold)[1]) / 2
            for each, start in zip(self.examples, self.starts, strict=True):
                if each.fold == fold and each.split:
                    odds = np.exp(scores[start : start + len(each.trees)] - scores[start])
                    shares = np.bincount([each.bounds[tree[0][1]] for tree in each.trees], odds / odds.sum())
                    marks.append((shares.argmax() == each.split, shares.max()))
        return marks


def main(corpus: Path, *flags: str) -> None:
    problem = BracketProblem(list(examples(corpus)))
    weights = zip(problem.columns, problem.fit(), strict=True)
    lines = (f"{name}\t{weight:.3f}\n" for name, weight in weights if abs(weight) >= 0.04)
    (FOLDER / "brackets.tsv").write_text("".join(lines), encoding="utf-8")
    problem.boost()[0].save(FOLDER / "brackets.npz")
    print(f"{len(problem.examples)} compounds, {len(problem.columns)} features", flush=True)
    if "--cross-validate" in flags:
        right, probability = np.array(problem.cross_validated()).T
        print(f"top split, cross-validated: {100 * right.mean():.1f} of {len(right)}")
        sure = right[probability >= 0.9]
        print(f"with a probability of 0.9 or more: {100 * sure.mean():.1f} of {len(sure)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
