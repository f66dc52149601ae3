"""The contexts in which the readings of a kanji are counted. Each is two characters, of which the kanji is one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from assistant.morphology.readings.alignment import KANJI, spelled_out

# What stands in a context for the kanji's place in its word, in place of a neighbour.
_ANYWHERE, _OPENS, _CLOSES = "*", "[", "]"
_ALONE_FIRST, _ALONE_BETWEEN, _ALONE_LAST = "<", "-", ">"
PLACES = (_OPENS, _CLOSES, _ALONE_FIRST, _ALONE_BETWEEN, _ALONE_LAST)


class KanjiContexts(NamedTuple):
    """The kanji is the second character of `left`, and the first of the others."""

    anywhere: str
    place: str
    left: str
    right: str


def contexts_of(units: Sequence[str]) -> Iterator[KanjiContexts | None]:
    """For each character of a compound, given as its shortest words. None for one that is no kanji."""
    text = spelled_out("".join(units))
    padded = ["^", *map(_as_neighbour, text), "$"]
    places = (_place(units, number, at) for number, unit in enumerate(units) for at in range(len(unit)))
    for at, (letter, place) in enumerate(zip(text, places, strict=True)):
        contexts = KanjiContexts(letter + _ANYWHERE, letter + place, padded[at] + letter, letter + padded[at + 2])
        yield contexts if KANJI.match(letter) else None


def counted(units: Sequence[str], sounds: Sequence[int]) -> set[tuple[str, tuple[int, int]]]:
    """The contexts to which a word adds, each with the readings of its two characters."""
    padded, found = [0, *sounds, 0], set()
    for at, contexts in enumerate(contexts_of(units)):
        if contexts:
            before, own, after = padded[at : at + 3]
            found |= {(contexts.anywhere, (own, 0)), (contexts.place, (own, 0))}
            found |= {(contexts.left, (before, own)), (contexts.right, (own, after))}
    return found


def _as_neighbour(letter: str) -> str:
    """Okurigana tell readings apart, but all loanwords and symbols are alike."""
    return letter if KANJI.match(letter) or "ぁ" <= letter <= "ゖ" else "ア"


def _place(units: Sequence[str], number: int, at: int) -> str:
    if len(units[number]) > 1:
        return _CLOSES if at else _OPENS
    return _ALONE_FIRST if number == 0 else _ALONE_LAST if number == len(units) - 1 else _ALONE_BETWEEN
