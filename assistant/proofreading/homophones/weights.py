"""What each kind of evidence about a homophone is worth, in log-odds."""

from functools import cache
from typing import NamedTuple

from assistant.knowledge.tables import read_rows
from assistant.proofreading.homophones.selection import Fit
from assistant.proofreading.word_lists import TABLES

WEIGHTS_FILE = TABLES / "homophone-weights.tsv"
_SENTENCES_HALFWAY = 1000


class HomophoneWeights(NamedTuple):
    fit: Fit
    nearby_partner: float
    rare_reading: float
    offset: float
    """Added to every rival."""


def share_of_long_text(sentences: int) -> float:
    """A short text has only the tables to go by. In a long one its own usage says most of what they do."""
    return sentences / (sentences + _SENTENCES_HALFWAY)


def homophone_weights(sentences: int) -> HomophoneWeights:
    """The weights for a text of so many sentences."""
    share = share_of_long_text(sentences)
    values = {name: short + share * (long - short) for name, (short, long) in _table().items()}
    return HomophoneWeights(Fit(*map(values.pop, Fit._fields)), **values)


@cache
def _table() -> dict[str, tuple[float, float]]:
    return {name: (float(short), float(long)) for name, short, long in read_rows(WEIGHTS_FILE)}
