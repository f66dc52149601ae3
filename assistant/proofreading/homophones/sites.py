"""The places of a sentence where a conversion could have gone wrong, with what else could have been meant."""

from functools import lru_cache
from typing import NamedTuple

from assistant.knowledge.partners import has_partners
from assistant.model.token import Token
from assistant.morphology.homophones import (
    KANJI,
    inflected_forms_read,
    readings_in_compounds,
    readings_of,
    sounds_like,
    spell_one_word,
    words_misspelled_as,
    words_read,
)
from assistant.morphology.units import units_of
from assistant.proofreading.ngrams.keys import code_of
from assistant.proofreading.ngrams.words import is_counted
from assistant.proofreading.sentence import LinkedSentence

_MOST_RIVALS = 14


class RivalWord(NamedTuple):
    surface: str
    lemma: str
    code: int
    rank: int
    """Its place among the words that are read as Sudachi reads the text. Other readings come last."""

    @property
    def is_read_alike(self) -> bool:
        return self.rank < _MOST_RIVALS


class ConversionSite(NamedTuple):
    analysis: LinkedSentence
    first: int
    end: int
    lemma: str
    is_word: bool = True

    @property
    def written(self) -> str:
        return self.analysis.written(self.first, self.end)

    def window(self, surface: str, reach: int = 3) -> tuple[str, int]:
        """The text near the site with this in its place, and where that starts."""
        analysis = self.analysis
        before = analysis.written(max(0, self.first - reach), self.first)
        return before + surface + analysis.written(self.end, min(len(analysis.units), self.end + reach)), len(before)

    def can_take(self, rival: RivalWord) -> bool:
        """An inflected rival must go with what follows, so Sudachi has to find it there."""
        unit = self.analysis.units[self.first]
        if not self.is_word:
            return True
        if not is_rival(unit, rival.lemma):
            return False
        if not unit.pos.conjugates:
            return True
        text, offset = self.window(rival.surface)
        for found in units_of(text):
            if offset <= 0:
                # The 振れ of 振れない is no form of 振る, and does not share its partners.
                is_another_verb = rival.lemma != found.lemma == found.surface + "る"
                is_there = offset == 0 and found.surface == rival.surface and found.pos.major == unit.pos.major
                return is_there and not is_another_verb
            offset -= len(found.surface)
        return False


@lru_cache(maxsize=1 << 16)
def sound_alikes(unit: Token) -> tuple[RivalWord, ...]:
    """The words that sound like a unit. Most are ruled out by counts, so `is_rival` is asked only of the rest."""
    if not KANJI.match(unit.surface) or not is_counted(unit):
        return ()
    if not unit.pos.conjugates:
        same = words_read(unit.reading)
        forms = [(word, word) for word in dict.fromkeys((*same, *sounds_like(unit.surface)))]
        count = len(same)
    else:
        forms = inflected_forms_read(unit.reading, adjective=unit.pos.is_adjective)
        count = len(forms)
    return tuple(
        RivalWord(surface, lemma, code_of(lemma), rank if rank < count else _MOST_RIVALS + rank)
        for rank, (surface, lemma) in enumerate(forms)
        if (rank < _MOST_RIVALS or has_partners(lemma)) and lemma != unit.lemma
    )


@lru_cache(maxsize=1 << 16)
def is_rival(unit: Token, lemma: str) -> bool:
    """Whether it is another word, which an input method would offer in the unit's place."""
    return _is_another_word(unit.lemma, lemma) and _is_usually_read(lemma, unit)


def rivals_of(unit: Token) -> list[RivalWord]:
    """What else the writer could have meant."""
    return [rival for rival in sound_alikes(unit) if is_rival(unit, rival.lemma)]


def _is_usually_read(lemma: str, unit: Token) -> bool:
    """Sudachi also lists 都市 as まち, which no input method would offer."""
    if unit.pos.conjugates or len(lemma) == 1 or len(readings_of(lemma)) == 1:
        return True
    return _usual_reading(lemma) in (unit.reading, *readings_of(unit.surface))


@lru_cache(maxsize=1 << 14)
def is_rare_reading(word: str, reading: str) -> bool:
    """Whether the word is a single kanji that is seldom read so, alone or in compounds."""
    if len(word) > 1 or has_partners(word):
        return False
    return reading != _usual_reading(word) and reading not in readings_in_compounds(word)


@lru_cache(maxsize=1 << 14)
def _usual_reading(word: str) -> str:
    return "".join(unit.reading for unit in units_of(word))


def _is_another_word(lemma: str, other: str) -> bool:
    if KANJI.findall(lemma) == KANJI.findall(other) or set(KANJI.findall(other)) < set(lemma):
        return False
    return not spell_one_word(lemma, other) or (has_partners(lemma) and has_partners(other))


@lru_cache(maxsize=1 << 14)
def respellings(pair: str) -> tuple[RivalWord, ...]:
    """The words that two kanji may be a misspelling of."""
    return tuple(RivalWord(word, word, code_of(word), rank) for rank, word in enumerate(words_misspelled_as(pair)))
