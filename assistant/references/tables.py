"""What public dictionaries and text say of words and terms, searched in place."""

from functools import cache
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.elements import listed_broader
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.synonyms import synonyms_of
from assistant.knowledge.tables import SortedTable

FOLDER = DICTIONARIES / "matching"
LOOSE, FIRM = 1, 2


def other_names(key: str) -> dict[str, int]:
    """The names that a term may also go by, each `FIRM` or `LOOSE`. Many loose ones are only close to it."""
    firm, loose, _ = _term_row(key)
    return dict.fromkeys(loose, LOOSE) | dict.fromkeys((*firm, *synonyms_of(key)), FIRM)


def hypernyms(key: str) -> list[str]:
    """What texts call the term a kind of, the most telling first."""
    return list(dict.fromkeys(filter(None, (*_term_row(key)[2], listed_broader(key)))))


def descriptors_of(word: str) -> list[int]:
    """The numbers of the word's kanji, English glosses, hypernyms and categories. An English word is its own."""
    numbers = _descriptor_numbers()
    own = (numbers.get(name) for name in ((english_stem(word),) if word.isascii() else word))
    listed = _table("words.tsv").get(word)
    return [*(number for number in own if number is not None), *(int(n, 36) for n in (listed or [""])[0].split())]


def english_stem(word: str) -> str:
    """Enough for disease and diseases, or manufacture and manufacturing, to meet."""
    return word.removesuffix("s").removesuffix("ing").removesuffix("e")[:7] if len(word) > 3 else word


@cache
def descriptor_vectors() -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    """For each descriptor, the mean direction of the words that have it, and how much it tells."""
    with np.load(FOLDER / "descriptors.npz") as file:
        return file["vectors"], file["weights"]


@cache
def _descriptor_numbers() -> dict[str, int]:
    with np.load(FOLDER / "descriptors.npz") as file:
        return {name: at for at, name in enumerate(file["names"].tobytes().decode().split("\n"))}


def _term_row(key: str) -> list[list[str]]:
    return [cell.split("|") if cell else [] for cell in _table("terms.tsv").get(key) or ("", "", "")]


@cache
def _table(name: str) -> SortedTable:
    return SortedTable(FOLDER / name)


@cache
def tables_version() -> int:
    """It changes with the descriptors, and so with the word vectors from which theirs are made."""
    return crc32((FOLDER / "descriptors.npz").read_bytes())
