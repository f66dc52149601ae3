"""The places where a row would act, and the queries that someone might find them by."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, groupby
from typing import NamedTuple

from assistant.exchange.search.morphemes import are_inseparable
from assistant.knowledge.vectors import frequency_rank
from assistant.model.pos import COMMON_NOUN
from assistant.model.text import is_katakana
from assistant.model.token import Token
from assistant.morphology.ipadic.lattice import PrefixTable
from assistant.morphology.noun_runs.roles import makes_compounds
from assistant.morphology.words import tokenize

_COMPOUND_CHARACTER = re.compile(r"[^\Wぁ-ゖ]")
_FARTHEST, _MARGIN = 12, 2
_MOST_CONTEXTS, _MOST_OF_A_RUN = 400, 12
_MOST_CHARACTERS = 20_000_000
_LONGEST_QUERY = 6


class Loss(NamedTuple):
    """A query that finds a text without a row, and would not with it."""

    query: str
    context: str


class RowContexts:
    """The distinct surroundings of each surface, on word bounds or not: its run of kanji and katakana, with a margin."""

    def __init__(self, surfaces: Iterable[str], texts: Iterable[str], names: Iterable[str] = ()) -> None:
        """`names` are the dictionary's own, which stand in for text that has not been scanned."""
        self._table: PrefixTable[dict[str, None]] = PrefixTable()
        self._of_run: Counter[tuple[str, str]] = Counter()
        for surface in surfaces:
            self._table.put(surface, {})
        self._texts, self._names, left = list[str](), list(names), _MOST_CHARACTERS
        for text in texts:
            self._texts.append(text)
            if (left := left - len(text)) < 0:
                break
        self.attested: set[str] = set()
        """The surfaces that the text has."""
        self._collect(self._table, self._texts, self._names)

    def of(self, surface: str) -> list[str]:
        """The surface by itself is the first. One that was not named at the start takes another look at the text."""
        if surface not in self._table.rows:
            table: PrefixTable[dict[str, None]] = PrefixTable()
            table.put(surface, {})
            self._collect(table, *([text for text in texts if surface in text] for texts in (self._texts, self._names)))
            self._table.put(surface, table.rows[surface])
        return list(dict.fromkeys(chain([surface], self._table.rows[surface])))

    def _collect(self, table: PrefixTable[dict[str, None]], texts: Iterable[str], names: Iterable[str]) -> None:
        for text in texts:
            for start, end in table.places(text):
                self._add(table.rows[text[start:end]], text, start, end)
        self.attested.update(surface for surface, found in table.rows.items() if found)
        for name in names:
            for start, end in table.places(name):
                if len(found := table.rows[name[start:end]]) < 2 * _MOST_CONTEXTS:
                    found[name] = None

    def _add(self, found: dict[str, None], text: str, start: int, end: int) -> None:
        if len(found) < _MOST_CONTEXTS:
            first, last = _run_around(text, start, end)
            context, run = text[max(0, first - _MARGIN) : last + _MARGIN], (text[start:end], text[first:last])
            if context not in found and self._of_run[run] < _MOST_OF_A_RUN:
                found[context] = None
                self._of_run[run] += 1


def _run_around(text: str, start: int, end: int) -> tuple[int, int]:
    first, last = start, end
    while first > max(0, start - _FARTHEST) and _COMPOUND_CHARACTER.match(text, first - 1):
        first -= 1
    while last < end + _FARTHEST and _COMPOUND_CHARACTER.match(text, last):
        last += 1
    return first, last


@lru_cache(maxsize=1 << 16)
def likely_queries(context: str) -> tuple[str, ...]:
    """Each word and compound in it, nested ones too."""
    runs = (list(words) for joins, words in groupby(tokenize(context, mode="A"), _joins) if joins)
    return tuple(dict.fromkeys(query for run in runs for query in _nested(_rejoined(run))))


def _joins(word: Token) -> bool:
    return makes_compounds(word.pos) and word.surface[0].isalnum()


def _rejoined(run: list[Token]) -> list[Token]:
    """Nobody looks for オートファジー by ファジー."""
    words = run[:1]
    for word in run[1:]:
        if is_katakana(joined := words[-1].surface + word.surface) and are_inseparable(
            (words[-1].surface, word.surface)
        ):
            words[-1] = word._replace(surface=joined, pos=COMMON_NOUN)
        else:
            words.append(word)
    return words


def _nested(run: list[Token]) -> Iterator[str]:
    for first, opening in enumerate(run):
        if opening.pos.is_suffix:
            continue
        text = ""
        for word in run[first : first + _LONGEST_QUERY]:
            text += word.surface
            # Two characters that nobody writes together come of a wrong cut.
            is_word = len(text) > 2 or (len(text) == 2 and (text.isascii() or frequency_rank(text) is not None))
            if is_word and not word.pos.is_prefix and not text.isdecimal():
                yield text
