"""Whatever is counted is named by one 64-bit key, so that NumPy can count and look up millions at once."""

from collections.abc import Iterable
from enum import IntEnum
from typing import TypeAlias
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

Keys: TypeAlias = NDArray[np.uint64]
Numbers: TypeAlias = NDArray[np.float32]
Positions: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

ABSENT = 0
"""The key of what a place does not have, such as the predicate of a noun without one. Its count is 0."""
BOUNDARY = 1
"""The code that stands between sentences."""
_ODD = np.uint64(0x9E3779B97F4A7C15)


class Series(IntEnum):
    """What a key counts. Each begins its keys differently, so that one table holds them all."""

    CHARACTERS = 1
    CLASSES = 2
    WORDS = 3
    NEIGHBOURS = 4
    ARGUMENTS = 5
    COMPOUNDS = 6
    PASSAGES = 7


def code_of(word: str) -> int:
    """The number that stands for a word."""
    return crc32(word.encode(errors="replace")) + 2


def codes_of(words: Iterable[str]) -> Keys:
    """The code of each word."""
    return np.fromiter(map(code_of, words), np.uint64)


def extended(keys: Keys, codes: Keys) -> Keys:
    """The keys of sequences that are one item longer."""
    return ((keys ^ (keys >> np.uint64(29))) + codes) * _ODD


def key_of(series: Series, first: Keys, *others: Keys) -> Keys:
    """The keys of sequences, given item by item."""
    keys = (first + np.uint64(series << 40)) * _ODD
    for codes in others:
        keys = extended(keys, codes)
    return keys


def unordered_key(first: Keys, second: Keys) -> Keys:
    """The same either way round, so that 文献を検索 also speaks for 検索した文献."""
    return key_of(Series.NEIGHBOURS, np.minimum(first, second), np.maximum(first, second))
