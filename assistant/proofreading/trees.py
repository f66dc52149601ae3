"""The boosted trees that turn what speaks for a correction into its log-odds."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Literal

import numpy as np

from assistant.knowledge.boosted_trees import BoostedTrees
from assistant.proofreading.ngrams.keys import Numbers
from assistant.proofreading.word_lists import TABLES

Forest = Literal["homophones", "keystrokes-screen", "keystrokes"]
_STAGES = ((12, -5.5), (40, -4.5))
"""After so many trees, the rows that are still below this are given up."""
_ROWS_AT_ONCE = 1024


def forest_file(name: Forest) -> Path:
    return TABLES / f"{name}.npz"


@cache
def _stages(name: Forest) -> list[BoostedTrees]:
    trees, ends = BoostedTrees.load(forest_file(name)), [end for end, _ in _STAGES]
    spans = map(slice, (0, *ends), (*ends, None))
    return [replace(trees, feature=trees.feature[s], threshold=trees.threshold[s], leaf=trees.leaf[s]) for s in spans]


def log_odds(name: Forest, features: Numbers) -> Numbers:
    """For each row. Hopeless rows, which most are, get only the verdict of the first trees."""
    scores, rows = np.zeros(len(features), np.float32), np.arange(len(features))
    for trees, least in zip(_stages(name), (-np.inf, *(least for _, least in _STAGES)), strict=True):
        rows = rows[scores[rows] > least]
        for at in range(0, len(rows), _ROWS_AT_ONCE):
            some = rows[at : at + _ROWS_AT_ONCE]
            scores[some] += trees.score(features[some])
    return scores
