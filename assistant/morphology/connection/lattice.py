"""Every word that the system dictionary finds in a text, and the paths through them."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from assistant.model.token import Token
from assistant.morphology.connection.classes import can_connect, classes_of
from assistant.morphology.units import analysis_cost
from assistant.morphology.words import lookup

Path = tuple[Token, ...]

_LONGEST_WORD = 16


@lru_cache(maxsize=1 << 16)
def homographs(surface: str) -> Path:
    """One word of each class. Classical forms, letter names and fillers would match nearly any kana."""
    found: dict[tuple[str, str], Token] = {}
    for word in lookup(surface):
        if not word.pos.conjugation.startswith("文語") and not word.pos.is_symbol and word.pos.sub != "フィラー":
            found.setdefault(classes_of(surface, word.pos), word)
    return tuple(found.values())


def words_at(text: str, start: int, end: int) -> list[Token]:
    return [word._replace(start=start) for word in homographs(text[start:end])]


def lattice(text: str) -> list[Token]:
    return [
        word
        for start in range(len(text))
        for end in range(start + 1, min(len(text), start + _LONGEST_WORD) + 1)
        for word in words_at(text, start, end)
    ]


def cuttings(text: str, start: int, end: int, most: int, avoiding: frozenset[int] = frozenset()) -> Iterator[list[int]]:
    """The ways to cut a span into at most so many dictionary words, as their ends. None is among `avoiding`."""
    if end - start <= _LONGEST_WORD and homographs(text[start:end]):
        yield [end]
    if most > 1:
        for cut in range(start + 1, min(end, start + _LONGEST_WORD + 1)):
            if cut not in avoiding and homographs(text[start:cut]):
                yield from ([cut, *rest] for rest in cuttings(text, cut, end, most - 1, avoiding))


def paths(before: Token, columns: list[list[Token]], after: Token) -> list[Path]:
    """Each way to take one word of every column so that all of them connect."""
    found: list[Path] = [(before,)]
    for column in [*columns, [after]]:
        found = [(*path, word) for path in found for word in column if can_connect(path[-1], word)]
    return [path[1:-1] for path in found]


def rarity(words: Iterable[Token]) -> int:
    """The sum of Sudachi's costs for each word alone. The table knows classes, and not how common a word is."""
    return sum(_cost(word.surface) for word in words)


@lru_cache(maxsize=1 << 14)
def _cost(surface: str) -> int:
    # Sudachi's figure leaves out the first word.
    return analysis_cost(f"、{surface}、")
