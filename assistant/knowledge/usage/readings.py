"""What was learned about the readings of kanji: which they have, and which they take beside which neighbour."""

from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable, read_rows

if TYPE_CHECKING:
    from assistant.knowledge.boosted_trees import BoostedTrees

FOLDER = DICTIONARIES / "readings"
SOURCES = ("dictionary", "technical", "labelled")
"""Words are counted three times over: all of them, those that keywords and statutes use, and the model-labelled."""

Counts = tuple[int, ...]
"""A number of words for each of `SOURCES`."""


class KanjiSound(NamedTuple):
    """One way to read a kanji."""

    kana: str
    base: str
    """Before any sound change: ハツ for the ハッ of 発見 and for the パツ of 出発."""
    is_on: bool


@cache
def _table(name: str) -> SortedTable:
    return SortedTable(FOLDER / f"{name}.tsv")


@lru_cache(maxsize=1 << 13)
def sounds_of(kanji: str) -> tuple[KanjiSound, ...]:
    """Every reading of the kanji, sound changes included. The table of contexts refers to them by position."""
    cells = (cell.split(":") for cell in _table("kanji").get(kanji) or ())
    return tuple(KanjiSound(kana, base or kana, kind == "on") for kana, base, kind in cells)


@lru_cache(maxsize=1 << 16)
def readings_in(context: str) -> dict[tuple[int, ...], Counts]:
    """How often the two characters of a context are read in each way. A character that is no kanji has reading 0."""
    cells = (cell.split("=") for cell in _table("contexts").get(context) or ())
    return {
        tuple(map(int, sounds.split("."))): (*map(int, counts.split(",")), 0, 0)[: len(SOURCES)]
        for sounds, counts in cells
    }


@lru_cache(maxsize=1 << 16)
def listed_readings(word: str) -> tuple[str, ...]:
    """The readings of a word that SudachiDict lacks, or reads otherwise. The likeliest is first."""
    return tuple(_table("words").get(word) or ())


@cache
def preferred_readings() -> list[list[str]]:
    """Rows of a word, SudachiDict's reading, and the one that catalogues use in its place."""
    return read_rows(FOLDER / "preferred.tsv")


@cache
def varying_words() -> frozenset[str]:
    """Words with two readings in good use for one meaning."""
    return frozenset(word for row in read_rows(FOLDER / "varying.tsv") for word in row[0].split())


@cache
def reading_trees() -> "BoostedTrees":
    """They give the log odds that a kanji has a reading, from the features of `morphology.readings.features`."""
    from assistant.knowledge.boosted_trees import BoostedTrees

    return BoostedTrees.load(FOLDER / "trees.npz")
