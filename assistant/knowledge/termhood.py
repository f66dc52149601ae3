"""What is known of which words make terms."""

from functools import cache
from typing import NamedTuple

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows

FOLDER = DICTIONARIES / "terms"
WORD_WEIGHTS_FILE = FOLDER / "word-weights.tsv"
SHAPE_WEIGHTS_FILE = FOLDER / "shape-weights.tsv"
RANKING_WEIGHTS_FILE = FOLDER / "ranking-weights.tsv"


class WordWeights(NamedTuple):
    """What a word adds to the log odds that a compound is a keyword, by its place in the compound."""

    first: float = 0.0
    inside: float = 0.0
    last: float = 0.0


_UNLISTED = WordWeights()


@cache
def word_lists() -> dict[str, frozenset[str]]:
    """The model-labelled lists by name. Their file says what each means."""
    return {name: frozenset(words.split()) for name, words in read_rows(FOLDER / "roles.tsv")}


def weights_of_word(folded: str) -> WordWeights:
    """All 0 for a word that says nothing either way."""
    row = _word_rows().get(folded)
    return WordWeights(*map(float, row.split("\t"))) if row else _UNLISTED


@cache
def _word_rows() -> dict[str, str]:
    # A scan asks for every word that it meets, which is too often for searching the file in place.
    lines = WORD_WEIGHTS_FILE.read_text(encoding="utf-8").splitlines()
    return {word: row for word, _, row in (line.partition("\t") for line in lines)}


@cache
def shape_weights() -> dict[str, float]:
    """The same for each feature of `termhood.shape_features`."""
    return {name: float(weight) for name, weight in read_rows(SHAPE_WEIGHTS_FILE)}


@cache
def ranking_weights() -> dict[str, float]:
    """The weights of a term's score, by the names of its features."""
    return {name: float(weight) for name, weight in read_rows(RANKING_WEIGHTS_FILE)}
