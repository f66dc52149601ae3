"""The classes by which words connect: part of speech and script, and for function words the word itself."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from assistant.knowledge.connection import Pair
from assistant.model.word import Word

EDGE = Word("", 0, ("文境界", "*", "*", "*", "*", "*"), "", "", "")
"""Stands before and after a sentence."""

_SCRIPTS = (
    ("ひらがな", re.compile("[ぁ-ゖー]+")),
    ("カタカナ", re.compile("[ァ-ヺーｦ-ﾟ]+")),
    ("英数", re.compile("[ -~！-～]+")),
)
_UNSPELLED = frozenset({"文境界", "補助記号"})
# The gold text has no spaces, which say as little about their neighbours as any symbol.
_SYMBOL = "補助記号-一般"
_CONTINUING = ("助動詞", "助詞", "接尾辞")


def script_of(text: str) -> str:
    return next((name for name, pattern in _SCRIPTS if pattern.fullmatch(text)), "漢字")


@lru_cache(maxsize=1 << 16)
def classes_of(surface: str, pos: tuple[str, ...]) -> tuple[str, str]:
    """What a word is to the word before it, and to the word after it. Only the latter sees its conjugation."""
    if pos[0] == "空白":
        return (_SYMBOL, _SYMBOL)
    name, script = pos[0] if pos[1] == "*" else f"{pos[0]}-{pos[1]}", script_of(surface)
    if pos[0] in ("助詞", "助動詞") or (pos[1] == "非自立可能" and script == "ひらがな"):
        name += f"「{surface}」"
    elif pos[0] not in _UNSPELLED:
        name += f"/{script}{'1字' * (len(surface) == 1)}"
    form = pos[5].partition("-")[0].replace("連体形", "終止形")
    return name, name if form == "*" else f"{name}/{form}"


def pair_of(left: Word, right: Word) -> Pair:
    return classes_of(left.surface, left.pos)[1], classes_of(right.surface, right.pos)[0]


def pairs_along(words: Sequence[Word]) -> list[Pair]:
    return [pair_of(left, right) for left, right in pairwise(words)]


def can_connect(left: Word, right: Word) -> bool:
    """The yes-or-no test that comes before any likelihood. It refuses only what grammar rules out."""
    if left.pos[5].startswith(("未然形", "仮定形-一般", "連用形-促音便", "連用形-撥音便", "連用形-イ音便")):
        return right.pos[0] in _CONTINUING and right.pos[1] in ("*", "接続助詞", "副助詞")
    if left.pos[0] == "接頭辞":
        return right.pos[0] not in (*_CONTINUING, "文境界")
    return right.pos[0] != "接尾辞" or left.pos[0] not in ("助詞", "文境界")
