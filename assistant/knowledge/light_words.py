"""Formal nouns, light verbs and the verbs of compound particles, which say nothing without the phrase before them."""

from functools import cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows


@cache
def light_words() -> frozenset[str]:
    """Their normalised forms."""
    return frozenset(
        word for _, words in read_rows(DICTIONARIES / "syntax" / "light-words.tsv") for word in words.split()
    )
