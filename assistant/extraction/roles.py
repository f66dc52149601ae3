"""The part that a word can play in a compound, as one letter, so that patterns over words are regular expressions.

N noun          K katakana noun   L Latin or Greek   D number          H personal name     G place in katakana
P prefix        S suffix          T suffix like 的   J adjectival      E relational (内)   C, U noun, suffix that counts
V verb stem     A adjective stem  Q pointing (本)    W polite (お)     O mostly stands before a term (各種)
- hyphen        . middle dot      , point or comma   _ space           / slash or &        + trailing mark (C++)
s する          n な              o の, p particle   r その            ( parenthesis       [ ] quotes      x the rest
"""

import re
from functools import cache
from typing import NamedTuple

from assistant.knowledge.spelling import KANJI
from assistant.knowledge.termhood import word_lists
from assistant.model.pos import PosTag

_MARKS = (
    dict.fromkeys("-‐‑–−'’", "-")
    | dict.fromkeys("・=゠", ".")
    | dict.fromkeys("「『“【〈《", "[")
    | dict.fromkeys("」』”】〉》", "]")
    | {".": ",", ",": ",", "/": "/", "+": "+", "++": "+", "#": "+", "(": "(", "&": "/"}
)
_LISTED = {"outside": "x", "pointing": "Q", "relational": "E", "opening": "O", "adjectival": "J"}
_SCRIPTS = {"k": "[ァ-ヺーヽヾ]", "l": "[0-9a-zα-ω]", "h": "[ぁ-ゖ]", " ": " "}
_LATIN = re.compile(r"(?=.*[a-zα-ωà-öø-ÿ])[a-zα-ωà-öø-ÿ0-9\-.'&+/ ]+")
_KATAKANA = re.compile("[ァ-ヺ][ァ-ヺー・ヽヾ]*")
_KANJI = re.compile(f"[{KANJI}]+")
_HIRAGANA = re.compile("[ぁ-ゖー]+")
_CLINGING = re.compile("[ ]?[\u0300-\u036f\u3099\u309a\ufe00-\ufe02\U000e0100-\U000e01efー]+")
_UNITS = re.compile(r"[nμmckgt]?(?:m|g|l|s|hz|ev|w|v|pa|b|ib|bps|mol|j)|k|°c|h|min|sec|ppm|ppb|db|t|x|mm2|cm[23]|m[23]")


class Traits(NamedTuple):
    """All that decides how a word joins others."""

    role: str
    size: int
    """Its length, as far as that matters: up to 2, and 3 for numbers and katakana."""
    first: str
    """The script at its start: katakana, Latin, hiragana, a mark, a space, a lone kanji (1), a kanji of several (c)."""
    last: str
    is_lower_case: bool
    is_unit: bool
    """After a number it makes a measurement: 3.3 eV."""
    is_type: bool
    """After a number it makes a type: 2次元."""


def traits_of(surface: str, folded: str, pos: PosTag) -> Traits:
    role, is_lone = _role(surface, folded, pos), len(folded) == 1
    ends = _script(folded[0], is_lone), _script(folded[-1], is_lone)
    latin = (surface.islower(), bool(_UNITS.fullmatch(folded)) and surface != "S") if role == "L" else (False, False)
    size = min(len(folded), 3 if role == "D" or "k" in ends else 2)
    return Traits(role, size, *ends, *latin, folded in word_lists()["typing"])


def is_nominal(pos: PosTag) -> bool:
    """Whether it is one of the parts of speech that compound nouns are made of."""
    return pos.is_noun or pos.is_prefix or pos.is_suffix or pos.is_adjectival_noun


@cache
def _script(character: str, is_lone: bool) -> str:
    if found := next((name for name, pattern in _SCRIPTS.items() if re.match(pattern, character)), None):
        return found
    return "m" if not character.isalpha() else "1" if is_lone else "c"


@cache
def _listed_roles() -> dict[str, str]:
    return {word: role for name, role in reversed(_LISTED.items()) for word in word_lists()[name]}


def _role(surface: str, text: str, pos: PosTag) -> str:
    if surface == " ":
        return "_"
    if text in _MARKS:
        return _MARKS[text]
    if pos.is_numeral and text not in word_lists()["indefinite"]:
        return "D"
    if _LATIN.fullmatch(text):
        return "L"
    if _CLINGING.fullmatch(text):
        return "S"
    if is_nominal(pos):
        return _nominal_role(text, pos)
    return _verb_role(text, pos) if pos.is_verb else _other_role(text, pos)


def _other_role(text: str, pos: PosTag) -> str:
    if pos.is_adjective and pos.form.startswith("語幹") and pos.sub == "一般":
        return "A"
    if pos.is_function_word:
        return _function_word_role(text, pos)
    if pos.is_adnominal:
        return "r"
    if (pos.is_symbol or pos.is_punctuation) and _KANJI.fullmatch(text):
        return "N"
    return "K" if _KATAKANA.fullmatch(text) and len(text) > (not pos.is_symbol) else "x"


def _function_word_role(text: str, pos: PosTag) -> str:
    return {"な": "n", "の": "o"}.get(text, "p" if pos.is_particle and text != "て" else "x")


def _nominal_role(text: str, pos: PosTag) -> str:
    if pos.is_prefix and text in word_lists()["polite"]:
        return "W"
    if listed := _listed_roles().get(text):
        return "U" if listed == "Q" and pos.is_suffix else listed
    if not any(map(str.isalnum, text)):
        return "U" if text in ("%", "°") else "x"
    return _noun_role(text, pos) if pos.is_noun else _affix_or_adjectival_role(text, pos)


def _affix_or_adjectival_role(text: str, pos: PosTag) -> str:
    if pos.is_prefix:
        return "P"
    if pos.is_suffix:
        return "U" if _is_counter(text, pos) else {"名詞的": "S", "形状詞的": "T"}.get(pos.sub, "x")
    return "x" if pos.sub != "一般" else "K" if _KATAKANA.fullmatch(text) else "J"


def _noun_role(text: str, pos: PosTag) -> str:
    if pos.is_numeral or pos.sub == "助動詞語幹":
        return "x"
    if _HIRAGANA.fullmatch(text) and (len(text) == 1 or pos.can_be_adverbial):
        return "x"
    if _is_counter(text, pos):
        return "C"
    if pos.is_person_name and len(text) > 1:
        return "H"
    if _KATAKANA.fullmatch(text):
        return "G" if pos.is_place_name else "K"
    return "N"


def _is_counter(text: str, pos: PosTag) -> bool:
    lists = word_lists()
    return text in lists["counter"] or (pos.detail.startswith("助数詞") and text not in lists["typing"])


def _verb_role(text: str, pos: PosTag) -> str:
    if pos.conjugation == "サ行変格" or text in word_lists()["potential"]:
        return "s"
    return "V" if pos.form == "連用形-一般" and pos.sub == "一般" and len(text) > 1 else "x"
