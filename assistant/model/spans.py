"""Where a term stands in a text."""

import re
from collections.abc import Iterator

from assistant.model.text import fold

# Voicing marks go with the letter before them, since folding joins the two.
_LETTER = re.compile(".[ﾞﾟ\u0300-\u036f\u3099\u309a]*", re.DOTALL)
_ONE_WORD = re.compile("[a-z]{2}|[ァ-ヺ]ー")


def spans_of(term: str, text: str) -> Iterator[tuple[int, int]]:
    """Where the term is, whatever the width and case, but not inside a longer Latin or katakana word."""
    key = fold(term)
    letters = [(found.span(), fold(found[0])) for found in _LETTER.finditer(text)]
    folded = "".join(letter for _, letter in letters)
    spans = [span for span, letter in letters for _ in letter]
    for found in re.finditer(re.escape(key), folded) if key else ():
        start, end = found.span()
        joints = folded[max(0, start - 1) : start] + key[0], key[-1] + folded[end : end + 1]
        if not any(map(_ONE_WORD.fullmatch, joints)):
            yield spans[start][0], spans[end - 1][1]
