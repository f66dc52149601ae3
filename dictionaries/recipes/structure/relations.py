"""Learn the case frames of compounds: cases from the corpus, fine relations from the model-labelled set.

python -m dictionaries.recipes.structure.relations WIKIPEDIA_CORPUS [--hold-out] [--cross-validate]

With --hold-out, a sixth of the labelled set is reported by a second model, which is not trained on it.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from zlib import crc32

import numpy as np
from scipy.special import softmax

from assistant.knowledge.compounds import FOLDER
from assistant.knowledge.relations import CASES, CaseFrame, case_frames
from assistant.knowledge.tables import SortedTable
from assistant.meaning.structure.elements import elements_of
from assistant.meaning.structure.relations import Side, frames_for, is_verbal, relation_features, tree_features
from assistant.meaning.structure.usage_features import head_word
from dictionaries.recipes.knp import KnpSentence, training_documents
from dictionaries.recipes.structure.cases import CaseProblem
from dictionaries.recipes.structure.corpus import case_pairs, compounds_in
from dictionaries.recipes.structure.labelled import cased_compounds, is_held_out, labelled_compounds
from dictionaries.recipes.structure.learning import Array, fitted, loss_and_slope, matrix, vocabulary

# Chosen by cross-validation. Features that name a word are rare, and may move further.
PENALTY, PENALTY_OF_WORDS = 16.0, 3.5
_NAMING_A_WORD = ("lw", "rw", "kw", "cw")
# Half of the examples that give only a case have none. That is an encyclopedia's share: other text has nearer a third.
_WEIGHT_WITHOUT_CASE = 0.7
# People annotated it, and it is outnumbered by a model's labels.
_WEIGHT_OF_THE_CORPUS = 3
FOLDS = 5
_HELD_OUT = ("held-out", "held-out cases")
FRAMES = case_frames()
TARGETS = sorted({name for frame in FRAMES for name in (frame.name, frame.group, frame.pattern)})
SHARING = np.array([[name in (f.name, f.group, f.pattern) for f in FRAMES] for name in TARGETS], dtype=float)
OF_CASE = np.array([[f.case == case for case in CASES] for f in FRAMES], dtype=float)
# The labelled set is rich in rare frames, and an encyclopedia in names without a case. A feature for each source takes
# up its bias. Neither is shipped, which leaves the model between the two.
_SOURCES = ("labelled", "encyclopedia", "everyday")
# The verb frames were counted in this corpus, so for its own compounds they give the answer away.
_FROM_VERB_FRAMES = ("v share", "v fit", "v filler", "v category", "v verb None", "v left ")
_BIASED = ("any", "pattern", "sizes", "verb", "adverb", "thing", "ending", "teki")


@dataclass
class RelationExample:
    features: list[str]
    open: list[bool]
    right: list[bool]
    part: str
    """train, held-out, or a fold of the corpus."""
    is_pair: bool
    of_trees: dict[str, float]
    """Empty unless the right side is verbal."""
    heads: tuple[str, str]


def _sides(term: str, split: int) -> tuple[Side, Side]:
    elements = elements_of(term)
    for at in range(len(elements)):
        if sum(len(each.text) for each in elements[:at]) == split:
            return elements[:at], elements[at:]
    return elements_of(term[:split]), elements_of(term[split:])


def example(
    term: str, split: int, is_right: Callable[[CaseFrame], bool], part: str, is_pair: bool = False
) -> RelationExample:
    left, right = _sides(term, split)
    frames, features = frames_for(left, right), relation_features(left, right)
    if part.isdigit():
        features = [name for name in features if not name.startswith(_FROM_VERB_FRAMES)]
    of_trees: dict[str, float] = {}
    if is_verbal(right):
        of_trees = tree_features(left, right, [name for name in features if not name.startswith(_FROM_VERB_FRAMES)])
        features += _of_source(features, part)
    is_open, are_right = [f in frames for f in FRAMES], [f in frames and is_right(f) for f in FRAMES]
    return RelationExample(features, is_open, are_right, part, is_pair, of_trees, (head_word(left), head_word(right)))


def _of_source(features: Sequence[str], part: str) -> list[str]:
    source = _SOURCES[2 if "cases" in part else part.isdigit()]
    return [f"{source} {name}" for name in features if name.split(" ")[1] in _BIASED]


def _with_case(case: str | None) -> Callable[[CaseFrame], bool]:
    return lambda frame: frame.case == case and frame.relation != "coordinate"


def _named(name: str) -> Callable[[CaseFrame], bool]:
    return lambda frame: frame.name == name


def examples(corpus: Path) -> Iterator[RelationExample]:
    seen: set[str] = set()
    yield from _of_corpus(list(training_documents(corpus)), seen)
    yield from _of_labels(seen)


def _of_corpus(documents: Sequence[tuple[str, list[KnpSentence]]], seen: set[str]) -> Iterator[RelationExample]:
    for doc, sentences in documents:
        for compound in (each for sentence in sentences for each in compounds_in(doc, sentence)):
            for start, split, end, case in compound.cases:
                if (term := compound.term[start:end]) not in seen:
                    seen.add(term)
                    fold = str(crc32(doc.encode()) % FOLDS)
                    yield example(term, split - start, _with_case(case), fold, len(compound.parts) == 2)
    for doc, sentences in documents:
        for noun, verb, case in (pair for sentence in sentences for pair in case_pairs(sentence)):
            if noun + verb not in seen:
                seen.add(noun + verb)
                yield example(noun + verb, len(noun), _with_case(case), str(crc32(doc.encode()) % FOLDS))


def _of_labels(seen: set[str]) -> Iterator[RelationExample]:
    for row in labelled_compounds():
        if row.term not in seen:
            part = "held-out" if row.is_held_out else "train"
            seen.add(row.term)
            yield example(row.term, row.split, _named(row.frame), part)
    for noun, verb, case in cased_compounds():
        if noun + verb not in seen:
            part = "held-out cases" if is_held_out(noun + verb) else "cases"
            yield example(noun + verb, len(noun), _with_case(case), part)


class RelationProblem:
    def __init__(self, every: Sequence[RelationExample]) -> None:
        self.examples = every
        self.columns = vocabulary((each.features for each in every), 2)
        self.features = matrix([dict.fromkeys(each.features, 1.0) for each in every], self.columns)
        self.priors = np.where([each.open for each in every], np.log([frame.prior for frame in FRAMES]), -1e3)
        self.right = np.array([each.right for each in every])
        self.cases = CaseProblem([e.heads for e in every], [e.of_trees for e in every], self.right @ OF_CASE > 0)

    def scores(self, weights: Array) -> Array:
        return np.asarray(self.features @ (weights.reshape(-1, len(TARGETS)) @ SHARING) + self.priors)

    def used(self, *without: str) -> Array:
        """The weight of each example in training without some parts."""
        used = np.array([float(each.part not in without and any(each.right)) for each in self.examples])
        used *= np.where(self.right @ OF_CASE[:, -1] > 1, _WEIGHT_WITHOUT_CASE, 1)
        used *= [_WEIGHT_OF_THE_CORPUS if each.part.isdigit() else 1 for each in self.examples]
        return used

    def fit(self, used: Array) -> Array:
        starts = np.arange(len(used)) * len(FRAMES)

        def objective(weights: Array) -> tuple[float, Array]:
            loss, slope = loss_and_slope(self.scores(weights).ravel(), self.right.ravel(), starts, used)
            return loss, (self.features.T @ slope.reshape(len(used), -1) @ SHARING.T).ravel()

        is_word = [not set(name.split(" ")[:2]).isdisjoint(_NAMING_A_WORD) for name in self.columns]
        of_targets = [3 if name.isupper() else 1 for name in TARGETS]
        return fitted(objective, np.outer(np.where(is_word, PENALTY_OF_WORDS, PENALTY), of_targets).ravel(), 60)

    def marks(self, weights: Array, by_others: Array, part: str, first: int = 1) -> list[bool]:
        """Whether one of the first frames is right; or of the first cases, where only the case is known."""
        shipped = np.repeat([not name.startswith(_SOURCES) for name in self.columns], len(TARGETS))
        scores, right = softmax(self.scores(weights * shipped), axis=1), self.right
        factors = 1 + 2 * by_others / (scores @ OF_CASE + 1e-12) * self.cases.is_usable[:, None]
        scores = scores * (factors @ OF_CASE.T)
        if part != "held-out":
            scores, right = scores @ OF_CASE, right @ OF_CASE
        chosen = np.argsort(-scores)[:, :first]
        wanted = (at for at, each in enumerate(self.examples) if each.part == part and (each.is_pair or len(part) > 1))
        return [right[at, chosen[at]].any() for at in wanted]


def _report_held_out(problem: RelationProblem) -> None:
    used = problem.used(*_HELD_OUT)
    weights, by_others = problem.fit(used), problem.cases.fit(used)[2]
    for part, first in product(_HELD_OUT, (1, 3)):
        marks = problem.marks(weights, by_others, part, first)
        print(f"{part}, top{first}: {100 * np.mean(marks):.1f} of {len(marks)}", flush=True)


def main(corpus: Path, *flags: str) -> None:
    problem = RelationProblem(list(examples(corpus)))
    weights, (trees, network, _) = problem.fit(problem.used()), problem.cases.fit(problem.used())
    trees.save(FOLDER / "cases.npz")
    network.save(FOLDER / "case-network.npz")
    rows = (
        [feature, *(f"{name}={weight:.2f}" for name, weight in zip(TARGETS, row, strict=True) if abs(weight) >= 0.035)]
        for feature, row in zip(problem.columns, weights.reshape(-1, len(TARGETS)), strict=True)
    )
    SortedTable.write(FOLDER / "relations.tsv", (row for row in rows if row[1:] and not row[0].startswith(_SOURCES)))
    if "--hold-out" in flags:
        _report_held_out(problem)
    if "--cross-validate" in flags:
        marks = []
        for fold in map(str, range(FOLDS)):
            used = problem.used(fold)
            marks += problem.marks(problem.fit(used), problem.cases.fit(used)[2], fold)
        print(f"case, cross-validated: {100 * np.mean(marks):.1f} of {len(marks)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
