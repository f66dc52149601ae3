"""How often each key occurs: in public text, and in the text being checked."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from assistant.proofreading.ngrams.keys import ABSENT, Keys, Numbers, Positions
from assistant.proofreading.word_lists import TABLES

GENERAL_COUNTS = TABLES / "ngrams.npy"
_SLOTS = 8
_LEVELS = 32
_STEPS_PER_DOUBLING = 1.3
_COUNT_AT_LEVEL = np.r_[0, np.exp2(np.arange(_LEVELS - 1) / _STEPS_PER_DOUBLING), 0].astype(np.float32)
_AT_ONCE = 1 << 15


class GeneralCounts:
    """A hash table of two bytes a key: 11 bits to know it by, and its count as a rough logarithm.

    About one absent key in 300 is taken for another, nearly always a rare one.
    """

    def __init__(self, buckets: NDArray[np.uint16]) -> None:
        self._buckets = buckets

    @classmethod
    def of(cls, keys: Keys, counts: Numbers, worth: Numbers, buckets: int) -> "GeneralCounts":
        """A full bucket keeps the keys of most worth."""
        bucket, mark = _places(keys, buckets)
        levels = np.minimum(np.rint(np.log2(counts) * _STEPS_PER_DOUBLING) + 1, _LEVELS - 1).astype(np.uint16)
        order = np.lexsort((-worth, bucket))
        bucket, cells = bucket[order], (mark | levels)[order]
        slot = np.arange(len(bucket)) - np.searchsorted(bucket, bucket)
        table, fits = np.zeros((buckets, _SLOTS), np.uint16), slot < _SLOTS
        table[bucket[fits], slot[fits]] = cells[fits]
        return cls(table)

    def save(self, path: Path) -> None:
        """Uncompressed, to be searched in place."""
        np.save(path, self._buckets)

    def __getitem__(self, keys: Keys) -> Numbers:
        flat, counts = keys.ravel(), np.empty(keys.size, np.float32)
        for at in range(0, len(flat), _AT_ONCE):
            counts[at : at + _AT_ONCE] = self._counts(flat[at : at + _AT_ONCE])
        return counts.reshape(keys.shape)

    def _counts(self, keys: Keys) -> Numbers:
        bucket, mark = _places(keys, len(self._buckets))
        cells = np.ascontiguousarray(self._buckets.take(bucket, axis=0).T) ^ mark
        # Only a cell with the key's mark is now below _LEVELS. Of two such, the greater count is the likelier meant.
        level = _LEVELS - 1 - (cells ^ np.uint16(_LEVELS - 1)).min(axis=0).astype(np.intp)
        counts: Numbers = _COUNT_AT_LEVEL[np.maximum(level, 0) * (keys != ABSENT)]
        return counts


def _places(keys: Keys, buckets: int) -> tuple[Positions, NDArray[np.uint16]]:
    bucket = ((keys >> np.uint64(32)) * np.uint64(buckets)) >> np.uint64(32)
    return bucket.astype(np.intp), (keys >> np.uint64(16)).astype(np.uint16) & np.uint16(0x10000 - _LEVELS)


@cache
def general_counts() -> GeneralCounts:
    """The shipped counts. Only the pages that are looked at are read."""
    return GeneralCounts(np.asarray(np.load(GENERAL_COUNTS, mmap_mode="r")))


class ExactCounts:
    """The counts of some keys."""

    def __init__(self, keys: Keys) -> None:
        distinct, counts = np.unique(keys[keys != ABSENT], return_counts=True)
        self._keys = np.append(distinct, np.uint64(2**64 - 1))
        self._counts = np.append(counts, 0).astype(np.float32)
        # Keys are spread evenly, so their first bits say where to look, far sooner than a binary search does.
        bits = len(self._keys).bit_length() + 1
        self._shift = np.uint64(64 - bits)
        sizes = np.bincount((distinct >> self._shift).astype(np.intp), minlength=1 << bits)
        self._firsts = (np.cumsum(sizes) - sizes).astype(np.int32)

    def __getitem__(self, keys: Keys) -> Numbers:
        flat = keys.ravel()
        at = self._firsts[(flat >> self._shift).astype(np.intp)]
        behind = np.flatnonzero(self._keys[at] < flat)
        while len(behind):
            at[behind] += 1
            behind = behind[self._keys[at[behind]] < flat[behind]]
        counts: Numbers = self._counts[at] * (self._keys[at] == flat)
        return counts.reshape(keys.shape)
