"""What the counts say for each rival of each site, as rows of numbers for the model."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from assistant.knowledge.elements import senses_of
from assistant.knowledge.partners import has_partners, partners_of
from assistant.morphology.homophones import spell_one_word, words_read
from assistant.morphology.units import analysis_cost
from assistant.proofreading.homophones.contexts import (
    ABSENT,
    ANYWHERE,
    BOTH_SIDES,
    IN_DICTIONARY,
    LEFT,
    RIGHT,
    SLOTS,
    TOTALLED,
    TWO_LEFT,
    WORD_AFTER,
    contexts_of,
    word_code,
)
from assistant.proofreading.homophones.selection import partners_nearby
from assistant.proofreading.homophones.sites import ConversionSite, RivalWord, rivals_of
from assistant.proofreading.homophones.usage import Codes, ContextCounts, Numbers, TextUsage
from assistant.proofreading.sentence import COMPOUND

GENERAL_SLOTS = [at for at, slot in enumerate(SLOTS) if slot not in ("two left", "both sides")]
DICTIONARY_SLOTS = [ANYWHERE, LEFT, RIGHT]
_COLUMNS = len(SLOTS) + len(GENERAL_SLOTS) + len(DICTIONARY_SLOTS)
_FREQUENCIES = [0, len(SLOTS), len(SLOTS) + len(GENERAL_SLOTS)]
_SMOOTHING = 0.3
_WORTH_A_LOOK = 0.5
_BEYOND_DOUBT = 4

_OTHER_DIRECTIONS = [1, 1, -1, 1, 1, -1] + [0] * 13
DIRECTIONS = [1] * _COLUMNS + [-1] * _COLUMNS + [1] * (_COLUMNS + 4) + [0] * len(TOTALLED) + _OTHER_DIRECTIONS
"""For each feature, whether more of it can only speak for the rival (1), only against it (-1), or either (0)."""


@dataclass
class Counted:
    """A row for each rival. The columns are the text's own slots, then the general ones, then the dictionary's."""

    pairs: list[tuple[ConversionSite, RivalWord]]
    written: Numbers
    rival: Numbers
    totals: Numbers

    def only(self, rows: Sequence[int]) -> "Counted":
        at = np.array(rows, np.intp)
        return Counted([self.pairs[row] for row in rows], self.written[at], self.rival[at], self.totals[at])

    def ratios(self) -> Numbers:
        return np.log((self.rival + _SMOOTHING) / (self.written + _SMOOTHING))

    def promise(self) -> Numbers:
        """A rough score. Most rivals have none, and are spared the costlier features."""
        ratios = self.ratios()
        total: Numbers = ratios.sum(axis=1) - 0.7 * ratios[:, _FREQUENCIES].sum(axis=1)
        return total


def count(sites: Sequence[ConversionSite], usage: TextUsage, general: ContextCounts) -> Counted:
    contexts = np.array([contexts_of(site.analysis, site.first, site.end) for site in sites], np.uint32)
    contexts = contexts.reshape(len(sites), len(SLOTS))

    written = _counts(contexts, [word_code(site.lemma) for site in sites], usage, general)
    # The site itself is no evidence for what is written there.
    written[:, : len(SLOTS)] = np.maximum(written[:, : len(SLOTS)] - 1, 0)
    doubted = np.flatnonzero(written[:, BOTH_SIDES] < _BEYOND_DOUBT).tolist()
    rows = np.array([row for row in doubted for _ in sites[row].rivals], np.intp)
    pairs = [(sites[row], rival) for row in doubted for rival in sites[row].rivals]
    totals = np.where(contexts[:, TOTALLED] == ABSENT, 0, usage.totals[contexts[:, TOTALLED]])
    of_rivals = _counts(contexts[rows], [rival.code for _, rival in pairs], usage, general)
    return Counted(pairs, written[rows], of_rivals, totals[rows])


def _counts(contexts: Codes, words: list[int], usage: TextUsage, general: ContextCounts) -> Numbers:
    codes = contexts ^ np.array(words, np.uint32)[:, None]
    in_dictionary = codes[:, DICTIONARY_SLOTS] ^ np.uint32(IN_DICTIONARY)
    counts = np.hstack((usage.counts[codes], general[codes[:, GENERAL_SLOTS]], general[in_dictionary]))
    counts[contexts[:, [*range(len(SLOTS)), *GENERAL_SLOTS, *DICTIONARY_SLOTS]] == ABSENT] = 0
    return counts


def worth_a_look(counted: Counted) -> Counted:
    promising = (counted.promise() > _WORTH_A_LOOK).tolist()
    rows = [
        row
        for row, (site, rival) in enumerate(counted.pairs)
        if (promising[row] or _may_be_partnered(site, rival)) and site.can_take(rival)
    ]
    return counted.only(rows)


def features(counted: Counted, usage: TextUsage) -> Numbers:
    ratios, own = counted.ratios(), len(SLOTS)
    sums = ratios[:, 1:own].sum(axis=1), ratios[:, own + 1 : _FREQUENCIES[2]].sum(axis=1), ratios[:, -2:].sum(axis=1)
    others, last, of_site = [], None, (0, [""], 0.0)
    for site, rival in counted.pairs:
        analysis, unit = site.analysis, site.analysis.units[site.first]
        if site is not last:
            topic = [word for word in usage.topic_words(analysis) if word != site.lemma]
            last = site
            of_site = analysis_cost(site.window(site.written)[0]), topic, usage.topic_fit(site.lemma, topic, analysis)
        cost, topic, topic_fit = of_site
        rival_topic_fit = usage.topic_fit(rival.lemma, [word for word in topic if word != rival.lemma], analysis)
        same = words_read(unit.reading)
        others.append(
            (
                cost - analysis_cost(site.window(rival.surface)[0]),
                rival_topic_fit,
                topic_fit,
                rival_topic_fit - topic_fit,
                usage.in_passage(rival.lemma, analysis),
                max(usage.in_passage(site.lemma, analysis) - 1, 0),
                rival.rank,
                same.index(site.lemma) if site.lemma in same else -1,
                len(site.rivals),
                len(site.lemma),
                len(rival.lemma),
                len(set(site.lemma) & set(rival.lemma)),
                site.is_word,
                unit.pos.conjugates,
                unit.pos.is_proper_noun,
                bool(senses_of(site.lemma)),
                bool(senses_of(rival.lemma)),
                spell_one_word(site.lemma, rival.lemma),
                _joined_sides(site),
            )
        )
    rest = np.array(others, np.float32).reshape(len(others), len(_OTHER_DIRECTIONS))
    columns = (counted.rival, counted.written, ratios, *sums, counted.promise(), counted.totals, rest)
    return np.column_stack(columns).astype(np.float32)


def is_attested(counts: Numbers) -> bool:
    """Whether the user's text has a word among these very words in other sentences."""
    return bool(counts[TWO_LEFT : WORD_AFTER + 1].max() >= 2)


def _may_be_partnered(site: ConversionSite, rival: RivalWord) -> bool:
    """Whether listed partners could speak for the rival, perhaps only once another word has been repaired too."""
    if not site.is_word or not (has_partners(rival.lemma) or rival.rank < 3):
        return False
    analysis = site.analysis
    if partners_nearby(analysis, site.first, site.end, rival.lemma):
        return True
    link = analysis.links.get(site.first)
    if link and analysis.units[link.head].pos.conjugates and link.marker != COMPOUND:
        heads = (analysis.units[link.head].lemma, *(other.lemma for other in rivals_of(analysis.units[link.head])))
        if any(rival.lemma in partners_of(head) for head in heads):
            return True
    return has_partners(rival.lemma) and analysis.units[site.first].pos.conjugates


def _joined_sides(site: ConversionSite) -> int:
    """On how many sides the site touches other kanji or katakana, as part of a longer term or name."""
    text, starts = site.analysis.text, site.analysis.starts
    sides = text[starts[site.first] - 1 : starts[site.first]] + text[starts[site.end] : starts[site.end] + 1]
    return sum("ァ" <= character < "！" for character in sides)
