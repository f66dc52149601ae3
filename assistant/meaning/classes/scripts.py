"""The scripts that a word is written in."""

import re
from unicodedata import normalize

_SCRIPTS = (
    ("[ァ-ヺー]+", "K"),
    ("[ぁ-ゖ]+", "H"),
    ("[A-Z]+", "A"),
    ("[a-z]+", "a"),
    ("[0-9]+", "0"),
    ("[一-鿿々]+", "C"),
)
_SCRIPT = re.compile("|".join(f"({pattern})" for pattern, _ in _SCRIPTS))


def script_shape(text: str) -> str:
    """A letter for each run of one script: K for katakana, H hiragana, C kanji, A and a Latin letters, 0 digits."""
    return _SCRIPT.sub(lambda found: _SCRIPTS[(found.lastindex or 1) - 1][1], normalize("NFKC", text))
