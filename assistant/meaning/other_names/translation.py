"""How well English words, or their initials, answer to the words of a Japanese term."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.meaning.other_names.sounds import initials_by_sound, sounds_like
from assistant.model.text import fold, is_katakana
from assistant.morphology.words import tokenize

TRANSLATIONS = DICTIONARIES / "meaning" / "translations.tsv"
STEM = 5
_FEWEST_INITIALS = 3
_KANA_OF_INITIAL = {
    row[0]: row[1:]
    for row in "aア iイ uウ eエ oオ kカキクケコ gガギグゲゴ sサシスセソ zザジズゼゾ jジ tタチツテト cチ dダデド nナニヌネノ hハヒフヘホ fフ bバビブベボ pパピプペポ mマミムメモ yヤユヨ rラリルレロ wワ".split()
}
_WORD = re.compile("[a-zα-ω]+|[0-9]+")
_FUNCTION_WORDS = frozenset(
    ("a", "an", "and", "as", "at", "by", "for", "from", "in", "of", "on", "or", "s", "the", "to", "with")
)


def stems_in(english: str) -> list[str]:
    """The beginnings of its content words."""
    return [word[:STEM] for word in _WORD.findall(fold(english)) if word not in _FUNCTION_WORDS]


@cache
def _table() -> SortedTable:
    return SortedTable(TRANSLATIONS)


@lru_cache(maxsize=1 << 15)
def translations_of(word: str) -> frozenset[str]:
    """The stems of what a word, or any of its shortest units, may be in English. A Latin word stands for itself."""
    if word.isascii():
        return frozenset(stems_in(word))
    parts = {word, *(unit.surface for unit in tokenize(word, mode="A"))}
    return frozenset(stem for part in parts for row in _table().get(part) or stems_in(part) for stem in row.split())


def translates(word: str, stems: Sequence[str]) -> set[str]:
    """Those of the English stems that the word may account for."""
    own = translations_of(word)
    listed = {stem for stem in stems if stem in own or stem.removesuffix("s") in own}
    return listed | {stem for unit in _loanwords(word) for stem in stems if sounds_like(unit, stem)}


@lru_cache(maxsize=1 << 14)
def _loanwords(word: str) -> tuple[str, ...]:
    return tuple(unit.surface for unit in tokenize(word, mode="A") if is_katakana(unit.surface))


def initials_of(word: str) -> set[str]:
    """The letters that the word could put in an acronym."""
    if word.isascii() and len(word) <= STEM:
        return set(word.lower())
    return {stem[0] for stem in translations_of(word)}.union(*map(initials_by_sound, _loanwords(word)))


def is_romanised_as(words: Sequence[str], letters: Sequence[str]) -> bool:
    """Whether the letters are the initials of the words in Japanese, as those of KYK are of 危険予知活動."""
    units = tokenize("".join(words), mode="A")
    if not len(units) == len(letters) >= _FEWEST_INITIALS:
        return False
    return all(
        unit.reading[:1] in _KANA_OF_INITIAL.get(letter, "") for unit, letter in zip(units, letters, strict=True)
    )
