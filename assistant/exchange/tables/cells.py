"""Text in the cells of a spreadsheet, safe from being taken for a formula, a number or a date."""

import re
from collections.abc import Sequence

_TAKEN_FOR_OTHER = re.compile(
    r"""'*(?: [=+\-@＝＋－＠\t\r]
            | (?: [$¥￥(]? \d [\d\s.,/:%)年月日時分e+-]* | \.\d+ | true | false
                | (?:jan|feb|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug|sept?|oct|nov|dec) [\s-]? \d+ ) \Z )""",
    re.IGNORECASE | re.VERBOSE,
)
# Not the comma of 1,2-ジクロロエタン.
_SEPARATOR = re.compile(r"[|｜;；、]|(?<!\d)[,，]|[,，](?!\d)")


def guarded(text: str) -> str:
    """Text that already starts with apostrophes gets one more, so that `unguarded` is exact."""
    return f"'{text}" if _TAKEN_FOR_OTHER.match(text) else text


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _TAKEN_FOR_OTHER.match(cell) else cell


def joined(words: Sequence[str]) -> str:
    """Words between bars, or one a line if a word has a separator in it."""
    return "".join(f"{word}\n" for word in words) if any(map(_SEPARATOR.search, words)) else "|".join(words)


def separated(cell: str) -> list[str]:
    words = cell.splitlines() if "\n" in cell or "\r" in cell else _SEPARATOR.split(cell)
    return [word.strip() for word in words if word.strip()]
