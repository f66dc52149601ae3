"""Abbreviations in Latin letters, and the English that they stand for."""

import re

_ACRONYM = re.compile(r"(?=(?:.*[A-Z]){2})[A-Za-z0-9α-ω][A-Za-z0-9α-ω&+/\-]{1,11}")
_NOT_AN_ACRONYM = re.compile(r"[IVX]+|.*[a-z]{4}.*|\d+(?:[kMGT]?Hz|[KMGT]B|[kMG]e?[VW]|[kMG]Pa)")
_WORD_START = re.compile(r"(?<![A-Za-z0-9'’])[A-Za-z0-9]")


def is_acronym(text: str) -> bool:
    return bool(_ACRONYM.fullmatch(text)) and not _NOT_AN_ACRONYM.fullmatch(text)


def spelled_out(short: str, english: str) -> str | None:
    """The last words of the English that hold the abbreviation's letters in order, the first at a word's start."""
    letters = [letter for letter in singular(short).lower() if letter.isalnum()]
    starts = [found.start() for found in _WORD_START.finditer(english)][-len(letters) - 4 :]
    lowered = english.lower()
    fitting = [
        at
        for at in starts
        if [lowered[at]] == letters[:1] and _in_order(letters, lowered[at:]) and len(english) - at > len(short) + 1
    ]
    # Initials are better evidence than letters inside words: all of "self-organizing system" for SOS.
    by_initials = [at for at in fitting if _in_order(letters, "".join(_WORD_START.findall(lowered[at:])))]
    best = by_initials or fitting
    return english[best[-1] :].strip() if best else None


def singular(short: str) -> str:
    return short[:-1] if len(short) > 2 and short.endswith("s") and short[-2].isupper() else short


def _in_order(letters: list[str], text: str) -> bool:
    rest = iter(text)
    return all(letter in rest for letter in letters)
