"""Text in the cells of a glossary: lists of words, blanks, and guards against being taken for a formula or a date."""

import re
from collections.abc import Sequence
from unicodedata import normalize

from assistant.model.text import fold

_TAKEN_FOR_OTHER = re.compile(
    r"""'*(?: [=+\-@＝＋－＠\t\r]
            | (?: [$¥￥(]? \d [\d\s.,/:%)年月日時分e+-]* | \.\d+ | true | false
                | (?:jan|feb|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug|sept?|oct|nov|dec) [\s-]? \d+ ) \Z )""",
    re.IGNORECASE | re.VERBOSE,
)
_NOTHING = re.compile(
    r"\(?(?:(?:特に|とくに|該当)?(?:なし|無し|ナシ|無)。?|不明|未(?:定|記入|入力|設定)|空欄|none|null|#?n/a|n\.a\.|#(?:ref|value)!"
    r"|[-‐‑‒–—―−ー─*/×…\s.?]*)\)?"
)
DITTO = ("〃", "同上")
_DECOMPOSED = re.compile(".[\u0300-\u036f\u3099\u309a]+")
# Not the comma of 1,2-ジクロロエタン.
_SEPARATOR = re.compile(r"[|｜;；、]|(?<!\d)[,，]|[,，](?!\d)")


def means_nothing(cell: str) -> bool:
    """Whether a cell is empty, or says so: なし, －, N/A."""
    return _NOTHING.fullmatch(fold(cell).strip()) is not None


def composed(text: str) -> str:
    """With voicing marks and accents joined to their letters, as they were before a Mac took them apart."""
    # Not NFC throughout, which would also replace the old forms of some kanji.
    return _DECOMPOSED.sub(lambda found: normalize("NFC", found[0]), text)


def guarded(text: str) -> str:
    """Text that already starts with apostrophes gets one more, so that `unguarded` is exact."""
    return f"'{text}" if _needs_guard(text) else text


def unguarded(cell: str) -> str:
    """The text that `guarded` was given."""
    return cell[1:] if cell.startswith("'") and _needs_guard(cell[1:]) else cell


def words_in_cell(words: Sequence[str]) -> str:
    """Words between bars, or one a line if a word has a separator in it."""
    return "".join(f"{word}\n" for word in words) if any(map(_SEPARATOR.search, words)) else "|".join(words)


def words_of_cell(cell: str) -> list[str]:
    """One a line if there are lines, and otherwise between bars, commas or semicolons."""
    words = cell.splitlines() if "\n" in cell or "\r" in cell else _SEPARATOR.split(cell)
    return [word.strip() for word in words if word.strip()]


def _needs_guard(text: str) -> bool:
    bare = text.lstrip("'")
    return bool(_TAKEN_FOR_OTHER.match(text)) or (bool(bare.strip()) and means_nothing(bare)) or bare.strip() in DITTO
