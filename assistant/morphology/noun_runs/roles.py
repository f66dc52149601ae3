"""The part that a word can play in a compound."""

import re
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from assistant.knowledge.spelling import KANJI
from assistant.knowledge.termhood import word_lists
from assistant.knowledge.usage.readings import readings_in, sounds_of
from assistant.model.pos import PosTag


class Role(StrEnum):
    """One character each, so that the roles of a text's words are a string, which is searched without a Python loop.

    Words that can be part of a term have capitals.
    """

    NOUN = "N"
    KATAKANA = "K"
    LATIN = "L"
    """Greek too."""
    NUMBER = "D"
    PERSON = "H"
    FOREIGN_PLACE = "G"
    PREFIX = "P"
    SUFFIX = "S"
    ADJECTIVAL_SUFFIX = "T"
    """的"""
    ADJECTIVAL = "J"
    RELATIONAL = "E"
    """内, which ends the phrase 細胞内 but stands inside the term 細胞内輸送."""
    COUNTER = "C"
    COUNTER_SUFFIX = "U"
    VERB_STEM = "V"
    ADJECTIVE_STEM = "A"
    DEICTIC = "Q"
    """The 本 of 本研究."""
    HONORIFIC = "W"
    OPENER = "O"
    """各種, which mostly stands before a term."""
    HYPHEN = "-"
    MIDDLE_DOT = "."
    POINT = ","
    """A full stop or comma, as in a number."""
    SPACE = "_"
    SLASH = "/"
    TRAILING_MARK = "+"
    """Those of C++ and C#."""
    LIGHT_VERB = "s"
    NA = "n"
    NO = "o"
    PARTICLE = "p"
    ADNOMINAL = "r"
    PARENTHESIS = "("
    OPENING_QUOTE = "["
    CLOSING_QUOTE = "]"
    OUTSIDE = "x"


class Script(StrEnum):
    """What a word begins or ends with."""

    KATAKANA = "k"
    LATIN = "l"
    HIRAGANA = "h"
    SPACE = " "
    MARK = "m"
    LONE_KANJI = "1"
    KANJI = "c"


_MARKS = {
    mark: role
    for marks, role in (
        ("-‐‑–−'’", Role.HYPHEN),
        ("・=゠", Role.MIDDLE_DOT),
        ("「『“【〈《", Role.OPENING_QUOTE),
        ("」』”】〉》", Role.CLOSING_QUOTE),
        (".,", Role.POINT),
        ("/&", Role.SLASH),
        (("+", "++", "#"), Role.TRAILING_MARK),
        ("(", Role.PARENTHESIS),
    )
    for mark in marks
}
_LISTED = {
    "outside": Role.OUTSIDE,
    "pointing": Role.DEICTIC,
    "relational": Role.RELATIONAL,
    "opening": Role.OPENER,
    "adjectival": Role.ADJECTIVAL,
}
_SCRIPTS = {
    Script.KATAKANA: "[ァ-ヺーヽヾ]",
    Script.LATIN: "[0-9a-zα-ω]",
    Script.HIRAGANA: "[ぁ-ゖ]",
    Script.SPACE: " ",
}
_SUFFIXES = {"名詞的": Role.SUFFIX, "形状詞的": Role.ADJECTIVAL_SUFFIX}
_FUNCTION_WORDS = {"な": Role.NA, "の": Role.NO, "て": Role.OUTSIDE}
_LATIN = re.compile(r"(?=.*[a-zα-ωà-öø-ÿ])[a-zα-ωà-öø-ÿ0-9\-.'&+/ ]+")
_KATAKANA = re.compile("[ァ-ヺ][ァ-ヺー・ヽヾ]*")
_KANJI = re.compile(f"[{KANJI}]+")
_HIRAGANA = re.compile("[ぁ-ゖー]+")
_CLINGING = re.compile("[ ]?[\u0300-\u036f\u3099\u309a\ufe00-\ufe02\U000e0100-\U000e01efー]+")
_UNITS = re.compile(r"[nμmckgt]?(?:m|g|l|s|hz|ev|w|v|pa|b|ib|bps|mol|j)|k|°c|h|min|sec|ppm|ppb|db|t|x|mm2|cm[23]|m[23]")
_MANY_WORDS = 20


class Traits(NamedTuple):
    """All that decides how a word joins others."""

    role: Role
    size: int
    """Its length, as far as that matters: up to 2, and 3 for numbers and katakana."""
    first: Script
    last: Script
    is_lower_case: bool
    is_unit: bool
    """After a number it makes a measurement: 3.3 eV."""
    is_type: bool
    """After a number it makes a type: 2次元."""


def traits_of(surface: str, folded: str, pos: PosTag) -> Traits:
    """The traits of a word, given as written and with width and case folded."""
    role, is_lone = role_of(surface, folded, pos), len(folded) == 1
    first, last = _script(folded[0], is_lone), _script(folded[-1], is_lone)
    is_latin = role is Role.LATIN
    is_unit = is_latin and bool(_UNITS.fullmatch(folded)) and surface != "S"
    size = min(len(folded), 3 if role is Role.NUMBER or Script.KATAKANA in (first, last) else 2)
    return Traits(role, size, first, last, is_latin and surface.islower(), is_unit, folded in word_lists()["typing"])


