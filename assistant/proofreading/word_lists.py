"""The closed classes of words that the checks name."""

from functools import cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows

TABLES = DICTIONARIES / "proofreading"


@cache
def listed(name: str) -> frozenset[str]:
    """The words of one row of words.tsv."""
    return frozenset(next(words for row, words in read_rows(TABLES / "words.tsv") if row == name).split())
