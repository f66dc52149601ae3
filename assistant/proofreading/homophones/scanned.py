"""What the scanned collection adds to the counts of the text being checked."""

from functools import lru_cache

import numpy as np

from assistant.model.collection import Collection
from assistant.proofreading.homophones import contexts
from assistant.proofreading.homophones.contexts import (
    ANYWHERE,
    BOTH_SIDES,
    LEFT,
    RIGHT,
    SLOTS,
    TWO_LEFT,
    TWO_RIGHT,
)
from assistant.proofreading.homophones.evidence import Counted
from assistant.proofreading.homophones.sites import ConversionSite, RivalWord
from assistant.proofreading.ngrams.words import is_counted
from assistant.proofreading.sentence import COMPOUND

# A slot, the units that it takes in before and after the word, and the slots without which it cannot occur.
_PHRASES = (
    (LEFT, 1, 0, ()),
    (RIGHT, 0, 1, ()),
    (TWO_LEFT, 2, 0, (LEFT,)),
    (TWO_RIGHT, 0, 2, (RIGHT,)),
    (BOTH_SIDES, 1, 1, (LEFT, RIGHT)),
)
_WELL_KNOWN = 3
_MOST_RANKS = 8


class Scanned:
    def __init__(self, collection: Collection) -> None:
        self._documents = lru_cache(maxsize=1 << 16)(collection.document_count)

    def add_to(self, counted: Counted, most_sites: int) -> None:
        """Each question costs a search, so only the most doubtful sites are asked about."""
        rows_of: dict[int, list[int]] = {}
        candidates, (sites, rivals) = counted.candidates, counted.pairs
        order = np.lexsort((-counted.ratios().sum(axis=1), counted.is_attested()))
        for row in order[candidates.ranks[rivals[order]] < _MOST_RANKS].tolist():
            rows_of.setdefault(int(sites[row]), []).append(row)
        for site, rows in list(rows_of.items())[:most_sites]:
            words = {row: candidates.rivals[rivals[row]] for row in rows}
            if known := {row: rival for row, rival in words.items() if self._documents(rival.surface)}:
                self._add(counted, candidates.site(site), rows, known)

    def _add(self, counted: Counted, site: ConversionSite, rows: list[int], known: dict[int, RivalWord]) -> None:
        own = slice(SLOTS)
        written = self._counts(site, site.written)
        if written[ANYWHERE] and self._documents(site.analysis.sentence.text):
            # The text is one of those scanned, and is no evidence for itself.
            written = [max(count - 1, 0) for count in written]
        counted.written[rows, own] = np.maximum(counted.written[rows, own], written)
        for row in known if written[BOTH_SIDES] < _WELL_KNOWN else ():
            counts = self._counts(site, known[row].surface)
            counted.rival[row, own] = np.maximum(counted.rival[row, own], counts)

    def _counts(self, site: ConversionSite, surface: str) -> list[int]:
        analysis, counts = site.analysis, [0] * SLOTS
        counts[ANYWHERE] = self._documents(surface)
        for slot, before, after, needed in _PHRASES if counts[ANYWHERE] else ():
            first, end = site.first - before, site.end + after
            if first >= 0 and end <= len(analysis.units) and all(counts[other] for other in needed):
                around = (*analysis.units[first : site.first], *analysis.units[site.end : end])
                if not any(unit.pos.major in ("補助記号", "空白") for unit in around):
                    text = analysis.written(first, site.first) + surface + analysis.written(site.end, end)
                    counts[slot] = self._documents(text)
        _fill_in_implied(site, counts)
        return counts


def _fill_in_implied(site: ConversionSite, counts: list[int]) -> None:
    """The index knows only phrases, but 図書を配架 also counts as 配架 with the object 図書."""
    analysis, last = site.analysis, site.end - 1
    for distance, before, after in ((2, TWO_LEFT, TWO_RIGHT), (1, LEFT, RIGHT)):
        left, right = site.first - distance, last + distance
        if left >= 0 and is_counted(analysis.units[left]):
            counts[contexts.WORD_BEFORE] = counts[before]
            if (link := analysis.links.get(left)) and link.head == last:
                counts[contexts.DEPENDENT] = counts[before] * (link.marker != COMPOUND)
        if right < len(analysis.units) and is_counted(analysis.units[right]):
            counts[contexts.WORD_AFTER] = counts[after]
            if (link := analysis.links.get(last)) and link.head == right:
                counts[contexts.HEAD] = counts[after] * (link.marker != COMPOUND)
