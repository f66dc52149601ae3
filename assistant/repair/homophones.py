"""Wrong conversions. Every rival is scored by usage and kept open; the sentence as a whole then decides."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from math import exp
from typing import NamedTuple

from assistant.model.collection import Collection
from assistant.model.finding import Finding
from assistant.model.lexicon import Lexicon
from assistant.model.message import Message
from assistant.repair import evidence
from assistant.repair.forest import shipped_forest
from assistant.repair.joint import best_choice, best_totals
from assistant.repair.reasons import why_homophone
from assistant.repair.scanned import Scanned
from assistant.repair.selection import Selection, partners_nearby
from assistant.repair.sentence import Analysis, Link
from assistant.repair.sites import Rival, Site, sites_of
from assistant.repair.usage import Numbers, Usage, general_counts


class Weights(NamedTuple):
    """In log-odds. `python -m benchmarks.slips` shows what they do on text with made slips and on correct text."""

    threshold: float = 1.0
    floor: float = -5.0
    """The least that usage can give a rival, unless the text itself often has what is written."""
    listed: float = 6.0
    category: float = 3.0
    frame: float = 0.3
    nearby: float = 1.5
    entry: float = 2.0


WEIGHTS = Weights()
_MOST_SUGGESTIONS = 3


class Option(NamedTuple):
    site: Site
    rival: Rival
    score: float
    written_counts: Numbers
    rival_counts: Numbers


class HomophoneCheck:
    def __init__(self, lexicon: Lexicon, usage: Usage, scanned: Collection | None, weights: Weights = WEIGHTS) -> None:
        self._lexicon, self._usage, self._weights = lexicon, usage, weights
        self._scanned = Scanned(scanned) if scanned else None
        self._selection = Selection(lexicon)

    def run(self, analyses: Sequence[tuple[Analysis, set[int]]], searches: int) -> dict[Analysis, list[Finding]]:
        """Each sentence comes with the positions to leave alone. `searches` bounds the use of the scanned text."""
        sites = [site for analysis, settled in analyses for site in sites_of(analysis) if site.first not in settled]
        counted = evidence.count(sites, self._usage, general_counts())
        if self._scanned:
            self._scanned.add_to(counted, searches)
        counted = evidence.worth_a_look(counted)
        scores = shipped_forest().score(evidence.features(counted, self._usage)).tolist()
        options = [
            Option(site, rival, self._score(site, rival, score, written), written, counts)
            for (site, rival), score, written, counts in zip(
                counted.pairs, scores, counted.written, counted.rival, strict=True
            )
        ]
        by_sentence = groupby(options, lambda option: option.site.analysis)
        return {analysis: list(self._decide(analysis, list(some))) for analysis, some in by_sentence}

    def _score(self, site: Site, rival: Rival, by_usage: float, written_counts: Numbers) -> float:
        weights, analysis = self._weights, site.analysis
        nearby = [min(len(partners_nearby(analysis, site.first, site.end, w)), 2) for w in (rival.lemma, site.lemma)]
        entries = [self._lexicon.get(word) is not None for word in (rival.lemma, site.lemma)]
        score = by_usage if evidence.is_attested(written_counts) else max(by_usage, weights.floor)
        score += weights.nearby * (nearby[0] - nearby[1]) + weights.entry * (entries[0] - 2 * entries[1])
        return score - weights.threshold

    def _decide(self, analysis: Analysis, options: list[Option]) -> Iterator[Finding]:
        open_at: dict[int, list[Option]] = {}
        for option in options:
            open_at.setdefault(option.site.end - 1, []).append(option)
        # Option 0 of each position is what is written there.
        scores = {at: [0.0, *(option.score for option in some)] for at, some in open_at.items()}
        links = [link for link in analysis.links.values() if link.dependent in open_at or link.head in open_at]

        def word(at: int, option: int) -> str:
            return open_at[at][option - 1].rival.lemma if option else analysis.units[at].lemma

        @cache
        def pairing(link: Link, below: int, above: int) -> float:
            fit = self._selection.fit(analysis, link, word(link.dependent, below), word(link.head, above))
            weights = self._weights
            return weights.listed * fit.listed + weights.category * fit.category + weights.frame * fit.frame

        chosen = best_choice(scores, links, pairing)[1]
        words = {at: word(at, option) for at, option in chosen.items()}
        findings = []
        for at in (at for at in open_at if chosen[at]):
            as_written, *totals = best_totals(scores, links, pairing, at)
            ranked = sorted(zip(totals, open_at[at], strict=True), key=lambda pair: -pair[0])
            best = open_at[at][chosen[at] - 1]
            others = [o for total, o in ranked if total > as_written - 2 and o.site is best.site]
            partners = self._selection.supporters(analysis, at, words)
            reason = why_homophone(best.site, best.rival, partners, best.written_counts, best.rival_counts)
            confidence = 1 / (1 + exp(-(ranked[0][0] - as_written) / 2 - 0.5))
            findings.append(_finding([best, *others], reason, confidence))
        yield from findings


def _finding(options: list[Option], reason: Message, confidence: float) -> Finding:
    """A verb is shown with its ending: 張った and 貼った."""
    site = options[0].site
    analysis, end = site.analysis, site.end
    if analysis.units[end - 1].pos[0] == "動詞":
        while (
            end < len(analysis.units)
            and (analysis.units[end].pos[0] == "助動詞" or analysis.units[end].lemma in ("て", "で"))
            and analysis.units[end].pos[1] != "格助詞"
        ):
            end += 1
    ending = analysis.written(site.end, end)
    suggestions = tuple(dict.fromkeys(option.rival.surface + ending for option in options))[:_MOST_SUGGESTIONS]
    return Finding(
        "homophone",
        analysis.sentence,
        analysis.starts[site.first],
        analysis.starts[end],
        suggestions,
        reason,
        confidence,
    )
