"""The classes by which words connect: part of speech and script, and for function words the word itself."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from assistant.knowledge.connection import Pair
from assistant.model.pos import PosTag
from assistant.model.token import Token

EDGE = Token("", 0, PosTag("文境界"), "", "", "")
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
def classes_of(surface: str, pos: PosTag) -> tuple[str, str]:
    """What a word is to the word before it, and to the word after it. Only the latter sees its conjugation."""
    if pos.is_space:
        return (_SYMBOL, _SYMBOL)
    name, script = pos.major if pos.sub == "*" else f"{pos.major}-{pos.sub}", script_of(surface)
    if pos.is_function_word or (pos.can_be_auxiliary and script == "ひらがな"):
        name += f"「{surface}」"
    elif pos.major not in _UNSPELLED:
        name += f"/{script}{'1字' * (len(surface) == 1)}"
    form = pos.form.partition("-")[0].replace("連体形", "終止形")
    return name, name if form == "*" else f"{name}/{form}"


def pair_of(left: Token, right: Token) -> Pair:
    return classes_of(left.surface, left.pos)[1], classes_of(right.surface, right.pos)[0]


def pairs_along(words: Sequence[Token]) -> list[Pair]:
    return [pair_of(left, right) for left, right in pairwise(words)]


def can_connect(left: Token, right: Token) -> bool:
    """The yes-or-no test that comes before any likelihood. It refuses only what grammar rules out."""
    if left.pos.form.startswith(("未然形", "仮定形-一般", "連用形-促音便", "連用形-撥音便", "連用形-イ音便")):
        return right.pos.major in _CONTINUING and right.pos.sub in ("*", "接続助詞", "副助詞")
    if left.pos.is_prefix:
        return right.pos.major not in (*_CONTINUING, "文境界")
    return not right.pos.is_suffix or left.pos.major not in ("助詞", "文境界")
