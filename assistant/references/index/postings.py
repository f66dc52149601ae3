"""An inverted index in flat arrays."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

Integers: TypeAlias = NDArray[np.integer[Any]]
Floats: TypeAlias = NDArray[np.floating[Any]]


class Postings(NamedTuple):
    """The rows that have `keys[n]` are `rows[starts[n] : starts[n + 1]]`."""

    keys: Integers
    starts: Integers
    rows: Integers
    weights: Floats
    """Of each key: its inverse document frequency."""
    norms: Floats
    """Of each row."""

    @classmethod
    def of(cls, keys: Integers, rows: Integers, count: int) -> "Postings":
        """From pairs of a 32-bit key and one of `count` rows."""
        pairs = keys.astype(np.uint64)
        pairs <<= np.uint64(32)
        pairs |= rows.astype(np.uint32)
        pairs.sort()
        pairs = pairs[_firsts(pairs)]
        keys, rows = (pairs >> np.uint64(32)).astype(np.uint32), pairs.astype(np.int32)
        starts = np.append(np.flatnonzero(_firsts(keys)), len(keys))
        sizes = np.diff(starts)
        weights = np.log1p(count / sizes).astype(np.float32)
        norms = np.sqrt(np.bincount(rows, np.repeat(weights**2, sizes), count)).astype(np.float32)
        return cls(keys[starts[:-1]], starts, rows, weights, np.maximum(norms, np.float32(1e-6)))

    def rows_with(self, keys: Integers) -> Integers:
        """The rows that have any of the keys, once for each."""
        return self._rows_at(self._find(keys)[0])

    def cosines(self, keys: Integers, strengths: Floats | None = None) -> Floats:
        """For every row, its cosine with the distinct keys, each weighed by its rarity and its strength."""
        at, found = self._find(keys)
        query = np.full(len(keys), np.log1p(len(self.norms)), np.float32)
        query[found] = self.weights[at]
        query *= 1 if strengths is None else strengths
        query /= np.linalg.norm(query) or 1
        products = np.repeat(query[found] * self.weights[at], self.starts[at + 1] - self.starts[at])
        sums = np.bincount(self._rows_at(at), products, len(self.norms))
        cosines: Floats = np.divide(sums, self.norms, dtype=np.float32)
        return cosines

    def _find(self, keys: Integers) -> tuple[Integers, NDArray[np.bool_]]:
        keys = keys.astype(np.uint32)
        at = np.searchsorted(self.keys, keys)
        found = at < len(self.keys)
        found[found] = self.keys[at[found]] == keys[found]
        return at[found], found

    def _rows_at(self, at: Integers) -> Integers:
        return np.concatenate([self.rows[:0], *(self.rows[self.starts[n] : self.starts[n + 1]] for n in at.tolist())])


def text_keys(texts: Iterable[str]) -> Integers:
    """A key for each whole text. Different texts may share one."""
    return np.array([crc32(text.encode(errors="replace")) for text in texts], np.uint32)


def character_grams(texts: Sequence[str]) -> tuple[Integers, Integers]:
    """The keys of each text's characters and pairs of characters, with the number of the text. Its end is one too."""
    codes = np.frombuffer("".join([f"{text}\n" for text in texts]).encode("utf-32-le", "replace"), np.uint32)
    rows = np.repeat(np.arange(len(texts), dtype=np.int32), [len(text) + 1 for text in texts])
    pairs = (codes[:-1] * np.uint32(0x9E3779B1) + codes[1:]) | np.uint32(1 << 31)
    # A letter or a kana by itself says nothing.
    telling, inside = codes >= 0x3400, codes[:-1] != ord("\n")
    return np.concatenate((codes[telling], pairs[inside])), np.concatenate((rows[telling], rows[:-1][inside]))


def best_rows(scores: Floats, count: int) -> Integers:
    """The rows of the highest scores above 0, the highest first."""
    rows = np.flatnonzero(scores > 0)
    if len(rows) > count:
        rows = np.sort(rows[np.argpartition(-scores[rows], count)[:count]])
    return rows[np.argsort(-scores[rows], kind="stable")]


def _firsts(ordered: Integers) -> NDArray[np.bool_]:
    firsts = np.ones(len(ordered), bool)
    firsts[1:] = ordered[1:] != ordered[:-1]
    return firsts
