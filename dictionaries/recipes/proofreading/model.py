"""Rebuild dictionaries/proofreading/forest.npz from typos made in public text.

python -m dictionaries.recipes.proofreading.model CORPUS

Each corpus is checked with the general counts of the others alone, and in collections of several sizes, because a
user's text is unlike all of them and may be one sentence or thousands of documents.
"""

import argparse
from collections.abc import Iterator
from random import Random
from typing import Any

import lightgbm
import numpy as np
from numpy.typing import NDArray

from assistant.proofreading.homophones import evidence
from assistant.proofreading.homophones.forest import FOREST_FILE
from assistant.proofreading.homophones.sites import sites_of
from assistant.proofreading.homophones.usage import ContextCounts, TextUsage
from assistant.proofreading.sentence import LinkedSentence
from dictionaries.recipes.boosted_trees import shipped_trees
from dictionaries.recipes.proofreading.counts import all_codes, merged
from dictionaries.recipes.proofreading.texts import add_arguments, corpora
from dictionaries.recipes.proofreading.typos import with_typos

_TYPO_RATE = 0.5
_DEPTH = 5
# The number of passages taken from a corpus, and how many of them make one collection.
_COLLECTIONS = {
    "wikipedia": ((3700, 3700), (900, 1), (400, 50)),
    "handbook": ((700, 700), (200, 1)),
    "gimp": ((600, 600), (200, 20)),
}
_PARAMETERS = {
    "objective": "binary",
    "learning_rate": 0.08,
    "max_depth": _DEPTH,
    "num_leaves": 24,
    "min_data_in_leaf": 40,
    "feature_fraction": 0.5,
    "lambda_l2": 10,
    "max_bin": 63,
    "monotone_constraints": evidence.DIRECTIONS,
    "num_threads": 1,
    "deterministic": True,
    "seed": 1,
    "verbose": -1,
}


def collections(arguments: argparse.Namespace, random: Random) -> Iterator[tuple[list[list[str]], ContextCounts]]:
    texts = corpora(arguments)
    codes = all_codes(arguments, texts)
    for name, sizes in _COLLECTIONS.items():
        general = merged({other: some for other, some in codes.items() if other != name})
        for taken, size in sizes:
            passages = random.sample(texts[name], min(taken, len(texts[name])))
            yield from ((passages[at : at + size], general) for at in range(0, len(passages), size))


def examples(arguments: argparse.Namespace) -> dict[str, NDArray[Any]]:
    """Features, whether each row restores the text, and its sentence; and for each sentence, whether it has a typo."""
    random, rows, labels, owners = Random(1), [], [], []
    mistyped: list[bool] = []
    sizes: list[int] = []
    for passages, general in collections(arguments, random):
        sentences = with_typos(passages, _TYPO_RATE, random)
        analyses = [LinkedSentence(sentence) for sentence, _ in sentences]
        number = {analysis: at for at, analysis in enumerate(analyses)}
        usage = TextUsage(analyses)
        counted = evidence.worth_a_look(evidence.count([s for a in analyses for s in sites_of(a)], usage, general))
        rows.append(evidence.features(counted, usage))
        for site, rival in counted.pairs:
            text, starts, at = site.analysis.text, site.analysis.starts, number[site.analysis]
            labels.append(text[: starts[site.first]] + rival.surface + text[starts[site.end] :] == sentences[at][1])
            owners.append(len(mistyped) + at)
        mistyped += [sentence.text != correct for sentence, correct in sentences]
        sizes += [len(passages)] * len(sentences)
    found: dict[str, Any] = {
        "rows": np.vstack(rows),
        "labels": labels,
        "owners": owners,
        "mistyped": mistyped,
        "sizes": sizes,
    }
    return {name: np.asarray(values) for name, values in found.items()}


def train(rows: NDArray[Any], labels: NDArray[Any]) -> lightgbm.Booster:
    return lightgbm.train(_PARAMETERS, lightgbm.Dataset(rows, labels), 220)


def report(found: dict[str, NDArray[Any]], scores: NDArray[Any], held: NDArray[Any]) -> None:
    """What each threshold would give on the held-out sentences."""
    owners, mistyped = found["owners"], found["mistyped"]
    for name, size in (("one passage", found["sizes"] == 1), ("300 or more", found["sizes"] >= 300)):
        sentences = held & size
        for threshold in (-99, -1, 0, 0.5, 1, 1.5, 2, 3):
            flagged = (scores > threshold) & sentences[owners]
            fixed = len(set(owners[flagged & found["labels"]])) / (sentences & mistyped).sum()
            alarms = len(set(owners[flagged & ~mistyped[owners]])) / (sentences & ~mistyped).sum()
            print(
                f"{name}, log-odds over {threshold}: {fixed:.1%} found, {1000 * alarms:.1f} alarms in 1,000 sentences"
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser)
    arguments = parser.parse_args()
    found = examples(arguments)
    if arguments.cache:
        np.savez(arguments.cache / "examples.npz", allow_pickle=False, **found)
    held = np.arange(len(found["mistyped"])) // 50 % 6 == 0
    used = ~held[found["owners"]]
    booster = train(found["rows"][used], found["labels"][used])
    report(found, np.asarray(booster.predict(found["rows"], raw_score=True, num_threads=1)), held)
    shipped_trees(booster).save(FOREST_FILE)


if __name__ == "__main__":
    main()
