"""How a term is read, and whether that is known or a guess."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from assistant.extraction.kinds.variants import entry_spelled_like, system_word_spelled_like
from assistant.knowledge.spelling import kanji_forms
from assistant.meaning.evidence import Clue, TermInContext
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, has_japanese, is_katakana, to_katakana
from assistant.model.token import Token
from assistant.morphology.kana_alignment import LETTER_NAMES, bare_reading
from assistant.morphology.numerals import read_number
from assistant.morphology.words import lookup, tokenize

Reading = tuple[str | None, bool]

_GREEK = {"α": "アルファ", "β": "ベータ", "γ": "ガンマ", "δ": "デルタ", "ε": "イプシロン", "θ": "シータ", "κ": "カッパ"}
_GREEK |= {"λ": "ラムダ", "μ": "ミュー", "π": "パイ", "σ": "シグマ", "τ": "タウ", "φ": "ファイ", "ω": "オメガ"}
_SYMBOLS = {"&": "アンド", "+": "プラス", "#": "シャープ", "%": "パーセント"}
# Affixes that are read one way after or before a Chinese or foreign word, whatever else the dictionary lists.
_STEADY_SUFFIXES = {
    "的": "テキ",
    "性": "セイ",
    "化": "カ",
    "学": "ガク",
    "論": "ロン",
    "法": "ホウ",
    "率": "リツ",
    "度": "ド",
    "器": "キ",
    "機": "キ",
    "者": "シャ",
    "系": "ケイ",
    "式": "シキ",
    "量": "リョウ",
    "用": "ヨウ",
    "力": "リョク",
    "剤": "ザイ",
    "症": "ショウ",
    "館": "カン",
    "書": "ショ",
    "体": "タイ",
    "群": "グン",
    "値": "チ",
    "史": "シ",
}
_STEADY_PREFIXES = {"非": "ヒ", "未": "ミ", "再": "サイ", "超": "チョウ", "脱": "ダツ", "準": "ジュン", "副": "フク"}
_MAY_BE_VOICED = re.compile("[カキクケコサシスセソタチツテトハヒフヘホ][^ガギグゲゴザジズゼゾダヂヅデドバビブベボ]*")
_VOICED_CHINESE_WORDS = ("会社", "不足", "菓子", "砂糖", "細工", "合戦", "布団", "写真", "景色", "化粧", "上手", "時計")
_LONGEST_SPELLED_OUT = 6


def reading_of(question: TermInContext, clues: Iterable[Clue]) -> Reading:
    """The reading in katakana, if there is any, and whether it is certain."""
    entry = entry_spelled_like(question.term, question.lexicon)
    if entry and entry.reading and entry.reading_certain:
        return entry.unspaced_reading or "", True
    given: dict[str | None, Counter[str]] = {}
    for clue in clues:
        if clue.facet == "reading":
            given.setdefault(clue.about, Counter())[clue.value] += 1
    stated = {about: (counts.most_common(1)[0][0], len(counts) == 1) for about, counts in given.items()}
    if None in stated:
        return stated[None]
    if entry and entry.reading:
        return entry.unspaced_reading or "", False
    return _from_parts(question.term, question.lexicon, {fold(part): stated[part] for part in stated if part})


def _words(term: str, lexicon: Lexicon) -> list[Token]:
    words = tokenize(term, lexicon)
    if len(words) > 1 and (modern := term.translate(kanji_forms())) != term:
        # Old kanji forms break a word into scraps: 圖|書館.
        words = min(words, tokenize(modern, lexicon), key=lambda cut: (sum(word.is_oov for word in cut), len(cut)))
    return words


def _from_parts(term: str, lexicon: Lexicon, stated: dict[str, Reading]) -> Reading:
    words = _words(term, lexicon)
    readings, at = [], 0
    while at < len(words):
        end, part = _stated_span(words, at, stated)
        readings.append(stated[part] if part else _of_word(words, at))
        at = end
    if any(reading is None for reading, _ in readings):
        return None, False
    whole = "".join(reading or "" for reading, _ in readings)
    return (whole, all(certain for _, certain in readings)) if whole else (None, False)


def _stated_span(words: Sequence[Token], at: int, stated: dict[str, Reading]) -> tuple[int, str]:
    spans = ((end, fold("".join(word.surface for word in words[at:end]))) for end in range(len(words), at, -1))
    return next((span for span in spans if span[1] in stated), (at + 1, "")) if stated else (at + 1, "")


def _of_word(words: Sequence[Token], at: int) -> Reading:
    word = words[at]
    text = fold(word.surface)
    if word.entry:
        if word.entry.reading:
            return word.entry.unspaced_reading or "", word.entry.reading_certain
        return _from_parts(word.surface, Lexicon(), {})
    if is_katakana(to_katakana(text)):
        # A particle is not read as it is written.
        return bare_reading(text), not word.pos.is_particle or text not in "はへを"
    if word.pos.is_numeral:
        return read_number(text) or bare_reading(word.reading) or None, False
    if not has_japanese(text):
        return _of_letters(word)
    return _of_kanji(words, at)


def _of_kanji(words: Sequence[Token], at: int) -> Reading:
    word, text = words[at], fold(words[at].surface)
    if word.is_oov or not is_katakana(word.reading) or word.pos.is_punctuation:
        return _guess(text), False
    if len(words) > 1:
        steady = _STEADY_SUFFIXES if at and not _is_native(words[at - 1]) else _STEADY_PREFIXES
        if text in steady and (steady is _STEADY_SUFFIXES or at < len(words) - 1):
            return steady[text], True
    return bare_reading(word.reading), _is_certain(word, at, len(words))


def _is_certain(word: Token, at: int, length: int) -> bool:
    if word.pos.is_person_name:
        return False
    # A lone kanji in a compound may take a reading that the dictionary does not list for it.
    if length > 1 and len(word.surface) == 1:
        return False
    homographs = lookup(word.surface)
    rivals = [other for other in homographs if (other.pos.is_proper_noun) == (word.pos.is_proper_noun)]
    if len({other.reading for other in rivals}) > 1:
        return False
    may_be_voiced = _is_native(word) or word.surface in _VOICED_CHINESE_WORDS
    return not (at and may_be_voiced and _MAY_BE_VOICED.fullmatch(word.reading))


def _is_native(word: Token) -> bool:
    return bool(re.search("[ぁ-ん]", word.surface + word.normalized))


def _of_letters(word: Token) -> Reading:
    text = fold(word.surface)
    if not any(letter.isalnum() or letter in _SYMBOLS for letter in text):
        return "", True
    spelled = _spelled(text)
    is_acronym = len(text) == 1 or sum(map(str.isupper, word.surface)) >= len(text) / 2
    listed = _listed_readings(text)
    if listed and len(text) > 1:
        if is_acronym and spelled in listed:
            return spelled, len(set(listed)) == 1
        return bare_reading(word.reading if word.reading in listed else listed[0]), len(set(listed)) == 1
    return _as_acronym(text) if is_acronym else (None, False)


def _listed_readings(text: str) -> list[str]:
    return [word.reading for word in lookup(text) if is_katakana(word.reading) and not word.pos.is_punctuation]


def _spelled(text: str) -> str:
    names = LETTER_NAMES | _GREEK | _SYMBOLS
    return "".join(names.get(run) or read_number(run) or "?" for run in re.findall(r"\d+|[^\s.\-]", text))


def _as_acronym(text: str) -> Reading:
    spelled = _spelled(text)
    if "?" in spelled or len(text) > _LONGEST_SPELLED_OUT:
        return None, False
    # With a vowel it may be said as a word, like OPAC.
    return spelled, text.isalpha() and (len(text) <= 2 or not re.search("[aeiou]", text))


def _guess(text: str) -> str | None:
    """From the word that it is a variant of, else character by character."""
    if (form := system_word_spelled_like(text)) and (words := lookup(form)):
        return bare_reading(words[0].reading)
    sounds = [bare_reading(letter) or _kanji_sound(letter) for letter in text.translate(kanji_forms())]
    return "".join(sounds) if all(sounds) else None


def _kanji_sound(kanji: str) -> str:
    """An unknown compound is likely read in the Chinese way, as symbols and affixes are."""
    words = [word for word in lookup(kanji) if is_katakana(word.reading) and not word.pos.is_punctuation]
    words.sort(key=lambda word: (not (word.pos.is_symbol or word.pos.is_affix), len(word.reading)))
    return words[0].reading if words else ""
