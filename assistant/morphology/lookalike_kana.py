"""Hiragana that were typed for the katakana that look the same: ブルべ, ポリぺプチド."""

import re

# へ between two loanwords is mostly the particle, and べ after a kanji or kana mostly ends a verb: 比べ, しらべ.
_MISTYPED = re.compile(
    "[べぺへ](?:(?<=[ァ-ヺー][べぺ])(?!き|し|く)|(?<=へ)(?=[ッァィェォ]|ー[ァ-ヺ])|(?<![一-鿿らす][べぺ])(?<!へ)(?=[ァ-ヺー]))"
)
_KATAKANA = {"べ": "ベ", "ぺ": "ペ", "へ": "ヘ"}


def with_katakana(text: str) -> str:
    """The text as it was meant. Offsets are kept, and it is the same object if nothing was mistyped."""
    return _MISTYPED.sub(lambda found: _KATAKANA[found[0]], text) if _MISTYPED.search(text) else text
