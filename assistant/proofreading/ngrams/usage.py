"""How often words occur, and occur together: in the text being checked, and in general."""

from collections.abc import Iterable

import numpy as np

from assistant.proofreading.ngrams.keys import Series, codes_of, key_of
from assistant.proofreading.ngrams.tables import ExactCounts, GeneralCounts, general_counts
from assistant.proofreading.ngrams.words import sequence_of
from assistant.proofreading.sentence import LinkedSentence


class TextUsage:
    """The text being checked. A sentence that is there twice counts once, or a copied typo would vouch for itself."""

    def __init__(self, analyses: Iterable[LinkedSentence]) -> None:
        distinct = {analysis.text: analysis.units for analysis in analyses}
        self.sentences = len(distinct)
        self.counts = ExactCounts(np.concatenate(list(sequence_of(distinct.values())[0].keys())))

    def count(self, series: Series, *words: str) -> float:
        """Of one sequence of dictionary forms."""
        return _count(self.counts, series, words)


def general_count(series: Series, *words: str) -> float:
    """Of one sequence of dictionary forms, in public text or in the compounds of dictionaries."""
    return _count(general_counts(), series, words)


def _count(counts: ExactCounts | GeneralCounts, series: Series, words: Iterable[str]) -> float:
    return float(counts[key_of(series, *codes_of(words)[:, None])][0])
