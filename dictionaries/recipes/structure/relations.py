"""Learn the case frames of compounds: cases from the corpus, fine relations from the model-labelled set.

python -m dictionaries.recipes.structure.relations WIKIPEDIA_CORPUS [--cross-validate]

A sixth of the labelled set is never trained on, and is reported.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from zlib import crc32

import numpy as np

from assistant.concepts.structure.elements import elements_of
from assistant.concepts.structure.relations import frames_for, is_verbal, relation_features
from assistant.knowledge.compounds import FOLDER
from assistant.knowledge.relations import CaseFrame, case_frames
from assistant.knowledge.tables import SortedTable
from dictionaries.recipes.structure.corpus import compounds_in, training_documents
from dictionaries.recipes.structure.labelled import labelled_compounds
from dictionaries.recipes.structure.learning import fitted, loss_and_slope, matrix, vocabulary

PENALTY = 6.0
FOLDS = 5
FRAMES = case_frames()
TARGETS = sorted({name for frame in FRAMES for name in (frame.name, frame.group, frame.pattern)})
SHARING = np.array([[name in (f.name, f.group, f.pattern) for f in FRAMES] for name in TARGETS], dtype=float)
# The labelled set is rich in rare frames, and an encyclopedia in names without a case. A feature for each source takes
# up its bias. Neither is shipped, which leaves the model between the two.
_SOURCES = ("labelled", "encyclopedia")
# The verb frames were counted in this corpus, so for its own compounds they give the answer away.
_FROM_VERB_FRAMES = ("v share", "v fit", "v filler", "v category", "v verb None", "v left ")
_BIASED = ("any", "pattern", "sizes", "verb", "adverb", "thing", "ending", "teki")


@dataclass
class Example:
    features: list[str]
    open: list[bool]
    right: list[bool]
    part: str
    """train, held-out, or a fold of the corpus."""
    is_pair: bool = False


def example(term: str, split: int, is_right: Callable[[CaseFrame], bool], part: str, is_pair: bool = False) -> Example:
    elements = elements_of(term)
    cuts = [at for at in range(len(elements)) if sum(len(each.text) for each in elements[:at]) == split]
    left, right = (elements[: cuts[0]], elements[cuts[0] :]) if cuts else map(elements_of, (term[:split], term[split:]))
    frames, features = frames_for(left, right), relation_features(left, right)
    if part.isdigit():
        features = [name for name in features if not name.startswith(_FROM_VERB_FRAMES)]
    if is_verbal(right):
        features += [f"{_SOURCES[part.isdigit()]} {name}" for name in features if name.split(" ")[1] in _BIASED]
    return Example(
        features, [f in frames for f in FRAMES], [f in frames and is_right(f) for f in FRAMES], part, is_pair
    )


def examples(corpus: Path) -> Iterator[Example]:
    seen = set()
    for doc, sentences in training_documents(corpus):
        for compound in (each for sentence in sentences for each in compounds_in(doc, sentence)):
            for start, split, end, case in compound.cases:
                if (term := compound.term[start:end]) not in seen:
                    seen.add(term)
                    fold = str(crc32(doc.encode()) % FOLDS)
                    yield example(
                        term, split - start, lambda f, case=case: f.case == case, fold, len(compound.parts) == 2
                    )
    for row in labelled_compounds():
        if row.term not in seen:
            part = "held-out" if row.is_held_out else "train"
            yield example(row.term, row.split, lambda frame, row=row: frame.name == row.frame, part)


class Problem:
    def __init__(self, every: Sequence[Example]) -> None:
        self.examples = every
        self.columns = vocabulary((each.features for each in every if each.part != "held-out"), 2)
        self.features = matrix([dict.fromkeys(each.features, 1.0) for each in every], self.columns)
        self.priors = np.where([each.open for each in every], np.log([frame.prior for frame in FRAMES]), -1e3)
        self.right = np.array([each.right for each in every])

    def scores(self, weights: np.ndarray) -> np.ndarray:
        return self.features @ (weights.reshape(-1, len(TARGETS)) @ SHARING) + self.priors

    def fit(self, without: str = "", penalty: float = PENALTY) -> np.ndarray:
        used = np.array([float(each.part not in ("held-out", without) and any(each.right)) for each in self.examples])
        starts = np.arange(len(used)) * len(FRAMES)

        def objective(weights: np.ndarray) -> tuple:
            loss, slope = loss_and_slope(self.scores(weights).ravel(), self.right.ravel(), starts, used)
            return loss, (self.features.T @ slope.reshape(len(used), -1) @ SHARING.T).ravel()

        penalties = [penalty * (1 if ":" in name else 3) for name in TARGETS]
        return fitted(objective, np.tile(penalties, len(self.columns)), 40)

    def marks(self, weights: np.ndarray, part: str, first: int = 1) -> list[bool]:
        """Whether one of the first frames is right."""
        shipped = np.repeat([not name.startswith(_SOURCES) for name in self.columns], len(TARGETS))
        chosen = np.argsort(-self.scores(weights * shipped))[:, :first]
        wanted = (at for at, each in enumerate(self.examples) if each.part == part and (each.is_pair or len(part) > 1))
        return [self.right[at, chosen[at]].any() for at in wanted]


def main(corpus: Path, *flags: str) -> None:
    problem = Problem(list(examples(corpus)))
    weights = problem.fit()
    rows = (
        [feature, *(f"{name}={weight:.2f}" for name, weight in zip(TARGETS, row, strict=True) if abs(weight) >= 0.015)]
        for feature, row in zip(problem.columns, weights.reshape(-1, len(TARGETS)), strict=True)
    )
    SortedTable.write(FOLDER / "relations.tsv", (row for row in rows if row[1:] and not row[0].startswith(_SOURCES)))
    for first in (1, 3):
        marks = problem.marks(weights, "held-out", first)
        print(f"held-out relation, top{first}: {100 * np.mean(marks):.1f} of {len(marks)}", flush=True)
    if "--cross-validate" in flags:
        marks = [mark for fold in map(str, range(FOLDS)) for mark in problem.marks(problem.fit(fold), fold)]
        print(f"case, cross-validated: {100 * np.mean(marks):.1f} of {len(marks)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
