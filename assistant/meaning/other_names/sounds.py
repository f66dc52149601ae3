"""Comparing a loanword with English by its consonants, where no dictionary has it."""

import re
from functools import lru_cache

# Sounds that Japanese or English spelling does not keep apart share a letter. Vowels and glides have none.
_KANA_OF_SOUND = "kカキクケコ gガギグゲゴ sサシスセソザズゼゾ jジヂ tタチツテト dダデド nナニヌネノン hハヒヘホ fフ bバビブベボヴ pパピプペポ mマミムメモ rラリルレロ"
_SOUND_OF_KANA = {kana: row[0] for row in _KANA_OF_SOUND.split() for kana in row[1:]}
_SPELLINGS = (
    ("ph", "f"),
    ("th|sh|z|c(?=[eiy])|t(?=io)", "s"),
    ("c[hk]?|q", "k"),
    ("x", "ks"),
    ("g(?=[eiy])", "j"),
    ("(?<=[aeiou])r(?![aeiouy])", ""),
    ("l", "r"),
    ("v", "b"),
    ("m(?=[bp])", "n"),
    ("[aeiouwy]", ""),
    (r"(.)\1", r"\1"),
)
_LETTERS_OF_SOUND = {"k": "kcq", "s": "scztx", "j": "jgd", "t": "tc", "f": "fp", "b": "bv", "r": "rl"}
_LETTERS_OF_VOWEL = {"ア": "aiu", "イ": "ie", "ウ": "uwv", "エ": "ea", "オ": "oa", "ワ": "w", "ユ": "ue"}
_FEWEST_SOUNDS = 2
_LONG_ENOUGH_INSIDE = 3


def sounds_like(loanword: str, stem: str) -> bool:
    """Whether the loanword begins with the consonants of the English, or holds them if they are many."""
    own, wanted = _of_kana(loanword), _of_english(stem)
    if len(wanted) < _FEWEST_SOUNDS:
        return bool(wanted) and own == wanted
    return own.startswith(wanted) or (len(wanted) >= _LONG_ENOUGH_INSIDE and wanted in own)


def initials_by_sound(loanword: str) -> set[str]:
    """The letters with which its original could begin."""
    sound = _SOUND_OF_KANA.get(loanword[:1], "")
    return set(_LETTERS_OF_SOUND.get(sound, sound) or _LETTERS_OF_VOWEL.get(loanword[:1], ""))


def _of_kana(loanword: str) -> str:
    return re.sub(r"(.)\1", r"\1", "".join(_SOUND_OF_KANA.get(kana, "") for kana in loanword))


@lru_cache(maxsize=1 << 12)
def _of_english(stem: str) -> str:
    for spelling, sound in _SPELLINGS:
        stem = re.sub(spelling, sound, stem)
    return stem
