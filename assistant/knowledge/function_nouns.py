"""Nouns with a part to play in sentences about a term."""

from functools import cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows


@cache
def function_nouns(name: str) -> frozenset[str]:
    """One of the model-labelled lists. Their file says what each means."""
    rows = read_rows(DICTIONARIES / "meaning" / "function_nouns.tsv")
    return frozenset(next(words for listed, words in rows if listed == name).split())
