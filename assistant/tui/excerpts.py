"""Sentences with a term highlighted."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate

from rich.cells import cell_len, get_character_cell_size

from assistant.model.text import fold
from assistant.tui.spans import Line, Span, folded, width_of

_STEP = 2


def highlighted(text: str, words: Iterable[str], role: str = "") -> Line:
    """The text with each of the words marked, whatever their width and case."""
    keys = sorted({fold(word) for word in words if word}, key=len, reverse=True)
    if not keys:
        return [Span(text, role)]
    plain, origins = _folded_with_origins(text)
    line, done = [], 0
    for match in re.finditer("|".join(map(re.escape, keys)), plain):
        start, end = max(done, origins[match.start()]), origins[match.end()]
        line += [Span(text[done:start], role), Span(text[start:end], "found")]
        done = end
    return [*line, Span(text[done:], role)]


def excerpt(
    text: str,
    words: Iterable[str],
    width: int,
    most: int,
    lead: Line | None = None,
    role: str = "",
    tail: Sequence[Span] = (),
) -> list[Line]:
    """At most so many lines of a sentence, around the first of the words. The word and the tail are never shortened."""
    words = tuple(words)
    before, word, *_ = [span.text for span in highlighted(text, words)] + [""]
    start = len(before) if word else 0
    end = start + len(word)
    room = (width - width_of(lead or ())) * most - width_of(tail) - cell_len(word)
    while True:
        left, right = _window(text, start, end, room)
        shown = ("…" if left else "") + text[left:right] + ("…" if right < len(text) else "")
        lines = folded([*highlighted(shown, words, role), *tail], width, lead)
        if len(lines) <= most or room <= 0:
            return lines
        room -= max(_STEP, width_of(lines[-1]) - width_of(lead or ()))


def _window(text: str, start: int, end: int, room: int) -> tuple[int, int]:
    """So many cells around a span, a third of them before it where there is enough text after."""
    before = _within(text[max(0, start - room) : start][::-1], room // 3)
    after = _within(text[end : end + room], room - cell_len(before))
    before = _within(text[max(0, start - room) : start][::-1], room - cell_len(after))
    return start - len(before), end + len(after)


def _within(text: str, cells: int) -> str:
    return text[: bisect_right(list(accumulate(map(get_character_cell_size, text))), cells)] if cells > 0 else ""


def _folded_with_origins(text: str) -> tuple[str, list[int] | range]:
    plain = fold(text)
    if plain == text.lower() and len(plain) == len(text):
        return plain, range(len(text) + 1)
    clusters = [(match.start(), fold(match[0])) for match in re.finditer("(?s).[\u0300-\u036f\u3099\u309aﾞﾟ]*", text)]
    return "".join(part for _, part in clusters), [*(at for at, part in clusters for _ in part), len(text)]
