"""Wrong conversions. Every rival is scored by usage and kept open; the sentence as a whole then decides."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from assistant.locale.message import Message
from assistant.model.collection import Collection
from assistant.model.finding import Finding
from assistant.model.odds import probability
from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.homophones import KANJI, spell_one_word
from assistant.proofreading.costs import costs
from assistant.proofreading.false_alarms import is_in_a_known_compound
from assistant.proofreading.homophones import evidence
from assistant.proofreading.homophones.candidates import ConversionCandidates
from assistant.proofreading.homophones.contexts import LEFT, RIGHT
from assistant.proofreading.homophones.joint import best_choice, best_totals
from assistant.proofreading.homophones.passages import vectors_of
from assistant.proofreading.homophones.reasons import why_homophone
from assistant.proofreading.homophones.scanned import Scanned
from assistant.proofreading.homophones.selection import Selection, partners_nearby
from assistant.proofreading.homophones.sites import ConversionSite, RivalWord, is_rare_reading
from assistant.proofreading.homophones.weights import homophone_weights
from assistant.proofreading.ngrams.keys import Numbers
from assistant.proofreading.ngrams.usage import TextUsage
from assistant.proofreading.ngrams.words import is_counted
from assistant.proofreading.sentence import Link, LinkedSentence
from assistant.proofreading.trees import log_odds

_MOST_SUGGESTIONS = 3
_OPEN = -1.0
_REPEATED = 2
_USED_ALIKE = 0.4
_REACH = 40
"""Words further off than this hardly bear on how sure a finding is."""


class HomophoneOption(NamedTuple):
    site: ConversionSite
    rival: RivalWord
    by_usage: float
    written_counts: Numbers
    rival_counts: Numbers
    is_attested: bool

    @property
    def nearby_partners(self) -> int:
        """How many more of its partners the rival has in the sentence than the written word."""
        site, words = self.site, (self.rival.lemma, self.site.lemma)
        theirs, ours = (min(len(partners_nearby(site.analysis, site.first, site.end, word)), 2) for word in words)
        return theirs - ours

    @property
    def is_rare_reading(self) -> bool:
        """本 can be read もと, but is seldom what 元 was meant to be."""
        site = self.site
        return site.is_word and is_rare_reading(self.rival.lemma, site.analysis.units[site.first].reading)

    @property
    def is_near_synonym(self) -> bool:
        """Whether the two words share a kanji and are used alike."""
        words = self.site.lemma, self.rival.lemma
        if set(KANJI.findall(words[0])).isdisjoint(words[1]):
            return False
        ours, theirs = vectors_of(words)
        return bool(ours @ theirs > _USED_ALIKE)

    @property
    def is_written_on_purpose(self) -> bool:
        """Whether it is part of a known compound, or of one that the text repeats and never has with the rival."""
        site, units = self.site, self.site.analysis.units
        beside = ((LEFT, units[max(0, site.first - 1) : site.first]), (RIGHT, units[site.end : site.end + 1]))
        slots = (slot for slot, some in beside if any(is_counted(unit) and unit.pos.is_nominal for unit in some))
        if any(self.written_counts[slot] >= _REPEATED and not self.rival_counts[slot] for slot in slots):
            return True
        return is_in_a_known_compound(site.analysis, site.first, site.end, self.rival.surface)

    def base_score(self) -> float:
        """What usage says, within the limits that the costs set."""
        score = self.by_usage + costs().same_word * spell_one_word(self.rival.lemma, self.site.lemma)
        is_unheard = self.rival.is_read_alike and not self.is_attested
        return max(score, costs().floor) if is_unheard and not self.is_rare_reading else score


def scored_options(counted: evidence.Counted, usage: TextUsage) -> Iterator[HomophoneOption]:
    """The rivals that may yet win, in text order, each with the log-odds that usage gives it."""
    scores, is_attested = log_odds("homophones", evidence.features(counted, usage)[0]), counted.is_attested()
    scores = np.maximum(scores, counted.by_own_usage(usage.sentences))
    is_open = (scores > _OPEN) | (counted.is_partnered & (~is_attested | (scores > costs().floor)))
    site_numbered = cache(counted.candidates.site)
    for row in np.flatnonzero(is_open).tolist():
        site, rival = site_numbered(int(counted.pairs.site[row])), counted.candidates.rivals[counted.pairs.rival[row]]
        if site.can_take(rival):
            counts = counted.written[row], counted.rival[row]
            yield HomophoneOption(site, rival, float(scores[row]), *counts, bool(is_attested[row]))


class HomophoneCheck:
    def __init__(self, lexicon: Lexicon, usage: TextUsage, scanned: Collection | None) -> None:
        self._lexicon, self._usage = lexicon, usage
        self._scanned = Scanned(scanned) if scanned else None
        self._selection = Selection(lexicon)
        self._weights = homophone_weights(usage.sentences)

    def run(
        self, analyses: Sequence[tuple[LinkedSentence, set[int]]], searches: int
    ) -> dict[LinkedSentence, list[Finding]]:
        """Each sentence comes with the positions to leave alone. `searches` bounds the use of the scanned text."""
        settled = dict(analyses)
        counted = evidence.count(ConversionCandidates(list(settled)), self._usage, thorough=bool(self._scanned))
        if self._scanned:
            self._scanned.add_to(counted, searches)
        options = (o for o in scored_options(counted, self._usage) if o.site.first not in settled[o.site.analysis])
        by_sentence = groupby(options, lambda option: option.site.analysis)
        return {analysis: list(self._decide(analysis, list(some))) for analysis, some in by_sentence}

    def _score(self, option: HomophoneOption) -> float:
        """What a rival has for it before any other word is chosen, against 0 for what is written."""
        weights = self._weights
        theirs, ours = (self._lexicon.get(word) is not None for word in (option.rival.lemma, option.site.lemma))
        clues = weights.nearby_partner * option.nearby_partners + weights.rare_reading * option.is_rare_reading
        choices = costs().entry * (theirs - 2 * ours) + costs().near_synonym * option.is_near_synonym
        return option.base_score() + clues + weights.offset + choices - costs().threshold

    def _is_open(self, option: HomophoneOption) -> bool:
        return self._lexicon.get(option.rival.lemma) is not None or not option.is_written_on_purpose

    def _decide(self, analysis: LinkedSentence, options: list[HomophoneOption]) -> Iterator[Finding]:
        open_at: dict[int, list[HomophoneOption]] = {}
        for option in filter(self._is_open, options):
            open_at.setdefault(option.site.end - 1, []).append(option)
        # Option 0 of each position is what is written there.
        scores = {at: [0.0, *map(self._score, some)] for at, some in open_at.items()}
        links = [link for link in analysis.links.values() if link.dependent in open_at or link.head in open_at]

        def word(at: int, option: int) -> str:
            return open_at[at][option - 1].rival.lemma if option else analysis.units[at].lemma

        @cache
        def pairing(link: Link, below: int, above: int) -> float:
            return self._selection.fit(analysis, link, word(link.dependent, below), word(link.head, above)).weighed(
                self._weights.fit
            )

        chosen = best_choice(scores, links, pairing)[1]
        words = {at: word(at, option) for at, option in chosen.items()}
        for at in (at for at in open_at if chosen[at]):
            as_written, *totals = best_totals(*_around(scores, links, at), pairing, at)
            best = open_at[at][chosen[at] - 1]
            partners = self._selection.supporters(analysis, at, words)
            reason = why_homophone(best.site, best.rival, partners, best.written_counts, best.rival_counts)
            others = _runners_up(best, open_at[at], [total - as_written for total in totals])
            yield _finding([best, *others], reason, probability((max(totals) + 1 - as_written) / 2))


def _around(scores: dict[int, list[float]], links: list[Link], at: int) -> tuple[dict[int, list[float]], list[Link]]:
    near = links[bisect_left(links, (at - _REACH,)) : bisect_left(links, (at + _REACH,))]
    ends = {at, *(end for link in near for end in (link.dependent, link.head))}
    return {end: scores[end] for end in ends if end in scores}, near


def _runners_up(best: HomophoneOption, options: list[HomophoneOption], gains: list[float]) -> list[HomophoneOption]:
    ranked = sorted(zip(gains, options, strict=True), key=lambda pair: -pair[0])
    return [other for gain, other in ranked if gain > -costs().also_suggested and other.site is best.site]


def _finding(options: list[HomophoneOption], reason: Message, confidence: float) -> Finding:
    """A verb is shown with its ending: 張った and 貼った."""
    site = options[0].site
    analysis, end = site.analysis, site.end
    if analysis.units[end - 1].pos.is_verb:
        while end < len(analysis.units) and _is_ending(analysis.units[end]):
            end += 1
    ending = analysis.written(site.end, end)
    suggestions = tuple(dict.fromkeys(option.rival.surface + ending for option in options))[:_MOST_SUGGESTIONS]
    span = analysis.starts[site.first], analysis.starts[end]
    return Finding("homophone", analysis.sentence, *span, suggestions, reason, confidence)


def _is_ending(unit: Token) -> bool:
    return unit.pos.is_auxiliary or (unit.pos.sub == "接続助詞" and unit.lemma in ("て", "で"))
