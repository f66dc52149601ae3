"""Small edits of a text, and how much likelier they make it to the character model."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from assistant.proofreading.ngrams.characters import (
    Points,
    points_of,
    scripts_of,
    symbols_of,
)
from assistant.proofreading.ngrams.keys import Mask, Numbers, Positions, Series
from assistant.proofreading.ngrams.language_model import likelihoods

PADDING = "\n" * 24
"""At either end of the text, so that no window runs off it."""
LONGEST_REPEAT = 8
_LEFT, _RIGHT = 6, 5


class Operation(IntEnum):
    INSERT = 0
    DELETE = 1
    UNDOUBLE = 2
    SWAP = 3
    REPLACE = 4


class Edits(NamedTuple):
    """A row for each edit, which puts up to two characters in place of `start` to `end`."""

    operation: Positions
    start: Positions
    end: Positions
    first: Points
    second: Points
    """0 for no character."""

    def only(self, rows: Positions | Mask) -> "Edits":
        return Edits(self.operation[rows], self.start[rows], self.end[rows], self.first[rows], self.second[rows])

    @property
    def lengths(self) -> Positions:
        """Of what is put in."""
        return (self.first > 0).astype(np.intp) + (self.second > 0)

    def listed(self) -> Iterator[tuple[int, int, str]]:
        """Each as its start, its end and what is put in."""
        for start, end, first, second in zip(*(column.tolist() for column in self[1:]), strict=True):
            yield start, end, (chr(first) + chr(second)).rstrip("\0")


class CharacterText:
    """Sentences as one text, a line each."""

    def __init__(self, sentences: Sequence[str]) -> None:
        self.text = PADDING + "\n".join(sentences) + PADDING
        self.starts = np.cumsum([len(PADDING), *(len(sentence) + 1 for sentence in sentences)])
        self.points = points_of(self.text)
        self.scripts, self.symbols = scripts_of(self.points), symbols_of(self.points)
        self.likelihoods = likelihoods(Series.CHARACTERS, self.symbols)

    def sentence_numbers(self, edits: Edits) -> Positions:
        return np.searchsorted(self.starts, edits.start, "right") - 1

    def edited(self, edits: Edits, left: int, right: int) -> Points:
        """A row for each edit: so many characters before it, and from there on as it would be."""
        offsets = np.arange(-left, right)
        shift = (edits.end - edits.start - edits.lengths)[:, None] * (offsets >= 0)
        rows: Points = self.points[edits.start[:, None] + offsets + shift]
        for column, put in enumerate((edits.first, edits.second), left):
            rows[:, column] = np.where(put > 0, put, rows[:, column])
        return rows

    def gains(self, edits: Edits) -> Numbers:
        """Columns on each edit: its gain in log-probability, then how the text fares before and after."""
        # From the character before the edit, whose symbol may change with it.
        after = likelihoods(Series.CHARACTERS, symbols_of(self.edited(edits, _LEFT, _RIGHT + 3)))
        places = np.minimum(edits.start[:, None] + np.arange(-1, LONGEST_REPEAT + _RIGHT), len(self.text) - 1)
        old = _summary([each[places] for each in self.likelihoods], edits.end - edits.start)
        new = _summary([each[:, _LEFT - 1 :] for each in after], edits.lengths)
        return np.column_stack((new[0] - old[0], *old, *new))


def _summary(found: list[Numbers], lengths: Positions) -> list[Numbers]:
    log_probability, absence, order = found
    inside = np.arange(order.shape[1]) <= lengths[:, None] + _RIGHT
    rows = np.arange(len(order))
    return [
        (log_probability * inside).sum(axis=1),
        (log_probability * inside).min(axis=1),
        (absence * inside).max(axis=1),
        (absence * inside).sum(axis=1),
        *(order[rows, lengths + step] for step in (1, 2, 3, 4)),
    ]
