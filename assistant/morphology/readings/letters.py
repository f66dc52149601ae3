"""Reading Latin and Greek letters, digits and symbols aloud."""

import re

from assistant.model.text import fold, is_katakana
from assistant.model.token import Token
from assistant.morphology.kana_alignment import LETTER_NAMES, bare_reading
from assistant.morphology.numerals import read_number
from assistant.morphology.readings.kanji import Choices
from assistant.morphology.words import lookup

_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξοπρστυφχψω",
        "アルファ ベータ ガンマ デルタ イプシロン ゼータ イータ シータ イオタ カッパ ラムダ ミュー ニュー クサイ オミクロン パイ ロー "
        "シグマ タウ ウプシロン ファイ カイ プサイ オメガ".split(),
        strict=True,
    )
)
_SYMBOLS = {"&": "アンド", "+": "プラス", "#": "シャープ", "%": "パーセント"}
_ENGLISH_DIGITS = "ゼロ ワン ツー スリー フォー ファイブ シックス セブン エイト ナイン".split()
_NAMES = LETTER_NAMES | _GREEK | _SYMBOLS
_LONGEST_SPELLED_OUT = 6
# Spelling these out would mostly be wrong, and how they are said cannot be guessed.
_SAID_AS_A_WORD = re.compile("(?=.{4})[^aeiou\\d]?(?:[aeiou]{1,2}[^aeiou\\d]{1,2})+[aeiou]?")
_LIKELY = 0.8


def letter_choices(word: Token) -> Choices:
    """For a word without Japanese characters. There are none for a foreign word that no dictionary reads."""
    text = fold(word.surface)
    if not any(letter.isalnum() or letter in _SYMBOLS for letter in text):
        return (("", 1.0),)
    if word.pos.is_numeral:
        number = read_number(text) or bare_reading(word.reading)
        return ((number, _LIKELY),) if number else ()
    is_acronym = len(text) == 1 or sum(map(str.isupper, word.surface)) >= len(text) / 2
    if len(text) > 1 and (listed := _listed(word, _spelled(text) if is_acronym else "")):
        return listed
    return _as_acronym(text) if is_acronym else ()


def digit_before_letter(digit: str) -> Choices:
    """In English, as in 3D, or else in Japanese, as in 4K."""
    return (_ENGLISH_DIGITS[int(digit)], _LIKELY), (read_number(digit) or "", 1 - _LIKELY)


def _listed(word: Token, spelled: str) -> Choices:
    found = {each.reading for each in lookup(word.surface) if is_katakana(each.reading) and not each.pos.is_punctuation}
    ranked = sorted(found, key=lambda reading: (reading != spelled, reading != word.reading, reading))
    return tuple((bare_reading(reading), 1 / len(ranked)) for reading in ranked)


def _spelled(text: str) -> str:
    return "".join(_NAMES.get(run) or read_number(run) or "?" for run in re.findall(r"\d+|[^\s.\-]", text))


def _as_acronym(text: str) -> Choices:
    spelled = _spelled(text)
    if "?" in spelled or len(text) > _LONGEST_SPELLED_OUT or _SAID_AS_A_WORD.fullmatch(text):
        return ()
    # With a vowel it may be said as a word, like OPAC.
    is_sure = text.isalpha() and (len(text) <= 2 or not re.search("[aeiou]", text))
    if found := re.fullmatch("([1-9])([a-z])", text):
        return tuple((kana + _NAMES[found[2]], chance) for kana, chance in digit_before_letter(found[1]))
    return ((spelled, 1.0 if is_sure else _LIKELY),)
