"""How established a term is: its use in grant abstracts, statutes and Wikipedia."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.files import DICTIONARIES
from assistant.model.digest import digest
from assistant.model.text import fold

ESTABLISHED_FILE = DICTIONARIES / "terms" / "established.npy"
_COUNT_BITS = 12
_MOST = (1 << _COUNT_BITS) - 1
_COUNTS = (1 << 2 * _COUNT_BITS) - 1


class TermUsage(NamedTuple):
    """Both are 0 for a term that is too rare to be listed. One word of SudachiDict is listed only as a keyword."""

    documents: int
    """The texts in which it stands free of any longer term."""
    authors: int
    """The abstracts that have it as a keyword, and the statutes that define it."""


class EstablishedTerms:
    """A sorted array with one number for each term: the top bits of its digest, then its two counts."""

    def __init__(self, rows: NDArray[np.int64]) -> None:
        self.rows = rows

    @classmethod
    def of(cls, usage: Mapping[str, TermUsage]) -> "EstablishedTerms":
        """From folded terms."""
        rows = [
            digest(term) & ~_COUNTS | min(documents, _MOST) << _COUNT_BITS | min(authors, _MOST)
            for term, (documents, authors) in usage.items()
        ]
        return cls(np.sort(np.array(rows, np.int64)))

    def counts(self, digests: Sequence[int]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The documents and the authors of many terms at once, from the digests of their folded forms."""
        keys = np.array(digests, np.int64) & ~_COUNTS
        rows = self.rows[np.searchsorted(self.rows, keys).clip(max=len(self.rows) - 1)]
        found = np.where(rows & ~_COUNTS == keys, rows & _COUNTS, 0)
        return found >> _COUNT_BITS, found & _MOST


@cache
def established_terms() -> EstablishedTerms:
    """The shipped table, searched in place."""
    return EstablishedTerms(np.load(ESTABLISHED_FILE, mmap_mode="r"))


def usage_of(term: str) -> TermUsage:
    """Width and case do not matter."""
    documents, authors = established_terms().counts([digest(fold(term))])
    return TermUsage(int(documents[0]), int(authors[0]))
