"""Wrong conversions. Every rival is scored by usage and kept open; the sentence as a whole then decides."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from math import exp
from typing import NamedTuple

from assistant.locale.message import Message
from assistant.model.collection import Collection
from assistant.model.finding import Finding
from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.homophones import spell_one_word
from assistant.proofreading.homophones import evidence
from assistant.proofreading.homophones.forest import shipped_forest
from assistant.proofreading.homophones.joint import best_choice, best_totals
from assistant.proofreading.homophones.reasons import why_homophone
from assistant.proofreading.homophones.scanned import Scanned
from assistant.proofreading.homophones.selection import Fit, Selection, partners_nearby
from assistant.proofreading.homophones.sites import ConversionSite, RivalWord, is_rare_reading, sites_of
from assistant.proofreading.homophones.usage import Numbers, TextUsage, general_counts
from assistant.proofreading.sentence import Link, LinkedSentence

# All in log-odds. `python -m benchmarks.typos` shows what they do on text with made typos and on correct text.
_THRESHOLD = 2.0
# A short text has only the tables to go by. In a long one its own usage says most of what they do: those weights
# are from a logistic regression on made typos, but for that of a listed argument, which is seldom wrong.
_FIT_IN_SHORT_TEXT = Fit(argument=6.5, predicate=4.5, compound=2.5, partner=1.5, category=3.0, frame=0.8)
_FIT_IN_LONG_TEXT = Fit(argument=6.0, predicate=1.1, compound=1.1, partner=1.1, category=0.4, frame=0.9)
_SENTENCES_HALFWAY = 1000
_NEARBY_PARTNER = 1.1
_ENTRY = 2.0
# 作る and 造る are a matter of taste unless their arguments say otherwise.
_SAME_WORD = -4.0
# Having no counts for a rival says little, so it costs no more than a listed argument can make up for.
_FLOOR = -4.5
# 本 can be read もと, but is seldom what 元 was meant to be.
_RARE_READING = -3.0
_ALSO_SUGGESTED = 2.0
_MOST_SUGGESTIONS = 3


class HomophoneOption(NamedTuple):
    site: ConversionSite
    rival: RivalWord
    score: float
    written_counts: Numbers
    rival_counts: Numbers


class HomophoneCheck:
    def __init__(self, lexicon: Lexicon, usage: TextUsage, scanned: Collection | None) -> None:
        self._lexicon, self._usage = lexicon, usage
        self._scanned = Scanned(scanned) if scanned else None
        self._selection = Selection(lexicon)
        length = usage.sentences / (usage.sentences + _SENTENCES_HALFWAY)
        pairs = zip(_FIT_IN_SHORT_TEXT, _FIT_IN_LONG_TEXT, strict=True)
        self._weights = Fit(*(short + length * (long - short) for short, long in pairs))

    def run(
        self, analyses: Sequence[tuple[LinkedSentence, set[int]]], searches: int
    ) -> dict[LinkedSentence, list[Finding]]:
        """Each sentence comes with the positions to leave alone. `searches` bounds the use of the scanned text."""
        sites = [site for analysis, settled in analyses for site in sites_of(analysis) if site.first not in settled]
        counted = evidence.count(sites, self._usage, general_counts())
        if self._scanned:
            self._scanned.add_to(counted, searches)
        counted = evidence.worth_a_look(counted)
        scores = shipped_forest().score(evidence.features(counted, self._usage)).tolist()
        rows = zip(counted.pairs, scores, counted.written, counted.rival, strict=True)
        options = [
            HomophoneOption(*pair, self._score(*pair, score, written), written, rival)
            for pair, score, written, rival in rows
        ]
        by_sentence = groupby(options, lambda option: option.site.analysis)
        return {analysis: list(self._decide(analysis, list(some))) for analysis, some in by_sentence}

    def _score(self, site: ConversionSite, rival: RivalWord, by_usage: float, written_counts: Numbers) -> float:
        """What a rival has for it before any other word is chosen, against 0 for what is written."""
        analysis, words = site.analysis, (rival.lemma, site.lemma)
        nearby = [min(len(partners_nearby(analysis, site.first, site.end, word)), 2) for word in words]
        entries = [self._lexicon.get(word) is not None for word in words]
        score = by_usage + _SAME_WORD * spell_one_word(*words)
        if site.is_word and is_rare_reading(rival.lemma, analysis.units[site.first].reading):
            score += _RARE_READING
        elif rival.is_read_alike and not evidence.is_attested(written_counts):
            score = max(score, _FLOOR)
        return score + _NEARBY_PARTNER * (nearby[0] - nearby[1]) + _ENTRY * (entries[0] - 2 * entries[1]) - _THRESHOLD

    def _decide(self, analysis: LinkedSentence, options: list[HomophoneOption]) -> Iterator[Finding]:
        open_at: dict[int, list[HomophoneOption]] = {}
        for option in options:
            open_at.setdefault(option.site.end - 1, []).append(option)
        # Option 0 of each position is what is written there.
        scores = {at: [0.0, *(option.score for option in some)] for at, some in open_at.items()}
        links = [link for link in analysis.links.values() if link.dependent in open_at or link.head in open_at]

        def word(at: int, option: int) -> str:
            return open_at[at][option - 1].rival.lemma if option else analysis.units[at].lemma

        @cache
        def pairing(link: Link, below: int, above: int) -> float:
            return self._selection.fit(analysis, link, word(link.dependent, below), word(link.head, above)).weighed(
                self._weights
            )

        chosen = best_choice(scores, links, pairing)[1]
        words = {at: word(at, option) for at, option in chosen.items()}
        for at in (at for at in open_at if chosen[at]):
            as_written, *totals = best_totals(scores, links, pairing, at)
            ranked = sorted(zip(totals, open_at[at], strict=True), key=lambda pair: -pair[0])
            best = open_at[at][chosen[at] - 1]
            others = [
                other for total, other in ranked if total > as_written - _ALSO_SUGGESTED and other.site is best.site
            ]
            partners = self._selection.supporters(analysis, at, words)
            reason = why_homophone(best.site, best.rival, partners, best.written_counts, best.rival_counts)
            yield _finding([best, *others], reason, 1 / (1 + exp((as_written - ranked[0][0] - 1) / 2)))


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
