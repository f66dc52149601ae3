"""五十音 order, after the collation of JIS X 4061 for kana: sound first, then voicing and size."""

import re
from unicodedata import normalize

from assistant.model.text import fold, has_japanese, to_katakana

_PLAIN = str.maketrans("ァィゥェォヵヶッャュョヮ", "アイウエオカケツヤユヨワ", "\u3099\u309a ・")
_COLUMNS = (
    "アカサタナハマヤラワ",
    "イキシチニヒミリヰ",
    "ウクスツヌフムユル",
    "エケセテネヘメレヱ",
    "オコソトノホモヨロヲ",
    "ン",
)
_VOWEL = {kana: column[0] for column in _COLUMNS for kana in column}
_PROLONGED = re.compile("([ア-ン])([ーヽ]+)")
_NUMBER = re.compile("[0-9]+")
_DIGITS = 8
_KANA, _LATIN, _OTHER = "123"


def kana_key(text: str) -> str:
    """A string that sorts a reading or a word: kana first, then numbers by their value and Latin letters, then kanji."""
    kana = to_katakana(fold(text))
    sound = _PROLONGED.sub(_spelled_out, normalize("NFD", kana).translate(_PLAIN))
    sound = _NUMBER.sub(lambda number: number[0].zfill(_DIGITS), sound)
    script = _KANA if sound[:1] in _VOWEL else _OTHER if has_japanese(sound[:1]) else _LATIN
    return f"{script}{sound}\t{kana.replace(' ', '')}"


def initial(key: str) -> str:
    """The kana or capital letter under which a `kana_key` is filed. Empty for any other."""
    return key[1].upper() if key[0] == _KANA or (key[0] == _LATIN and "a" <= key[1] <= "z") else ""


def _spelled_out(found: re.Match[str]) -> str:
    kana, marks = found.groups()
    return kana + "".join(kana if mark == "ヽ" else _VOWEL.get(kana, mark) for mark in marks)