def role_of(surface: str, folded: str, pos: PosTag) -> Role:
    """The role of a word, given as written and with width and case folded."""
    if role := _role_by_spelling(surface, folded, pos):
        return role
    if makes_compounds(pos):
        return _nominal_role(folded, pos)
    if pos.is_verb:
        return _verb_role(folded, pos)
    if pos.is_function_word:
        return _FUNCTION_WORDS.get(folded, Role.PARTICLE if pos.is_particle else Role.OUTSIDE)
    return _other_role(folded, pos)


def makes_compounds(pos: PosTag) -> bool:
    """Whether it is one of the parts of speech that compound nouns are made of."""
    return pos.is_noun or pos.is_prefix or pos.is_suffix or pos.is_adjectival_noun


@cache
def _script(character: str, is_lone: bool) -> Script:
    if found := next((name for name, pattern in _SCRIPTS.items() if re.match(pattern, character)), None):
        return found
    return Script.MARK if not character.isalpha() else Script.LONE_KANJI if is_lone else Script.KANJI


@cache
def _listed_roles() -> dict[str, Role]:
    return {word: role for name, role in reversed(_LISTED.items()) for word in word_lists()[name]}


def _role_by_spelling(surface: str, text: str, pos: PosTag) -> Role | None:
    if surface == " ":
        return Role.SPACE
    if text in _MARKS:
        return _MARKS[text]
    if pos.is_numeral and text not in word_lists()["indefinite"]:
        return Role.NUMBER
    if _LATIN.fullmatch(text):
        return Role.LATIN
    return Role.SUFFIX if _CLINGING.fullmatch(text) else None


def _nominal_role(text: str, pos: PosTag) -> Role:
    if pos.is_prefix and text in word_lists()["polite"]:
        return Role.HONORIFIC
    if listed := _listed_roles().get(text):
        return Role.COUNTER_SUFFIX if listed is Role.DEICTIC and pos.is_suffix else listed
    if not any(map(str.isalnum, text)):
        return Role.COUNTER_SUFFIX if text in ("%", "°") else Role.OUTSIDE
    if pos.is_prefix:
        return Role.PREFIX
    if pos.is_suffix:
        return Role.COUNTER_SUFFIX if _counts(text, pos) else _SUFFIXES.get(pos.sub, Role.OUTSIDE)
    return _adjectival_role(text, pos) if pos.is_adjectival_noun else _noun_role(text, pos)


def _counts(text: str, pos: PosTag) -> bool:
    lists = word_lists()
    return text in lists["counter"] or (pos.detail.startswith("助数詞") and text not in lists["typing"])


def _adjectival_role(text: str, pos: PosTag) -> Role:
    if pos.sub != "一般":
        return Role.OUTSIDE
    return Role.KATAKANA if _KATAKANA.fullmatch(text) else Role.ADJECTIVAL


def _noun_role(text: str, pos: PosTag) -> Role:
    is_function_like = _HIRAGANA.fullmatch(text) and (len(text) == 1 or pos.can_be_adverbial)
    if pos.sub == "助動詞語幹" or pos.is_numeral or is_function_like:
        return Role.OUTSIDE
    if _counts(text, pos):
        return Role.COUNTER
    if pos.is_person_name and len(text) > 1:
        return Role.PERSON
    if _KATAKANA.fullmatch(text):
        return Role.FOREIGN_PLACE if pos.is_place_name else Role.KATAKANA
    return Role.NOUN


def _verb_role(text: str, pos: PosTag) -> Role:
    if pos.conjugation == "サ行変格" or text in word_lists()["potential"]:
        return Role.LIGHT_VERB
    return Role.VERB_STEM if pos.form == "連用形-一般" and pos.sub == "一般" and len(text) > 1 else Role.OUTSIDE


def _is_mistaken_prefix(kanji: str, pos: PosTag) -> bool:
    """Sudachi takes the 予 of 予混合 for the pronoun, which is far rarer than the words that 予 begins."""
    words = readings_in(kanji + "[") if pos.is_pronoun and len(kanji) == 1 else {}
    return sum(counts[1] for (sound, _), counts in words.items() if sounds_of(kanji)[sound].is_on) >= _MANY_WORDS


def _other_role(text: str, pos: PosTag) -> Role:
    if pos.is_adjective and pos.form.startswith("語幹") and pos.sub == "一般":
        return Role.ADJECTIVE_STEM
    if pos.is_adnominal:
        return Role.ADNOMINAL
    if _is_mistaken_prefix(text, pos):
        return Role.PREFIX
    if (pos.is_symbol or pos.is_punctuation) and _KANJI.fullmatch(text):
        return Role.NOUN
    return Role.KATAKANA if _KATAKANA.fullmatch(text) and len(text) > (not pos.is_symbol) else Role.OUTSIDE
