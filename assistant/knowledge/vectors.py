"""Word vectors for words and established terms, searched in place."""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.model.text import fold

FOLDER = DICTIONARIES / "vectors"
DIMENSIONS = 100
_ROWS_AT_ONCE = 2048
Vector: TypeAlias = NDArray[np.float32]
"""Of length 1, so that the product `a @ b` is a cosine."""


@lru_cache(maxsize=1 << 15)
def vector_of(word: str) -> Vector | None:
    """A noun as written, or a verb or adjective in its dictionary form."""
    row = frequency_rank(word)
    return None if row is None else _unit(np.asarray(_matrix()[row], np.float32))


def mean_vector(words: Iterable[str]) -> Vector | None:
    """The direction of those of the words that have one."""
    known = [vector for word in words if (vector := vector_of(word)) is not None]
    return _unit(np.sum(known, axis=0)) if known else None


def frequency_rank(word: str) -> int | None:
    """0 for the commonest word of the training text."""
    found = _words().get(fold(word))
    return int(found[0]) if found else None


def nearest_words(vector: Vector, count: int) -> list[tuple[str, float]]:
    """The folded words that are closest to a vector, with their cosines, the closest first."""
    matrix = _matrix()
    blocks = (np.asarray(matrix[at : at + _ROWS_AT_ONCE], np.float32) for at in range(0, len(matrix), _ROWS_AT_ONCE))
    products = np.concatenate([block @ vector for block in blocks])
    rows = np.argpartition(-products, count)[:count].tolist()
    found = [(_word_at(row), float(_unit(np.asarray(matrix[row], np.float32)) @ vector)) for row in rows]
    return sorted(found, key=lambda pair: -pair[1])


def _word_at(row: int) -> str:
    cells, places = _cells()
    return cells[int(places[row])].decode()


@cache
def _cells() -> tuple[list[bytes], NDArray[np.intp]]:
    """The cells of the table of words, and the place among them of each row's word."""
    cells = (FOLDER / "words.tsv").read_bytes().split()
    return cells, 2 * np.argsort(np.fromiter(map(int, cells[1::2]), np.int64))


def _unit(vector: Vector) -> Vector:
    return vector / np.float32(np.linalg.norm(vector) or 1)


@cache
def _words() -> SortedTable:
    return SortedTable(FOLDER / "words.tsv")


@cache
def _matrix() -> NDArray[np.int8]:
    matrix: NDArray[np.int8] = np.load(FOLDER / "vectors.npy", mmap_mode="r")
    return matrix
