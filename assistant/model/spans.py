"""Where a term stands in a text."""

import re
from collections.abc import Iterator

from assistant.model.text import fold

# Voicing marks go with the letter before them, since folding joins the two.
_MARKS = "ﾞﾟ\u0300-\u036f\u3099\u309a"
_LETTER = re.compile(f".[{_MARKS}]*", re.DOTALL)
# These fold by their neighbours: a final sigma and the parts of a Hangul syllable too.
_UNSTEADY = re.compile(f"[{_MARKS}Σ\u1100-\u11ff]")
_ONE_WORD = re.compile("[a-z]{2}|[ァ-ヺ]ー")


def spans_of(term: str, text: str) -> Iterator[tuple[int, int]]:
    """Where the term is, whatever the width and case, but not inside a longer Latin or katakana word."""
    key = fold(term)
    folded, spans = _folded(text)
    for found in re.finditer(re.escape(key), folded) if key and key in folded else ():
        start, end = found.span()
        joints = folded[max(0, start - 1) : start] + key[0], key[-1] + folded[end : end + 1]
        if not any(map(_ONE_WORD.fullmatch, joints)):
            yield (spans[start][0], spans[end - 1][1]) if spans else (start, end)


def _folded(text: str) -> tuple[str, list[tuple[int, int]]]:
    """With the span that each folded character comes from, unless all stay in their places, as they mostly do."""
    if len(folded := fold(text)) == len(text) and not _UNSTEADY.search(text):
        return folded, []
    letters = [(found.span(), fold(found[0])) for found in _LETTER.finditer(text)]
    return "".join(letter for _, letter in letters), [span for span, letter in letters for _ in letter]
