"""A rough spelling of foreign words that is the same in Latin letters and in katakana."""

import re
from functools import cache, lru_cache
from unicodedata import normalize

from assistant.knowledge.tables import read_rows
from assistant.references.tables import FOLDER

_KATAKANA = re.compile("[ァ-ヺー]+")
_LATIN = re.compile("[a-zà-öø-ž]{4,}")
_BEFORE_SMALL_VOWEL = re.compile("[aiueo](?=[ァィゥェォャュョ])")
_SMALL = "ァィゥェォャュョ"


@lru_cache(maxsize=1 << 17)
def sound_of(word: str) -> str:
    """Empty for a folded word that is neither katakana nor long enough to be more than an acronym."""
    if _KATAKANA.fullmatch(word):
        large, small = _syllables()
        return _rewritten(_BEFORE_SMALL_VOWEL.sub("", word.translate(large)).translate(small), "both")
    if _LATIN.fullmatch(word):
        plain = normalize("NFD", word.replace("ö", "e").replace("ä", "e")).encode("ascii", "ignore").decode()
        return _rewritten(_rewritten(plain, "latin"), "both")
    return ""


def _rewritten(text: str, script: str) -> str:
    for pattern, replacement in _rules(script):
        text = pattern.sub(replacement, text)
    return text


@cache
def _rules(script: str) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), new) for kind, pattern, new in _rows() if kind == script]


@cache
def _syllables() -> tuple[dict[int, str], dict[int, str]]:
    table = {"ン": "n", "ッ": "", "ー": ""}
    for _, rows, consonant in (row for row in _rows() if row[0] == "syllables"):
        table |= {kana: consonant + vowel for row in rows.split() for kana, vowel in zip(row, "aiueo", strict=True)}
    small = {ord(kana): table.pop(kana) for kana in _SMALL}
    return {ord(kana): sound for kana, sound in table.items()}, small


def _rows() -> list[list[str]]:
    return [[*row, ""][:3] for row in read_rows(FOLDER / "sounds.tsv")]
