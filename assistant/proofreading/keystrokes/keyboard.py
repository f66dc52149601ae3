"""Which kana are easily typed for one another."""

from functools import cache

from assistant.knowledge.tables import read_rows
from assistant.model.text import to_hiragana
from assistant.proofreading.word_lists import TABLES


@cache
def kana_groups() -> dict[str, list[str]]:
    """Groups of hiragana, by what their members have in common."""
    return {name: groups.split() for name, groups in read_rows(TABLES / "kana.tsv")}


@cache
def likeness(first: str, second: str) -> int:
    """0 for unrelated kana, and more the more easily one is typed for the other."""
    pair = {to_hiragana(first), to_hiragana(second)}
    ranks = (rank for rank, groups in enumerate(kana_groups().values(), 1) for g in groups if pair <= set(g))
    return max(ranks, default=0)
