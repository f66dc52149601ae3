"""Text as the network reads it: a cell for each hiragana, and one for each other part of a word."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from assistant.model.token import Token
from assistant.proofreading.ngrams.keys import Mask, Positions, code_of
from assistant.proofreading.ngrams.words import MARGIN, class_code, sequence_of

TRAITS = 4
_CELL = re.compile("[ァ-ヴー㐀-鿿々]+|[A-Za-z]+|.", re.DOTALL)
_END = code_of("end of the sentence")


class Cells(NamedTuple):
    """A row each. Every sentence has one more, for its end."""

    traits: Positions
    """The codes of its last character, its word, that word's class, and its place in a word of that part of speech."""
    offsets: Positions
    """In the sentences, a line each."""
    is_end: Mask

    @property
    def sentences(self) -> Positions:
        """The number of each cell's sentence."""
        numbers: Positions = np.cumsum(self.is_end) - self.is_end
        return numbers


def cells_of(sentences: Iterable[Sequence[Token]]) -> Cells:
    """From Sudachi's units, which a typo often turns into something telling."""
    sequence, starts = sequence_of(sentences)
    of_types = [_cells(unit) for unit in sequence.types]
    table, sizes = np.array([cell for some in of_types for cell in some]), np.array([len(some) for some in of_types])
    numbers = sequence.numbers[MARGIN : starts[-1]]
    ends = np.cumsum(sizes[numbers])
    rows = table[np.repeat(np.cumsum(sizes)[numbers] - ends, sizes[numbers]) + np.arange(sizes[numbers].sum())]
    is_end = np.zeros(len(rows), np.bool_)
    is_end[ends[starts[1:] - MARGIN - 1] - 1] = True
    rows[is_end, :TRAITS] = _END
    return Cells(rows[:, :TRAITS], np.cumsum(rows[:, TRAITS]) - rows[:, TRAITS], is_end)


@lru_cache(maxsize=1 << 16)
def _cells(unit: Token) -> list[tuple[int, ...]]:
    """The traits of each, then its length."""
    parts, pos = _CELL.findall(unit.surface), unit.pos
    word, word_class = code_of(f"{unit.lemma} {pos.major}"), class_code(unit)
    tag = f"{pos.major} {pos.sub} {pos.detail} {pos.form} {unit.is_oov}"
    places = (f"{tag} {at == 0} {at == len(parts) - 1}" for at in range(len(parts)))
    return [(code_of(p[-1]), word, word_class, code_of(place), len(p)) for p, place in zip(parts, places, strict=True)]
