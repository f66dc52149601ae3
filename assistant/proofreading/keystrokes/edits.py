"""The small edits that would make a text likelier to the character model."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from assistant.proofreading.ngrams.characters import (
    HIRAGANA,
    KANJI,
    KATAKANA,
    Points,
    points_of,
    scripts_of,
    symbols_of,
)
from assistant.proofreading.ngrams.keys import Keys, Mask, Numbers, Positions, Series, key_of
from assistant.proofreading.ngrams.language_model import likelihoods
from assistant.proofreading.ngrams.tables import general_counts

PADDING = "\n" * 24
"""At either end of the text, so that no window runs off it."""
ALPHABETS = {
    HIRAGANA: points_of("".join(map(chr, range(ord("ぁ"), ord("ん") + 1)))),
    KATAKANA: points_of("".join(map(chr, range(ord("ァ"), ord("ヴ") + 1))) + "ー"),
}
LONGEST_REPEAT = 8
_LEFT, _RIGHT = 6, 5
_SUSPECT_ABSENCE, _SUSPECT_LOG_PROBABILITY = 1.2, -8.0
_TRIED_AT_A_GAP, _KEPT_AT_A_GAP = 16, 3
_LEAST_GAIN = 3.0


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


def promising_edits(text: CharacterText) -> tuple[Edits, Numbers]:
    """The edits, and columns on each: its gain in log-probability, then how the text fares before and after."""
    edits = Edits(*map(np.concatenate, zip(*_proposals(text), strict=True)))
    joins = symbols_of(text.edited(edits, 2, 3))
    counts = [general_counts()[key_of(Series.CHARACTERS, *joins.T[at : at + 3])] for at in (0, 1)]
    edits = edits.only((np.minimum(*counts) > 0) | (edits.operation == Operation.UNDOUBLE))
    # From the character before the edit, whose symbol may change with it.
    after = likelihoods(Series.CHARACTERS, symbols_of(text.edited(edits, _LEFT, _RIGHT + 3)))
    places = np.minimum(edits.start[:, None] + np.arange(-1, LONGEST_REPEAT + _RIGHT), len(text.text) - 1)
    old = _summary([each[places] for each in text.likelihoods], edits.end - edits.start)
    new = _summary([each[:, _LEFT - 1 :] for each in after], edits.lengths)
    gain = new[0] - old[0]
    kept = (gain > _LEAST_GAIN) | ((edits.operation == Operation.UNDOUBLE) & (gain > 0))
    return edits.only(kept), np.column_stack((gain, *old, *new))[kept].astype(np.float32)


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


def _proposals(text: CharacterText) -> Iterator[Edits]:
    points, scripts = text.points, text.scripts
    is_odd = (text.likelihoods.absence > _SUSPECT_ABSENCE) | (
        text.likelihoods.log_probability < _SUSPECT_LOG_PROBABILITY
    )
    # A typo shows at its own place, or just after it.
    is_suspect = is_odd | np.roll(is_odd, -1) | np.roll(is_odd, -2)
    is_kana = (scripts == HIRAGANA) | (scripts == KATAKANA)
    is_new = (points != np.roll(points, 1)) & (points != np.roll(points, -1))
    yield _edits(Operation.DELETE, np.flatnonzero(is_suspect & is_kana & is_new), 1)
    pairs = np.flatnonzero(is_suspect & is_kana & np.roll(is_kana, -1) & (points != np.roll(points, -1)))
    yield _edits(Operation.SWAP, pairs, 2)._replace(first=points[pairs + 1], second=points[pairs])
    is_hiragana = (scripts[pairs] == HIRAGANA) & (scripts[pairs + 1] == HIRAGANA)
    yield _edits(Operation.DELETE, pairs[is_hiragana & (points[pairs - 1] != points[pairs + 1])], 2)
    yield from _repeats(text, is_kana | (scripts == KANJI) | (text.symbols == ord("、")))
    for script in ALPHABETS:
        is_inside = scripts == script
        is_beside = is_inside | np.roll(is_inside, 1) | ((script == HIRAGANA) & (np.roll(scripts, 1) == KANJI))
        is_beside |= (script == HIRAGANA) & (scripts == KANJI)
        yield _fillings(text, script, _edits(Operation.INSERT, np.flatnonzero(is_suspect & is_beside), 0))
        yield _fillings(text, script, _edits(Operation.REPLACE, np.flatnonzero(is_suspect & is_inside), 1))


def _edits(operation: Operation, starts: Positions, length: int) -> Edits:
    nothing = np.zeros(len(starts), np.uint32)
    return Edits(np.full(len(starts), operation, np.intp), starts, starts + length, nothing, nothing)


def _repeats(text: CharacterText, is_japanese: Mask) -> Iterator[Edits]:
    """The second of two like spans. Of several ways to cut one repetition, the last is taken."""
    for length in range(1, LONGEST_REPEAT + 1):
        is_same = (text.points == np.roll(text.points, length)) & is_japanese
        starts = np.flatnonzero(is_same & ~np.roll(is_same, -1)) - length + 1
        yield _edits(Operation.UNDOUBLE, starts[is_same[starts[:, None] + np.arange(length)].all(axis=1)], length)


def _fillings(text: CharacterText, script: int, gaps: Edits) -> Edits:
    """The kana that are best known between the characters on either side of each gap."""
    alphabet, table = ALPHABETS[script], general_counts()
    around = symbols_of(text.edited(gaps._replace(first=np.full_like(gaps.first, alphabet[0])), 2, 4))
    sides, side_of = np.unique(around[:, 1] << np.uint64(16) | around[:, 3], return_inverse=True)
    left, right = (sides >> np.uint64(16))[:, None], (sides & np.uint64(0xFFFF))[:, None]
    between = table[key_of(Series.CHARACTERS, left, alphabet.astype(np.uint64), right)]
    best = np.argpartition(-between, _TRIED_AT_A_GAP, axis=1)[:, :_TRIED_AT_A_GAP]
    kana, known = alphabet[best][side_of], np.take_along_axis(between, best, axis=1)[side_of]
    # Putting a kana before its like is the same as putting it after.
    row, column = np.nonzero((known > 0) & (kana != text.points[gaps.start, None]))
    scores = np.zeros(kana.shape, np.float32)
    scores[row, column] = _fit(around[row], kana[row, column].astype(np.uint64)) / known[row, column]
    best = np.argpartition(-scores, _KEPT_AT_A_GAP, axis=1)[:, :_KEPT_AT_A_GAP]
    row, column = np.nonzero(np.take_along_axis(scores, best, axis=1))
    return gaps.only(row)._replace(first=kana[row, best[row, column]])


def _fit(around: Keys, kana: Keys) -> Numbers:
    """By the two 4-grams that span the gap, and 0 where neither is known."""
    table, (far_left, left, _, right, far_right, _) = general_counts(), around.T
    first = table[key_of(Series.CHARACTERS, far_left, left, kana, right)]
    second = table[key_of(Series.CHARACTERS, left, kana, right, far_right)]
    return first * second + first + second
