"""The part that a word can play in a compound, as one letter, so that patterns over words are regular expressions.

N noun          K katakana noun   L Latin or Greek   D number          H personal name     G place in katakana
P prefix        S suffix          T suffix like 的   J adjectival      E relational (内)   C, U noun, suffix that counts
V verb stem     A adjective stem  Q pointing (本)    W polite (お)     O mostly stands before a term (各種)
- hyphen        . middle dot      , point or comma   _ space           / slash or &        + trailing mark (C++)
s する          n な              o の, p particle   r その            ( parenthesis       [ ] quotes      x the rest
"""

import re

from assistant.knowledge.spelling import KANJI
from assistant.knowledge.termhood import word_lists
from assistant.model.text import fold

_MARKS = (
    dict.fromkeys("-‐‑–−", "-")
    | dict.fromkeys("・=゠", ".")
    | dict.fromkeys("「『“【〈《", "[")
    | dict.fromkeys("」』”】〉》", "]")
    | {".": ",", ",": ",", "/": "/", "+": "+", "++": "+", "#": "+", "(": "(", "&": "/"}
)
_LISTED = {"outside": "x", "pointing": "Q", "relational": "E", "opening": "O", "adjectival": "J"}
_LATIN = re.compile(r"(?=.*[a-zα-ωà-öø-ÿ])[a-zα-ωà-öø-ÿ0-9\-.'&+/ ]+")
_KATAKANA = re.compile("[ァ-ヺ][ァ-ヺー・ヽヾ]*")
_KANJI = re.compile(f"[{KANJI}]+")
_HIRAGANA = re.compile("[ぁ-ゖー]+")
_CLINGING = re.compile("[ ]?[\u0300-\u036f\u3099\u309a\ufe00-\ufe02\U000e0100-\U000e01efー]+")
_UNITS = re.compile(r"[nμmckgt]?(?:m|g|l|s|hz|ev|w|v|pa|b|ib|bps|mol|j)|k|°c|h|min|sec|ppm|ppb|db|t|x|mm2|cm[23]|m[23]")


def role_of(surface: str, pos: tuple[str, ...]) -> str:
    text = fold(surface)
    if surface == " ":
        return "_"
    if text in _MARKS:
        return _MARKS[text]
    if pos[1] == "数詞" and text not in ("何", "数", "幾"):
        return "D"
    if _LATIN.fullmatch(text):
        return "L"
    if _CLINGING.fullmatch(text):
        return "S"
    if pos[0] in ("名詞", "接頭辞", "接尾辞", "形状詞"):
        return _nominal_role(text, pos)
    if pos[0] == "動詞":
        return _verb_role(text, pos)
    if pos[0] == "形容詞" and pos[5].startswith("語幹") and pos[1] == "一般":
        return "A"
    if pos[0] in ("助詞", "助動詞"):
        return {"な": "n", "の": "o"}.get(text, "p" if pos[0] == "助詞" and text != "て" else "x")
    if pos[0] == "連体詞":
        return "r"
    if pos[0] in ("記号", "補助記号") and _KANJI.fullmatch(text):
        return "N"
    return "K" if _KATAKANA.fullmatch(text) and len(text) > (pos[0] != "記号") else "x"


def is_unit(surface: str) -> bool:
    """Whether Latin letters after a number make it a measurement."""
    return _UNITS.fullmatch(fold(surface)) is not None


def _nominal_role(text: str, pos: tuple[str, ...]) -> str:
    lists = word_lists()
    if pos[0] == "接頭辞" and text in ("お", "ご", "御"):
        return "W"
    if listed := next((role for name, role in _LISTED.items() if text in lists[name]), None):
        return "U" if listed == "Q" and pos[0] == "接尾辞" else listed
    if not any(map(str.isalnum, text)):
        return "U" if text in ("%", "°") else "x"
    counts = text in lists["counter"] or (pos[2].startswith("助数詞") and text not in lists["typing"])
    if pos[0] == "接頭辞":
        return "P"
    if pos[0] == "接尾辞":
        return "U" if counts else {"名詞的": "S", "形状詞的": "T"}.get(pos[1], "x")
    if pos[0] == "形状詞":
        return "x" if pos[1] != "一般" else "K" if _KATAKANA.fullmatch(text) else "J"
    if pos[1] in ("助動詞語幹", "数詞") or (_HIRAGANA.fullmatch(text) and (len(text) == 1 or pos[2] == "副詞可能")):
        return "x"
    if counts:
        return "C"
    if pos[2] == "人名" and len(text) > 1:
        return "H"
    if _KATAKANA.fullmatch(text):
        return "G" if pos[2] == "地名" else "K"
    return "N"


def _verb_role(text: str, pos: tuple[str, ...]) -> str:
    if pos[4] == "サ行変格" or text in ("でき", "できる", "出来", "出来る"):
        return "s"
    return "V" if pos[5] == "連用形-一般" and pos[1] == "一般" and len(text) > 1 else "x"
