"""The units of many sentences as arrays, with the neighbours and the predicate of each."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Generic, Protocol, TypeVar

import numpy as np

from assistant.knowledge.frames import CASES
from assistant.model.pos import PosTag
from assistant.model.token import Token
from assistant.morphology.units import units_of
from assistant.proofreading.ngrams.characters import STOPS
from assistant.proofreading.ngrams.keys import (
    BOUNDARY,
    Keys,
    Mask,
    Positions,
    Series,
    code_of,
    key_of,
    unordered_key,
)
from assistant.proofreading.ngrams.language_model import ngram_keys
from assistant.proofreading.sentence import CONTENT, NOMINAL, TOPIC
from assistant.proofreading.word_lists import listed

MARGIN = 2
"""So many boundaries stand at either end, so that every word has two units on each side."""
_FARTHEST_PREDICATE = 20


class TaggedWord(Protocol):
    @property
    def surface(self) -> str: ...
    @property
    def lemma(self) -> str: ...
    @property
    def pos(self) -> PosTag: ...


Word = TypeVar("Word", bound=TaggedWord)


def is_counted(unit: TaggedWord) -> bool:
    """Words of grammar, numbers and Latin text are only ever context."""
    return unit.pos.major in CONTENT and "ァ" <= unit.surface[0] < "！" and not unit.pos.is_numeral


def word_code(unit: TaggedWord) -> int:
    """By dictionary form. All numbers are one word, and so is all Latin text."""
    if unit.surface[0] in STOPS:
        return BOUNDARY
    if unit.pos.is_numeral or unit.pos.sub == "読点":
        return code_of(unit.pos.sub)
    return code_of("A" if _is_latin(unit) else unit.lemma)


def class_code(unit: TaggedWord) -> int:
    """Words of grammar stand for themselves; the others for their part of speech and inflection."""
    pos, surface = unit.pos, unit.surface
    if surface[0] in STOPS:
        return BOUNDARY
    if _is_latin(unit):
        return code_of("A")
    is_kana = "ぁ" <= surface[0] <= "ん"
    if pos.is_function_word or (is_kana and (pos.can_be_auxiliary or unit.lemma in listed("adverbial"))):
        return code_of(f"{surface} {pos.major} {pos.sub}")
    if pos.conjugates:
        return code_of(f"{pos.major} {pos.conjugation[:2]} {pos.form} {is_kana}")
    return code_of(f"{pos.major} {pos.sub} {pos.detail * pos.is_common_noun} {is_kana and min(len(surface), 3)}")


def _is_latin(unit: TaggedWord) -> bool:
    first = unit.surface[0]
    return (first < "\u3000" or "Ａ" <= first <= "ｚ") and first.isalpha()


class WordSequence(Generic[Word]):
    """`numbers` says which of the `types` stands at each position."""

    def __init__(self, types: Sequence[Word], numbers: Positions) -> None:
        self.types, self.numbers = types, numbers

    def where(self, test: Callable[[Word], bool]) -> Mask:
        """Asks once of each type."""
        return np.fromiter(map(test, self.types), np.bool_, len(self.types))[self.numbers]

    @cached_property
    def words(self) -> Keys:
        return np.fromiter(map(word_code, self.types), np.uint64, len(self.types))[self.numbers]

    @cached_property
    def classes(self) -> Keys:
        return np.fromiter(map(class_code, self.types), np.uint64, len(self.types))[self.numbers]

    @cached_property
    def is_content(self) -> Mask:
        return self.where(is_counted)

    @cached_property
    def before(self) -> Positions:
        """The nearest content word before each unit. Here and below, 0 says that the sentence has none."""
        return _last_before(self.is_content, self.words == BOUNDARY)

    @cached_property
    def after(self) -> Positions:
        return _first_after(self.is_content, self.words == BOUNDARY)

    @cached_property
    def heads(self) -> Positions:
        """The next predicate, for each noun with a case particle or は. An adjective counts only straight after it."""
        is_marker = self.where(lambda unit: unit.pos.is_particle and unit.surface in (*CASES, TOPIC))
        is_argument = self.where(lambda unit: unit.pos.major in NOMINAL) & np.roll(is_marker, -1)
        is_verbal = self.where(lambda unit: unit.pos.detail.startswith("サ変"))
        is_predicate = (
            self.where(lambda unit: unit.pos.is_verb)
            | (is_verbal & np.roll(self.where(lambda unit: unit.lemma in listed("light verbs")), -1))
            | (self.where(lambda unit: unit.pos.is_adjective) & np.roll(is_marker, 1) & ~np.roll(self.is_content, -1))
        )
        heads = _first_after(is_predicate, self.words == BOUNDARY)
        found: Positions = heads * (is_argument & (heads - np.arange(len(heads)) < _FARTHEST_PREDICATE))
        return found

    @cached_property
    def arguments(self) -> tuple[Positions, Positions]:
        """The nearest argument of each predicate, and the one before that."""
        here, last = np.arange(len(self.numbers)), _last_before(self.heads > 0, self.words == BOUNDARY)
        return last * (self.heads[last] == here), last[last] * (self.heads[last[last]] == here)

    def keys(self) -> Iterator[Keys]:
        """What is counted of words: n-grams by length, then content words near each other, then arguments."""
        words, content = self.words, np.flatnonzero(self.is_content)
        yield from ngram_keys(Series.WORDS, words)
        earlier = (self.before[content], self.before[self.before[content]])
        yield np.concatenate([unordered_key(words[at], words[content])[at > 0] for at in earlier])
        nouns = np.flatnonzero(self.heads)
        yield key_of(Series.ARGUMENTS, words[nouns], words[nouns + 1], words[self.heads[nouns]])


def sequence_of(sentences: Iterable[Sequence[Token]]) -> tuple[WordSequence[Token], Positions]:
    """The sentences with a boundary after each; and where each starts, then where another would."""
    stop = units_of(STOPS[0])
    parts = [stop * MARGIN, *([*units, *stop] for units in sentences), stop * MARGIN]
    units = list(chain.from_iterable(parts))
    # Equal units are one object.
    _, firsts, numbers = np.unique(np.fromiter(map(id, units), np.intp), return_index=True, return_inverse=True)
    return WordSequence([units[at] for at in firsts.tolist()], numbers), np.cumsum([len(part) for part in parts[:-1]])


def _last_before(wanted: Mask, is_boundary: Mask) -> Positions:
    last = np.r_[0, np.maximum.accumulate(np.arange(len(wanted)) * (wanted | is_boundary))[:-1]]
    found: Positions = last * wanted[last]
    return found


def _first_after(wanted: Mask, is_boundary: Mask) -> Positions:
    mirrored = _last_before(wanted[::-1], is_boundary[::-1])[::-1]
    return np.where(mirrored > 0, len(wanted) - 1 - mirrored, 0)
