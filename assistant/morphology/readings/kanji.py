"""The probability of each reading of each kanji in a compound."""

from collections.abc import Sequence
from functools import lru_cache

from assistant.knowledge.usage.readings import reading_trees, sounds_of
from assistant.model.odds import probability
from assistant.morphology.readings.features import ReadingEvidence

Choices = tuple[tuple[str, float], ...]
"""Readings in katakana with their probabilities, the likeliest first."""

# Beyond the candidates there is always a reading that no dictionary has.
_UNLISTED = 0.002


@lru_cache(maxsize=1024)
def kanji_choices(text: str) -> dict[int, Choices]:
    """By offset. A kanji that no dictionary can read is left out."""
    import numpy as np

    evidence = ReadingEvidence(text)
    candidates = {at: evidence.candidates(at) for at in evidence.kanji}
    rows = [row for at, numbers in candidates.items() for row in evidence.rows(at, numbers)]
    scores = iter(reading_trees().score(np.array(rows, np.float32)).tolist() if rows else ())
    return {
        at: choices([sounds_of(evidence.text[at])[n].kana for n in numbers], [next(scores) for _ in numbers])
        for at, numbers in candidates.items()
    }


def choices(readings: Sequence[str], log_odds: Sequence[float]) -> Choices:
    """Each reading was judged by itself, so their chances are scaled to leave room for one only."""
    chances = [probability(each) for each in log_odds]
    total = sum(chances) + _UNLISTED
    return tuple(sorted(zip(readings, (each / total for each in chances), strict=True), key=lambda pair: -pair[1]))
