"""The part that a word can play in a compound, as one letter, so that patterns over words are regular expressions.

N noun          K katakana noun   L Latin or Greek   D number        C counter      H personal name
P prefix        S suffix          T suffix like 的   J adjectival    E relational, like 内
V verb stem     A adjective stem  Q pointing (本)    O adverb if first (結果)       Y type after a number (型)
- hyphen        . middle dot      , decimal mark     _ space         / slash        + trailing mark (C++)
s する          n な              o の               p other particle
( parenthesis   [ opening quote   ] closing quote    x anything else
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
    | {".": ",", ",": ",", "/": "/", "+": "+", "++": "+", "#": "+", "(": "(", "&": "-"}
)
_LISTED = {"outside": "x", "pointing": "Q", "relational": "E", "typing": "Y", "counter": "C", "opening": "O"}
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
        return {"な": "n", "の": "o"}.get(text, "p" if pos[0] == "助詞" else "x")
    if pos[0] in ("記号", "補助記号") and _KANJI.fullmatch(text):
        return "N"
    return "K" if _KATAKANA.fullmatch(text) and len(text) > (pos[0] != "記号") else "x"


def is_unit(surface: str) -> bool:
    """Whether Latin letters after a number make it a measurement."""
    return _UNITS.fullmatch(fold(surface)) is not None


def _nominal_role(text: str, pos: tuple[str, ...]) -> str:
    lists = word_lists()
    for name, role in _LISTED.items():
        if text in lists[name] and (role != "Q" or pos[0] != "接尾辞"):
            return role
    if not any(map(str.isalnum, text)):
        return "C" if text in ("%", "°") else "x"
    if pos[0] == "接頭辞":
        return "P"
    if pos[0] == "接尾辞":
        if pos[2] == "助数詞":
            return "C"
        return {"名詞的": "S", "形状詞的": "T"}.get(pos[1], "x")
    if pos[0] == "形状詞":
        return "x" if pos[1] != "一般" else "K" if _KATAKANA.fullmatch(text) else "J"
    if pos[1] in ("助動詞語幹", "数詞") or (_HIRAGANA.fullmatch(text) and (len(text) == 1 or pos[2] == "副詞可能")):
        return "x"
    if pos[2] == "助数詞可能":
        return "C"
    if _KATAKANA.fullmatch(text):
        return "K"
    return "H" if pos[2] == "人名" else "N"


def _verb_role(text: str, pos: tuple[str, ...]) -> str:
    if pos[4] == "サ行変格" or text in ("でき", "できる", "出来", "出来る"):
        return "s"
    return "V" if pos[5] == "連用形-一般" and pos[1] == "一般" and len(text) > 1 else "x"
