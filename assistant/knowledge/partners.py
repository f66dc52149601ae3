"""The model-labelled words and noun categories that go with each of the common homophones."""

from functools import cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows

CATEGORY_MARK = "@"
ANY_CASE = ""


@cache
def _table() -> dict[str, dict[str, set[str]]]:
    table: dict[str, dict[str, set[str]]] = {}
    for word, listed in read_rows(DICTIONARIES / "proofreading" / "partners.tsv"):
        case, partners = ANY_CASE, table.setdefault(word, {})
        for item in listed.split():
            marked, _, partner = item.rpartition(":")
            case = marked or case
            partners.setdefault(partner, set()).add(case)
    return table


def has_partners(word: str) -> bool:
    return word in _table()


def partners_of(word: str) -> dict[str, set[str]]:
    """Each partner with the cases in which it goes with this dictionary form."""
    return _table().get(word, {})


def listed_words() -> list[str]:
    return list(_table())
