"""How much a candidate's words alone make it look like a term."""

import re
from collections.abc import Sequence
from functools import cache

from assistant.knowledge.termhood import general_words, word_lists

NO_TERM = -2.0
"""From this value down, a candidate belongs to the tail however often it occurs."""

_PLAIN_LATIN = re.compile(r"[A-Z]?[a-z]+(?:[ \-/][A-Za-z][a-z]*)*")
_COMMAND = re.compile(r"[a-z][a-z0-9\-]*(?: |$)")
_STRAY_LETTER = re.compile(r"[A-Za-z][ \-/][A-Za-z]{1,3}$|[A-Za-z]\d*$|[A-Za-z]{1,2}[ \-/][a-z]$")
_WORDY = 5


@cache
def _lists() -> tuple[frozenset[str], ...]:
    lists = word_lists()
    unspecific = general_words() | lists["report"] | lists["loose"] | lists["vague"]
    return lists["report"], lists["loose"], lists["vague"], unspecific


def is_boilerplate(words: Sequence[str]) -> bool:
    """研究成果, 提案手法: nothing but the words with which any report is written."""
    return _lists()[0].issuperset(words)


def termhood(text: str, words: Sequence[str], roles: str) -> float:
    """0 for an ordinary compound, and less for what is more likely a passing phrase. The unit is that of the score."""
    report, loose, vague, unspecific = _lists()
    first, last = words[0], words[-1]
    value = -1.0 * (last in loose) - 1.0 * (first in vague) - 0.5 * (first in report or last in report)
    if "L" in roles:
        value -= _latin_penalty(text)
    else:
        value -= 0.5 * unspecific.issuperset(words) + 0.5 * (len(text) <= 3) + 0.5 * (len(text) <= 2)
    # Numbers, people and lists are seldom what a dictionary of terms is for.
    value -= 0.5 * (roles[0] == "D") + 0.5 * (roles[-1] == "H") + 0.5 * (roles.count(".") > 1)
    return value - 0.5 * (len(words) > _WORDY)


def _latin_penalty(text: str) -> float:
    """Acronyms and symbols such as miRNA are terms. Plain English and the names of commands seldom are."""
    if _STRAY_LETTER.match(text):
        return -NO_TERM
    if _COMMAND.match(text) or _PLAIN_LATIN.fullmatch(text):
        return 1.5
    return 0.5 * text.isascii()
