"""Character-level helpers for Japanese text."""

import re
from unicodedata import normalize

LINE_END = re.compile("\r\n?|\n")
_TO_KATAKANA = {code: code + 0x60 for code in (*range(ord("ぁ"), ord("ゖ") + 1), ord("ゝ"), ord("ゞ"))}
_TO_HIRAGANA = {katakana: hiragana for hiragana, katakana in _TO_KATAKANA.items()}
_JAPANESE = re.compile("[ぁ-ゖァ-ヺｦ-ﾝ々〆\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f]")
_KATAKANA = re.compile("[ァ-ヺー・ヽヾ]+")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def fold(text: str) -> str:
    """The form under which spellings that differ only in width or case are equal."""
    return normalize("NFKC", text).lower()


def to_katakana(text: str) -> str:
    return normalize("NFKC", text).translate(_TO_KATAKANA)


def to_hiragana(text: str) -> str:
    return normalize("NFKC", text).translate(_TO_HIRAGANA)


def is_katakana(text: str) -> bool:
    return _KATAKANA.fullmatch(text) is not None


def has_japanese(text: str) -> bool:
    return _JAPANESE.search(text) is not None


def file_name_of(place: str) -> str:
    """The last part of a path on this computer, whose folders mean nothing to others. Any other text stays as it is."""
    return re.split(r"[/\\]", place)[-1] if re.match(r"/|[~.]+[/\\]|[A-Za-z]:[/\\]|\\\\", place) else str(place)


def printable(text: str) -> str:
    """The text with each character that could steer a terminal replaced by a visible one. Offsets are kept."""
    return _UNPRINTABLE.sub(lambda found: _visible(found[0]), text)


def _visible(character: str) -> str:
    code = ord(character)
    return chr(0x2400 + code) if code < 0x20 else "\ufffd"
