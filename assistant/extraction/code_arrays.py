"""Strings as arrays of their code points, for work on all the words or spans of a batch at once."""

from collections.abc import Iterator, Sequence, Sized
from random import Random

import numpy as np

from assistant.extraction.batch_counts import Array

# More than the characters of the longest piece that Sudachi is given.
_SALTS = np.frombuffer(Random(0).randbytes(8 << 11), np.uint64)


def code_points(text: str) -> Array:
    """A number for each character."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")


def as_text(points: Array) -> str:
    """The reverse of `code_points`."""
    return points.astype("<u4", copy=False).tobytes().decode("utf-32-le", "surrogatepass")


def lengths(items: Sequence[Sized]) -> Array:
    """The length of each."""
    return np.fromiter(map(len, items), np.int64, len(items))


def slices(text: str, starts: Array, ends: Array) -> Iterator[str]:
    """The text from each start to its end."""
    return map(text.__getitem__, map(slice, starts.tolist(), ends.tolist()))


def places_within(sizes: Array) -> Array:
    """For adjacent groups of these sizes, each member's place in its group: 0, 1, 0, 1, 2 for 2 and 3."""
    places: Array = np.arange(sizes.sum()) - np.repeat(sizes.cumsum() - sizes, sizes)
    return places


def fingerprints(points: Array, starts: Array, ends: Array) -> Array:
    """For each span of the code points, 64 bits that stand for it. No span may be empty."""
    sizes = ends - starts
    within = places_within(sizes)
    salted = (points.take(np.repeat(starts, sizes) + within) + 1) * _SALTS.take(within, mode="wrap")
    found: Array = np.add.reduceat(salted, sizes.cumsum() - sizes)
    return found


def among(numbers: Array, others: Array) -> Array:
    """`np.isin`, several times quicker."""
    found = np.zeros(len(numbers), bool)
    if len(others := np.sort(others)):
        order = np.argsort(numbers)
        found[order] = others.take(np.searchsorted(others, numbers[order]), mode="clip") == numbers[order]
    return found


class Numbering:
    """Numbers fingerprints from 0 in the order in which they are first met, much sooner than a dict would."""

    def __init__(self) -> None:
        # Sorted. The last is there so that every search ends on some row.
        self._known, self._numbers = np.array([2**64 - 1], np.uint64), np.zeros(1, np.int64)

    def __len__(self) -> int:
        return len(self._known) - 1

    def of(self, prints: Array) -> tuple[Array, Array]:
        """The number of each, and the places at which new ones first stand."""
        distinct, which = np.unique(prints, return_inverse=True)
        rows, firsts = np.searchsorted(self._known, distinct), np.full(len(distinct), len(prints))
        np.minimum.at(firsts, which, np.arange(len(prints)))
        numbers, is_new = self._numbers[rows], self._known[rows] != distinct
        places = np.sort(firsts[is_new])
        numbers[which[places]] = len(self) + np.arange(len(places))
        self._known = np.insert(self._known, rows[is_new], distinct[is_new])
        self._numbers = np.insert(self._numbers, rows[is_new], numbers[is_new])
        return numbers[which], places
