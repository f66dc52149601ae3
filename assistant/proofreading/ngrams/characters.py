"""Text as the character model sees it: kana in full, and of the rest only what bears on the kana around it."""

from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from assistant.proofreading.ngrams.keys import BOUNDARY, Keys

Points: TypeAlias = NDArray[np.uint32]
"""Code points."""
OTHER, HIRAGANA, KATAKANA, KANJI, LATIN, STOP = range(6)
_ANY_KANJI = 2
_RANGES = (
    ("ぁ", "ん", HIRAGANA),
    ("ァ", "ヴ", KATAKANA),
    ("ー", "ー", KATAKANA),
    ("㐀", "鿿", KANJI),
    ("々", "々", KANJI),
)
_ALPHANUMERIC = ("09", "AZ", "az", "０９", "ＡＺ", "ａｚ", "Αω")
# The first of each group stands for all of it.
_ALIKE = ("、，,", "「『“【〈《", "」』”】〉》", "（(［[", "）)］]", " \u3000\t", "・･")
ALL_KATAKANA = "".join(map(chr, range(ord("ァ"), ord("ヴ") + 1))) + "ー"
STOPS = "。．｡\n\r"


def points_of(text: str) -> Points:
    """Lone surrogates are kept, so that offsets hold."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)


def scripts_of(points: Points) -> NDArray[np.uint8]:
    """HIRAGANA, KATAKANA and so on."""
    return _tables()[0][np.minimum(points, 0xFFFF)]


def symbols_of(points: Points) -> Keys:
    """A kanji is told from others only before hiragana, where it decides the ending. Along the last axis."""
    scripts, symbols = (table[np.minimum(points, 0xFFFF)] for table in _tables())
    is_plain = scripts == KANJI
    is_plain[..., :-1] &= scripts[..., 1:] != HIRAGANA
    symbols[is_plain] = _ANY_KANJI
    return symbols.astype(np.uint64)


@cache
def _tables() -> tuple[NDArray[np.uint8], NDArray[np.uint16]]:
    scripts, symbols = np.zeros(0x10000, np.uint8), np.full(0x10000, ord("*"), np.uint16)
    for first, last, script in _RANGES:
        scripts[ord(first) : ord(last) + 1] = script
        symbols[ord(first) : ord(last) + 1] = np.arange(ord(first), ord(last) + 1)
    for pair in _ALPHANUMERIC:
        span = slice(ord(pair[0]), ord(pair[1]) + 1)
        scripts[span], symbols[span] = LATIN, ord("A")
    for group in _ALIKE:
        symbols[points_of(group)] = ord(group[0])
    scripts[points_of(STOPS)], symbols[points_of(STOPS)] = STOP, BOUNDARY
    return scripts, symbols
