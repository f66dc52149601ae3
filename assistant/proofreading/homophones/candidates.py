"""Every place of some sentences where a conversion could have gone wrong, paired with each word that sounds alike."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from assistant.knowledge.partners import has_partners, listed_words, partners_of
from assistant.model.token import Token
from assistant.morphology.homophones import KANJI
from assistant.proofreading.homophones.contexts import (
    DEPENDENT,
    HEAD,
    SECOND_DEPENDENT,
    WORD_AFTER,
    WORD_BEFORE,
    Contexts,
)
from assistant.proofreading.homophones.sites import ConversionSite, RivalWord, respellings, sound_alikes
from assistant.proofreading.ngrams.keys import Keys, Mask, Positions, Series, code_of, codes_of, key_of, unordered_key
from assistant.proofreading.ngrams.tables import ExactCounts, general_counts
from assistant.proofreading.ngrams.words import WordSequence, sequence_of
from assistant.proofreading.sentence import LinkedSentence

_COMMON_RANKS = 3
_KNOWN_ENDING = 8


class Pairs(NamedTuple):
    """Numbers of sites and of rivals."""

    site: Positions
    rival: Positions

    def only(self, rows: Positions | Mask) -> "Pairs":
        return Pairs(self.site[rows], self.rival[rows])


class ConversionCandidates:
    """The sites are in text order. Those with the same written word share their rivals."""

    def __init__(self, analyses: Sequence[LinkedSentence]) -> None:
        self.analyses = analyses
        sequence, self.starts = sequence_of(analysis.units for analysis in analyses)
        groups = [(unit.lemma, sound_alikes(unit)) for unit in sequence.types]
        words = np.flatnonzero(np.array([bool(rivals) for _, rivals in groups])[sequence.numbers])
        firsts, lasts, spellings = _misspellings(sequence)
        group_of = np.r_[sequence.numbers[words], len(groups) + np.arange(len(spellings))]
        groups += [(pair, respellings(pair)) for pair in spellings]
        order = np.argsort(np.r_[words, firsts], kind="stable")
        self.places = Contexts(sequence, np.r_[words, firsts][order], np.r_[words, lasts][order])
        self.is_word: Mask = order < len(words)
        self._group_of, self._lemmas = group_of[order], [lemma for lemma, _ in groups]
        self.written: Keys = codes_of(self._lemmas)[self._group_of]
        self.rivals: list[RivalWord] = [rival for _, rivals in groups for rival in rivals]
        self.rival_codes: Keys = np.array([rival.code for rival in self.rivals], np.uint64)
        self.ranks: Positions = np.array([rival.rank for rival in self.rivals], np.intp)
        self.has_partners: Mask = np.array([has_partners(rival.lemma) for rival in self.rivals], np.bool_)
        sizes = np.array([len(rivals) for _, rivals in groups])
        self.sizes: Positions = sizes[self._group_of]
        self._first_rival = (np.cumsum(sizes) - sizes)[self._group_of]

    def pairs(self, sites: Positions) -> Pairs:
        """These sites, each with all its rivals."""
        sizes = self.sizes[sites]
        shift = self._first_rival[sites] - (np.cumsum(sizes) - sizes)
        return Pairs(np.repeat(sites, sizes), np.repeat(shift, sizes) + np.arange(sizes.sum()))

    def lemma(self, site: int) -> str:
        return self._lemmas[int(self._group_of[site])]

    def site(self, number: int) -> ConversionSite:
        first, last = int(self.places.first[number]), int(self.places.last[number])
        sentence = int(self.starts.searchsorted(first, "right")) - 1
        start, is_word = int(self.starts[sentence]), bool(self.is_word[number])
        return ConversionSite(self.analyses[sentence], first - start, last + 1 - start, self.lemma(number), is_word)

    def may_be_partnered(self, pairs: Pairs) -> Mask:
        """Whether listed partners could speak for the rival, perhaps only once its predicate has been repaired too."""
        is_common = self.has_partners[pairs.rival] | (self.ranks[pairs.rival] < _COMMON_RANKS)
        rows = np.flatnonzero(is_common & self.is_word[pairs.site])
        places, codes = self.places.only(pairs.site[rows]), self.rival_codes[pairs.rival[rows]]
        words, at = places.sequence.words, places.partners()
        slots = (HEAD, DEPENDENT, SECOND_DEPENDENT, WORD_BEFORE, WORD_AFTER)
        is_listed = np.any([_listed_pairs()[unordered_key(codes, words[at[slot]])] for slot in slots], axis=0)
        is_open = np.zeros(len(words), np.bool_)
        is_open[places.first[is_listed]] = True
        is_partnered = np.zeros(len(pairs.site), np.bool_)
        is_partnered[rows] = is_listed | is_open[at[HEAD]]
        return is_partnered


def _misspellings(sequence: WordSequence[Token]) -> tuple[Positions, Positions, list[str]]:
    """Sudachi leaves a misspelled word of two kanji unknown, takes it for a name, or cuts it in two."""
    words, table = sequence.words, general_counts()
    is_single = sequence.where(lambda unit: len(unit.surface) == 1 and bool(KANJI.match(unit.surface)))
    cut = np.flatnonzero(is_single & np.roll(is_single, -1))
    cut = cut[table[key_of(Series.WORDS, words[cut], words[cut + 1])] == 0]
    # The 材 of 集成材梁 ends the word before it.
    is_word = sequence.is_content & sequence.where(lambda unit: len(unit.surface) > 1)
    cut = cut[~is_word[cut - 1] | (table[key_of(Series.WORDS, words[cut - 1], words[cut])] < _KNOWN_ENDING)]
    whole = np.flatnonzero(sequence.where(_may_be_misspelled))
    firsts, lasts = np.r_[cut, whole], np.r_[cut + 1, whole]
    spans = (sequence.numbers[first : last + 1].tolist() for first, last in zip(firsts, lasts, strict=True))
    return firsts, lasts, ["".join(sequence.types[number].surface for number in span) for span in spans]


def _may_be_misspelled(unit: Token) -> bool:
    if len(unit.surface) != 2 or not (unit.is_oov or unit.pos.is_proper_noun):
        return False
    return len(KANJI.findall(unit.surface)) == 2 and not sound_alikes(unit)


@cache
def _listed_pairs() -> ExactCounts:
    pairs = [(code_of(word), code_of(partner)) for word in listed_words() for partner in partners_of(word)]
    return ExactCounts(unordered_key(*np.array(pairs, np.uint64).T))
