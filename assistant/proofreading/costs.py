"""What counts as a typo, and how sure a finding must be, in log-odds."""

from functools import cache
from typing import NamedTuple

from assistant.knowledge.tables import read_rows
from assistant.proofreading.word_lists import TABLES


class FindingCosts(NamedTuple):
    """These are choices, explained in their table."""

    threshold: float
    entry: float
    same_word: float
    near_synonym: float
    floor: float
    also_suggested: float
    keystroke: float
    polite_keystroke: float
    deleted_word: float
    other_particle: float


@cache
def costs() -> FindingCosts:
    """As shipped."""
    return FindingCosts(**{name: float(value) for name, value in read_rows(TABLES / "costs.tsv")})
