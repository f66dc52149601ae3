"""How Lucene's kuromoji cuts a text in search mode, when it discards punctuation and compound tokens."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from unicodedata import category

from assistant.morphology.ipadic.dictionary import (
    CharacterClass,
    IpadicWord,
    character_class,
    known_words,
    unknown_words,
)
from assistant.morphology.ipadic.lattice import SENTENCE_END, Column, PrefixTable

Span = tuple[int, int]

# No path can make up for this cost, so a row wins wherever an earlier word ends at its start.
_USER_WORD = IpadicWord(5, -100_000)
_LONGEST_UNKNOWN = 1024
_KANJI_LENGTH, _KANJI_PENALTY = 2, 3000
_OTHER_LENGTH, _OTHER_PENALTY = 7, 1700


class Kuromoji:
    """A tokenizer with a user dictionary, which maps each surface to its segments."""

    def __init__(self) -> None:
        self.user: PrefixTable[Sequence[str]] = PrefixTable()

    def spans(self, text: str) -> list[Span]:
        """The tokens, in order."""
        columns, settled = self._lattice(text)
        totals = columns[len(text)].joined(SENTENCE_END)
        end, index, following = len(text), totals.index(min(totals)), 0
        found: list[Span] = []
        while end:
            start, word, index_before = columns[end].arcs[index]
            if word is _USER_WORD:
                found += reversed(list(pairwise(accumulate(map(len, self.user.rows[text[start:end]]), initial=start))))
                following = word.connection
            else:
                # Lucene gives out tokens as soon as one path is left, without knowing the next word.
                parts = _decompounded(text, columns, end, index, None if end in settled else following)
                found += ((first, last) for first, last, _ in parts if not is_punctuation(text[first]))
                following = parts[-1][2]
            end, index = start, index_before
        return found[::-1]

    def _lattice(self, text: str) -> tuple[dict[int, Column], set[int]]:
        """Also the offsets that only one path leads through."""
        columns: defaultdict[int, Column] = defaultdict(Column, {0: Column.after()})
        settled, farthest = {len(text)}, 0
        for start in range(len(text)):
            if start not in columns:
                continue
            column = columns[start]
            if start == farthest and len(column.arcs) == 1:
                settled.add(start)
            for end, words in self._words_at(text, start):
                column.extend(start, words, columns[end])
                farthest = max(farthest, end)
        return columns, settled

    def _words_at(self, text: str, start: int) -> Iterator[tuple[int, Sequence[IpadicWord]]]:
        # A row hides all of IPADIC's words that start where it does.
        rows: list[tuple[int, Sequence[IpadicWord]]] = [
            (end, (_USER_WORD,)) for end, _ in self.user.matches(text, start)
        ]
        words = rows or list(known_words().matches(text, start))
        yield from words
        kind = _class_of(text[start])
        if kind.always or not words:
            yield _run_end(text, start) if kind.groups else start + 1, unknown_words(kind.name)


def _decompounded(
    text: str, columns: dict[int, Column], end: int, index: int, following: int | None
) -> list[tuple[int, int, int]]:
    """The start, end and id of an arc's parts, the last first. A long word gives way to parts that cost little more."""
    start, word, index_before = columns[end].arcs[index]
    if not _penalty(text, start, end):
        return [(start, end, word.connection)]
    leaving = defaultdict(list)
    for last in range(end, start, -1):
        for first, part, _ in columns[last].arcs if last in columns else ():
            leaving[first].append((last, part))
    inner = defaultdict(Column, {start: Column.after(columns[start].connections[index_before])})
    for first in range(start, end):
        for last, part in leaving[first] if first in inner else ():
            inner[first].extend(first, (part,), inner[last], _penalty(text, first, last))
    totals = inner[end].costs if following is None else inner[end].joined(following)
    parts, index = [], totals.index(min(totals))
    while end > start:
        first, part, index = inner[end].arcs[index]
        parts.append((first, end, part.connection))
        end = first
    return parts


def _penalty(text: str, start: int, end: int) -> int:
    length = end - start
    if length > _KANJI_LENGTH and all(_class_of(character).name.startswith("KANJI") for character in text[start:end]):
        return (length - _KANJI_LENGTH) * _KANJI_PENALTY
    return max(0, length - _OTHER_LENGTH) * _OTHER_PENALTY


def _run_end(text: str, start: int) -> int:
    kind, end = _run_kind(text[start]), start + 1
    limit = min(len(text), start + _LONGEST_UNKNOWN)
    while end < limit and _run_kind(text[end]) == kind:
        end += 1
    return end


@lru_cache(maxsize=1 << 14)
def _run_kind(character: str) -> tuple[str, bool]:
    return _class_of(character).name, is_punctuation(character)


def _class_of(character: str) -> CharacterClass:
    """Lucene takes the middle dot out of the katakana."""
    return character_class("!" if character == "・" else character)


@lru_cache(maxsize=1 << 14)
def is_punctuation(character: str) -> bool:
    """Whether Lucene drops a token that starts with it. It sees a character past U+FFFF as two surrogates."""
    kind = category(character)
    return character <= "\uffff" and (kind[0] in "ZPS" or kind in ("Cc", "Cf"))
