"""SudachiDict's synonym groups.

The table has a row for each folded spelling, with the names of its groups, and a row for each group, with its words.
"""

from functools import cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.model.text import fold

TABLE = DICTIONARIES / "synonyms" / "groups.tsv"
SPELLINGS = DICTIONARIES / "synonyms" / "spellings.tsv"
GROUP_MARK = "="


def synonym_groups(word: str) -> list[list[str]]:
    """The other words of each of this word's senses, Japanese first. Width and case do not matter."""
    key = fold(word)
    if key.startswith(GROUP_MARK) or "\t" in key:
        return []
    groups = (_table().get(GROUP_MARK + name) or [] for name in _table().get(key) or ())
    return [others for group in groups if (others := [other for other in group if fold(other) != key])]


def synonyms_of(word: str) -> list[str]:
    """The synonyms of all the word's senses, each in its standard spelling."""
    return list(dict.fromkeys(other for group in synonym_groups(word) for other in group))


def listed_spellings(standard: str) -> list[str]:
    """The other spellings that SudachiDict normalises to this common noun, folded."""
    return _spellings().get(fold(standard)) or []


@cache
def _spellings() -> SortedTable:
    return SortedTable(SPELLINGS)


@cache
def _table() -> SortedTable:
    return SortedTable(TABLE)
