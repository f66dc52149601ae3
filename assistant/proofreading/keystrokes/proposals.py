"""The edits worth weighing: those that the network proposes, and those that make the characters much likelier."""

from collections.abc import Iterator, Sequence

import numpy as np

from assistant.morphology.units import units_of
from assistant.proofreading.keystrokes.cells import cells_of
from assistant.proofreading.keystrokes.edits import LONGEST_REPEAT, PADDING, CharacterText, Edits, Operation
from assistant.proofreading.keystrokes.network import SWAP, typo_network
from assistant.proofreading.ngrams.characters import (
    ALL_KATAKANA,
    HIRAGANA,
    KANJI,
    KATAKANA,
    Points,
    points_of,
    symbols_of,
)
from assistant.proofreading.ngrams.keys import Keys, Mask, Numbers, Positions, Series, key_of
from assistant.proofreading.ngrams.tables import general_counts

_HIRAGANA = points_of("".join(map(chr, range(ord("ぁ"), ord("ん") + 1))))
_KATAKANA = points_of(ALL_KATAKANA)
_MARKS_AND_KEYS = points_of("、。abcdefghijklmnopqrstuvwxyz")
_SUSPECT_ABSENCE, _SUSPECT_LOG_PROBABILITY = 1.2, -8.0
_TRIED_AT_A_GAP, _KEPT_AT_A_GAP = 16, 3
_LEAST_GAIN = 3.0
_LEAST_SUSPICION, _LEAST_CHANCE = -1.7, np.log(0.07)
_SOME_SUSPICION = -3.0
_NO_OPINION = -20.0


def promising_edits(sentences: Sequence[str]) -> tuple[CharacterText, Edits, Numbers]:
    """The edits, with columns on each: what the character model says of it, then what the network does."""
    text = CharacterText(sentences)
    by_network, chances, suspicion = _network_edits(text, sentences)
    others = _joined([*_character_edits(text, suspicion), *_repeats(text)])
    # NumPy 2.0 overflows if it is left to look large unsigned keys up in a table.
    others = others.only(_joins_up(text, others) & ~np.isin(_names(others), _names(by_network), kind="sort"))
    edits = _joined([by_network, others])
    gains, chances = text.gains(edits), np.r_[chances, np.full(len(others.start), _NO_OPINION)]
    least = np.where(edits.operation == Operation.UNDOUBLE, 0, _LEAST_GAIN)
    kept = (chances > _NO_OPINION) | (gains[:, 0] > least)
    near = suspicion[edits.start[:, None] + np.arange(-4, 6)]
    columns = (gains, chances, near[:, 4], near[:, :4].max(axis=1), near[:, 5:].max(axis=1))
    return text, edits.only(kept), np.column_stack(columns)[kept].astype(np.float32)


def _joined(parts: Sequence[Edits]) -> Edits:
    return Edits(*map(np.concatenate, zip(*parts, strict=True)))


def _names(edits: Edits) -> Keys:
    """Equal for equal edits."""
    return key_of(Series.CHARACTERS, *(column.astype(np.uint64) for column in edits[1:]))


def _network_edits(text: CharacterText, sentences: Sequence[str]) -> tuple[Edits, Numbers, Numbers]:
    """The edits, the log-odds of each, and the suspicion at every character."""
    network, cells = typo_network(), cells_of(map(units_of, sentences))
    states, starts = network.states(cells), cells.offsets + len(PADDING)
    suspicion = np.full(len(text.points), _NO_OPINION, np.float32)
    suspicion[starts] = network.suspicion(states)
    rows = np.flatnonzero(suspicion[starts] > _LEAST_SUSPICION)
    chances = network.choices(states[rows]) - np.logaddexp(0, -suspicion[starts[rows], None])
    row, choice = np.nonzero(chances > _LEAST_CHANCE)
    edits, chances = _spelled_out(text, starts[rows[row]], choice), chances[row, choice]
    is_removable = (text.scripts == HIRAGANA) | np.isin(text.points, _MARKS_AND_KEYS)
    others = np.r_[0, np.cumsum(~is_removable)]
    kept = (others[edits.end] == others[edits.start]) & (edits.first != text.points[edits.start])
    return edits.only(kept), (chances - np.log1p(1e-6 - np.exp(chances)))[kept], suspicion


