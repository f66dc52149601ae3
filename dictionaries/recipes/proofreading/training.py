"""What the checker's trees have in common: the texts that they are trained on, and how they are grown."""

import argparse
from collections.abc import Iterator, Mapping, Sequence
from random import Random

import lightgbm

from assistant.proofreading.ngrams.keys import Mask, Numbers
from dictionaries.recipes.proofreading.texts import Passage, manuals, set_aside

DEVELOPMENT_ABSTRACTS = 3000
"""The last of the uncounted abstracts train nothing. Thresholds are chosen on them."""
Plan = Mapping[str, Sequence[tuple[int, int]]]
"""For each source: how many passages are taken from it, and how many of them make one text."""
_PARAMETERS = {
    "objective": "binary",
    "learning_rate": 0.12,
    "max_depth": 6,
    "num_leaves": 40,
    "min_data_in_leaf": 40,
    "feature_fraction": 0.4,
    "lambda_l2": 10,
    "max_bin": 63,
    "force_col_wise": True,
    "num_threads": 1,
    "deterministic": True,
    "seed": 1,
    "verbose": -1,
}


def collections(arguments: argparse.Namespace, plan: Plan, random: Random) -> Iterator[list[Passage]]:
    """Uncounted texts of several sizes, because a user's may be one paragraph or thousands of documents."""
    sources = {
        "abstracts": set_aside(arguments.data, "abstracts")[:-DEVELOPMENT_ABSTRACTS],
        "laws": set_aside(arguments.data, "laws"),
        "wikipedia": set_aside(arguments.data, "wikipedia"),
        "manuals": manuals(arguments.share, counted=False),
    }
    for name, sizes in plan.items():
        passages, at = sources[name], 0
        for taken, size in sizes:
            chosen = [passages[number % len(passages)] for number in range(at, at + taken)]
            at += taken
            if size < taken:
                random.shuffle(chosen)
            yield from (chosen[first : first + size] for first in range(0, taken, size))


def grown(rows: Numbers, labels: Mask, trees: int, **parameters: object) -> lightgbm.Booster:
    """Seeded, and on one thread."""
    print(f"{labels.sum():,} of {len(labels):,} rows restore the text", flush=True)
    return lightgbm.train(_PARAMETERS | parameters, lightgbm.Dataset(rows, labels), trees)
