"""The surroundings in which a word is counted."""

from typing import NamedTuple

import numpy as np

from assistant.model.token import Token
from assistant.proofreading.ngrams.keys import BOUNDARY, Keys, Positions, Series, key_of, unordered_key
from assistant.proofreading.ngrams.words import WordSequence

SLOTS = 13
ANYWHERE, LEFT, RIGHT, TWO_LEFT, TWO_RIGHT, BOTH_SIDES, HEAD, DEPENDENT, SECOND_DEPENDENT = range(9)
WORD_BEFORE, WORD_AFTER, SECOND_BEFORE, SECOND_AFTER = range(9, SLOTS)


class Contexts(NamedTuple):
    """Places in a sequence, for whatever words might stand there."""

    sequence: WordSequence[Token]
    first: Positions
    last: Positions

    def only(self, rows: Positions) -> "Contexts":
        return Contexts(self.sequence, self.first[rows], self.last[rows])

    def partners(self) -> dict[int, Positions]:
        """For the slots that hold one other word, where it is. 0 if there is none."""
        sequence, first, last = self
        before, after = sequence.before[first], sequence.after[last]
        return {
            LEFT: first - 1,
            RIGHT: last + 1,
            HEAD: sequence.heads[last],
            DEPENDENT: sequence.arguments[0][first],
            SECOND_DEPENDENT: sequence.arguments[1][first],
            WORD_BEFORE: before,
            WORD_AFTER: after,
            SECOND_BEFORE: sequence.before[before],
            SECOND_AFTER: sequence.after[after],
        }

    def pair_keys(self, series: Series, codes: Keys) -> list[Keys]:
        """For ANYWHERE, LEFT and RIGHT."""
        left, right = self.sequence.words[self.first - 1], self.sequence.words[self.last + 1]
        return [key_of(series, codes), key_of(series, left, codes), key_of(series, codes, right)]

    def keys(self, codes: Keys) -> Keys:
        """A row for each place with this word in it, and a column for each slot."""
        words, at = self.sequence.words, self.partners()
        left, right = words[self.first - 1], words[self.last + 1]
        columns = [
            *self.pair_keys(Series.WORDS, codes),
            key_of(Series.WORDS, words[self.first - 2], left, codes) * (left != BOUNDARY),
            key_of(Series.WORDS, codes, right, words[self.last + 2]) * (right != BOUNDARY),
            key_of(Series.WORDS, left, codes, right),
            key_of(Series.ARGUMENTS, codes, right, words[at[HEAD]]) * (at[HEAD] > 0),
            *(
                key_of(Series.ARGUMENTS, words[noun], words[noun + 1], codes) * (noun > 0)
                for noun in (at[DEPENDENT], at[SECOND_DEPENDENT])
            ),
            *(unordered_key(codes, words[at[slot]]) * (at[slot] > 0) for slot in range(WORD_BEFORE, SLOTS)),
        ]
        return np.column_stack(columns)