def _spelled_out(text: CharacterText, starts: Positions, choices: Positions) -> Edits:
    network = typo_network()
    put = np.array([points_of(some.ljust(2, "\0")[:2]) for some in network.put])[choices]
    ends, is_swap = starts + network.removed[choices], put[:, 0] == ord(SWAP)
    put[is_swap] = text.points[starts[is_swap, None] + np.array([1, 0])]
    spans = zip(starts.tolist(), ends.tolist(), strict=True)
    is_repeat = np.array([text.text[2 * start - end : start] == text.text[start:end] for start, end in spans], np.bool_)
    operations = np.select(
        (is_swap, starts == ends, put[:, 0] > 0, is_repeat),
        (Operation.SWAP, Operation.INSERT, Operation.REPLACE, Operation.UNDOUBLE),
        Operation.DELETE,
    )
    return Edits(operations.astype(np.intp), starts, ends, put[:, 0], put[:, 1])


def _joins_up(text: CharacterText, edits: Edits) -> Mask:
    joins = symbols_of(text.edited(edits, 2, 3))
    counts = [general_counts()[key_of(Series.CHARACTERS, *joins.T[at : at + 3])] for at in (0, 1)]
    known: Mask = (np.minimum(*counts) > 0) | (edits.operation == Operation.UNDOUBLE)
    return known


def _character_edits(text: CharacterText, suspicion: Numbers) -> Iterator[Edits]:
    """The network is better at finding the place than at spelling, and knows nothing of katakana."""
    points, scripts, found = text.points, text.scripts, text.likelihoods
    is_odd = (found.absence > _SUSPECT_ABSENCE) | (found.log_probability < _SUSPECT_LOG_PROBABILITY)
    # A typo shows at its own place, or just after it.
    is_odd |= np.roll(is_odd, -1) | np.roll(is_odd, -2)
    is_doubted = suspicion > _SOME_SUSPICION
    is_doubted |= np.roll(is_doubted, 1) | np.roll(is_doubted, -1)
    is_hiragana, is_katakana = scripts == HIRAGANA, scripts == KATAKANA
    is_new = (points != np.roll(points, 1)) & (points != np.roll(points, -1))
    for alphabet, is_kana, is_suspect in (
        (_HIRAGANA, is_hiragana, is_odd & is_doubted),
        (_KATAKANA, is_katakana, is_odd),
    ):
        yield _edits(Operation.DELETE, np.flatnonzero(is_suspect & is_kana & is_new), 1)
        pairs = np.flatnonzero(is_suspect & is_kana & np.roll(is_kana, -1) & (points != np.roll(points, -1)))
        yield _edits(Operation.SWAP, pairs, 2)._replace(first=points[pairs + 1], second=points[pairs])
        gaps = np.flatnonzero(is_suspect & (is_kana | np.roll(is_kana, 1)))
        yield _fillings(text, alphabet, _edits(Operation.INSERT, gaps, 0))
        yield _fillings(text, alphabet, _edits(Operation.REPLACE, np.flatnonzero(is_suspect & is_kana), 1))
    pairs = np.flatnonzero(is_odd & is_doubted & is_hiragana & np.roll(is_hiragana, -1))
    is_last = (points[pairs] != points[pairs + 2]) & (points[pairs - 1] != points[pairs + 1])
    yield _edits(Operation.DELETE, pairs[is_last], 2)


def _edits(operation: Operation, starts: Positions, length: int) -> Edits:
    nothing = np.zeros(len(starts), np.uint32)
    return Edits(np.full(len(starts), operation, np.intp), starts, starts + length, nothing, nothing)


def _repeats(text: CharacterText) -> Iterator[Edits]:
    """The second of two like spans. Of several ways to cut one repetition, the last is taken."""
    is_japanese = np.isin(text.scripts, (HIRAGANA, KATAKANA, KANJI)) | (text.symbols == ord("、"))
    for length in range(1, LONGEST_REPEAT + 1):
        is_same = (text.points == np.roll(text.points, length)) & is_japanese
        starts = np.flatnonzero(is_same & ~np.roll(is_same, -1)) - length + 1
        yield _edits(Operation.UNDOUBLE, starts[is_same[starts[:, None] + np.arange(length)].all(axis=1)], length)


def _fillings(text: CharacterText, alphabet: Points, gaps: Edits) -> Edits:
    """The kana that are best known between the characters on either side of each gap."""
    table = general_counts()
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
