"""What speaks for each edit, as rows of numbers for the trees."""

from collections.abc import Iterator, Sequence

import numpy as np

from assistant.model.token import Token
from assistant.morphology.units import analysis_cost, units_of
from assistant.morphology.words import is_system_word
from assistant.proofreading.keystrokes.cells import cells_of
from assistant.proofreading.keystrokes.edits import CharacterText, Edits, Operation
from assistant.proofreading.keystrokes.keyboard import likeness
from assistant.proofreading.keystrokes.network import typo_network
from assistant.proofreading.ngrams.characters import ALL_KATAKANA, Points, points_of
from assistant.proofreading.ngrams.keys import BOUNDARY, Keys, Numbers, Series, codes_of, key_of
from assistant.proofreading.ngrams.language_model import likelihoods
from assistant.proofreading.ngrams.tables import ExactCounts, general_counts
from assistant.proofreading.ngrams.words import sequence_of

_REACH = 11
_OWN_LENGTHS = (3, 5)
_PARTICLES = points_of("がをにのはでとも")
_Window = tuple[str, tuple[str, str], str]
"""The text before an edit, what it takes out and puts in, and the text after it."""


class Spellings:
    """The runs of characters in the text being checked. A sentence that is there twice counts once."""

    def __init__(self, sentences: Sequence[str]) -> None:
        points = points_of("\n".join(["", *dict.fromkeys(sentences), *[""] * max(_OWN_LENGTHS)]))
        windows = (np.lib.stride_tricks.sliding_window_view(points, length) for length in _OWN_LENGTHS)
        self._counts = ExactCounts(np.concatenate([_run_keys(rows) for rows in windows]))

    def around(self, rows: Points) -> Iterator[Numbers]:
        """Given seven characters a row, the counts of the runs that have the middle one inside them."""
        for first, length in ((2, 3), (0, 5), (1, 5), (2, 5)):
            yield self._counts[_run_keys(rows[:, first : first + length])]


def _run_keys(rows: Points) -> Keys:
    return key_of(Series.CHARACTERS, *(column.astype(np.uint64) for column in rows.T))


def by_characters(text: CharacterText, edits: Edits, gains: Numbers, spellings: Spellings) -> Numbers:
    """What is cheap to work out: the views that proposed it, the kind of edit, and the text's own habits."""
    removed = text.points[edits.start] * (edits.end > edits.start)
    pairs = zip(removed.tolist(), edits.first.tolist(), strict=True)
    is_replaced = edits.operation == Operation.REPLACE
    near = text.points[edits.start[:, None] + np.array([-3, -2, 2, 3])]
    columns = (
        edits.operation,
        edits.end - edits.start,
        np.array([old and new and likeness(chr(old), chr(new)) for old, new in pairs]) * is_replaced,
        (near == removed[:, None]).any(axis=1),
        *(np.isin(points, _PARTICLES) for points in (removed, edits.first, text.points[edits.start - 1])),
        np.isin(text.points[edits.end], _PARTICLES),
        *(general_counts()[key_of(Series.CHARACTERS, points.astype(np.uint64))] for points in (removed, edits.first)),
        *(text.scripts[at] for at in (edits.start - 2, edits.start - 1, edits.start, edits.end, edits.end + 1)),
        *spellings.around(text.points[edits.start[:, None] + np.arange(-3, 4)]),
        *spellings.around(text.edited(edits, 3, 4)),
    )
    return np.column_stack((gains, *columns)).astype(np.float32)


def by_words(text: CharacterText, edits: Edits) -> Numbers:
    """How Sudachi, the network and the models of words take the text around each edit, before and after."""
    windows, numbers = list(_windows(text.text, edits)), dict[str, int]()
    pairs = np.array(
        [[numbers.setdefault(before + s + after, len(numbers)) for s in both] for before, both, after in windows]
    )
    units = list(map(units_of, numbers))
    measures = _measures(list(numbers), units)
    old, new = measures[pairs[:, 0]], measures[pairs[:, 1]]
    left = _suspicion_left([units[at] for at in pairs[:, 1].tolist()], [len(before) for before, _, _ in windows])
    return np.hstack((new - old, old, new, left, _loanwords(windows)))


def _windows(text: str, edits: Edits) -> Iterator[_Window]:
    for start, end, put in edits.listed():
        # Edits near each other then share the window of what is written.
        first, last = (start - _REACH) // 4 * 4 + 2, (end + _REACH) // 4 * 4
        yield text[first:start].rpartition("\n")[2], (text[start:end], put), text[end:last].partition("\n")[0]


def _suspicion_left(repaired: list[list[Token]], places: list[int]) -> Numbers:
    """The network's greatest suspicion at each repair, and near it. A true repair leaves none."""
    network, cells = typo_network(), cells_of(repaired)
    firsts = np.r_[0, np.flatnonzero(cells.is_end)[:-1] + 1]
    distance = np.abs(cells.offsets - (cells.offsets[firsts] + places)[cells.sentences])
    suspicion = network.suspicion(network.states(cells))
    return np.column_stack([np.maximum.reduceat(np.where(distance <= d, suspicion, -20), firsts) for d in (1, 4)])


def _loanwords(windows: list[_Window]) -> Numbers:
    """Of the run of katakana that each edit changes, as written and as repaired: how well known it is as one word."""
    runs = [
        before[len(before.rstrip(ALL_KATAKANA)) :] + middle + after[: len(after) - len(after.lstrip(ALL_KATAKANA))]
        for before, both, after in windows
        for middle in both
    ]
    runs = [run * (not run.strip(ALL_KATAKANA)) for run in runs]
    counts = general_counts()[key_of(Series.WORDS, codes_of(runs))]
    columns = (counts, [len(run) for run in runs], [bool(run) and is_system_word(run) for run in runs])
    return np.column_stack(columns).astype(np.float32).reshape(len(windows), -1)


def _measures(windows: list[str], units: list[list[Token]]) -> Numbers:
    sequence, starts = sequence_of(units)
    # A window is cut anywhere, so its first and last units say nothing.
    is_inner = sequence.words != BOUNDARY
    is_inner[starts] = False
    is_inner[starts[1:] - 2] = False
    is_judged = is_inner | (sequence.where(lambda unit: unit.pos.sub == "句点") & np.roll(is_inner, 1))
    is_judged[starts[1:] - 1] = False
    columns = [np.array([analysis_cost(window) for window in windows]), np.diff(starts)]

    def over_windows(combine: np.ufunc, values: Numbers) -> None:
        columns.append(combine.reduceat(values * is_judged, starts)[:-1])

    for series, codes in ((Series.WORDS, sequence.words), (Series.CLASSES, sequence.classes)):
        found = likelihoods(series, codes)
        over_windows(np.add, found.log_probability)
        over_windows(np.minimum, found.log_probability)
        over_windows(np.add, found.absence)
        over_windows(np.maximum, found.absence)
        for order in (1, 2, 3):
            over_windows(np.add, (found.order < order).astype(np.float32))
    is_unknown = sequence.where(lambda unit: unit.is_oov and unit.surface[0] >= "ぁ")
    over_windows(np.add, is_unknown.astype(np.float32))
    words, heads = sequence.words, sequence.heads
    arguments = general_counts()[key_of(Series.ARGUMENTS, words, np.roll(words, -1), words[heads])]
    over_windows(np.add, np.log1p(arguments) * (heads > 0))
    is_object = (heads > 0) & np.roll(sequence.where(lambda unit: unit.surface == "を"), -1)
    over_windows(np.add, is_object.astype(np.float32))
    return np.column_stack(columns).astype(np.float32)
