"""What is known of which words make terms."""

from functools import cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows

FOLDER = DICTIONARIES / "terms"


@cache
def word_lists() -> dict[str, frozenset[str]]:
    """The model-labelled lists by name. Their files say what each means."""
    rows = (row for name in ("roles.tsv", "generic.tsv") for row in read_rows(FOLDER / name))
    return {name: frozenset(words.split()) for name, words in rows}


@cache
def general_words() -> frozenset[str]:
    """Everyday nouns that belong to no field."""
    return frozenset(row[0] for row in read_rows(FOLDER / "general.tsv"))
