"""How much a candidate's words alone make it look like a term."""

import re
from functools import cache, lru_cache

from assistant.knowledge.termhood import general_words, word_lists
from assistant.morphology.noun_runs.roles import Role

NO_TERM = -2.0
"""From this value down, a candidate belongs to the tail however often it occurs."""

_REPORT, _LOOSE, _VAGUE, _GENERAL = 1, 2, 4, 8
_PLAIN_LATIN = re.compile(r"[A-Z]?[a-z]+(?:[ \-/][A-Za-z][a-z]*)*")
_COMMAND = re.compile(r"[a-z][a-z0-9\-]*(?: |$)")
_STRAY_LETTER = re.compile(r"[A-Za-z][ \-/][A-Za-z]{1,3}$|[A-Za-z]\d*$|[A-Za-z]{1,2}[ \-/][a-z]$")
# 3次元, 高強度 and 非侵襲 describe something else.
_BARE_MODIFIERS = frozenset((Role.NUMBER + Role.NOUN, Role.NUMBER + Role.SUFFIX, Role.PREFIX + Role.NOUN))
_MODIFIER = re.compile(r"[\d高低非未新]")
_WORDY = 5


@cache
def _grades() -> dict[str, str]:
    lists = word_lists()
    graded = {_REPORT: lists["report"], _LOOSE: lists["loose"], _VAGUE: lists["vague"], _GENERAL: general_words()}
    return {
        word: chr(sum(bit for bit, listed in graded.items() if word in listed))
        for words in graded.values()
        for word in words
    }


def grade_of(word: str) -> str:
    """One character, whose bits tell the lists that the word is in."""
    return _grades().get(word, "\0")


@lru_cache(maxsize=1 << 14)
def is_boilerplate(grades: str) -> bool:
    """研究成果, 提案手法: nothing but the words with which any report is written."""
    return all(ord(grade) & _REPORT for grade in grades)


def termhood(text: str, grades: str, roles: str) -> float:
    """0 for an ordinary compound, and less for what is more likely a passing phrase. The unit is that of the score."""
    if roles in _BARE_MODIFIERS and _MODIFIER.match(text):
        return -_word_penalty(grades, roles) - 1.5
    if Role.LATIN in roles:
        return -_word_penalty(grades, roles) - _latin_penalty(text)
    return -_word_penalty(grades, roles) - 0.5 * (len(text) <= 3) - 0.5 * (len(text) <= 2)


@lru_cache(maxsize=1 << 16)
def _word_penalty(grades: str, roles: str) -> float:
    first, last = ord(grades[0]), ord(grades[-1])
    grave = (last & _LOOSE, first & _VAGUE)
    unspecific = ((first | last) & _REPORT, "\0" not in grades, len(roles) > _WORDY)
    # Numbers, people and lists are seldom what a dictionary of terms is for.
    unusual = (roles[0] == Role.NUMBER, roles[-1] == Role.PERSON, roles.count(Role.MIDDLE_DOT) > 1)
    return sum(map(bool, grave)) + 0.5 * sum(map(bool, (*unspecific, *unusual)))


def _latin_penalty(text: str) -> float:
    """Acronyms and symbols such as miRNA are terms. Plain English and the names of commands seldom are."""
    if _STRAY_LETTER.match(text):
        return -NO_TERM
    if _COMMAND.match(text) or _PLAIN_LATIN.fullmatch(text):
        return 1.5
    return 0.5 * text.isascii()
