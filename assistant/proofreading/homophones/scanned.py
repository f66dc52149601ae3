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
    TOTALLED,
    TWO_LEFT,
    TWO_RIGHT,
    is_counted,
)
from assistant.proofreading.homophones.evidence import Counted
from assistant.proofreading.homophones.sites import ConversionSite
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
        for row in np.argsort(-counted.promise(), kind="stable").tolist():
            site, rival = counted.pairs[row]
            rows_of.setdefault(id(site), []).extend([row] if rival.rank < _MOST_RANKS else [])
        for rows in list(rows_of.values())[:most_sites]:
            if known := [row for row in rows if self._documents(counted.pairs[row][1].surface)]:
                self._add(counted, rows, known)

    def _add(self, counted: Counted, rows: list[int], known: list[int]) -> None:
        site, own = counted.pairs[rows[0]][0], slice(len(SLOTS))
        written = self._counts(site, site.written)
        if written[ANYWHERE] and self._documents(site.analysis.sentence.text):
            # The text is one of those scanned, and is no evidence for itself.
            written = [max(count - 1, 0) for count in written]
        counted.written[rows, own] = np.maximum(counted.written[rows, own], written)
        for row in known if written[BOTH_SIDES] < _WELL_KNOWN else ():
            counts = self._counts(site, counted.pairs[row][1].surface)
            counted.rival[row, own] = np.maximum(counted.rival[row, own], counts)
            both = counted.rival[row, TOTALLED] + counted.written[row, TOTALLED]
            counted.totals[row] = np.maximum(counted.totals[row], both + (counted.totals[row] > 0))

    def _counts(self, site: ConversionSite, surface: str) -> list[int]:
        analysis, counts = site.analysis, [0] * len(SLOTS)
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
    counts[contexts.PARTS_OF_SPEECH] = counts[BOTH_SIDES]
    for distance, before, after in ((2, TWO_LEFT, TWO_RIGHT), (1, LEFT, RIGHT)):
        left, right = site.first - distance, last + distance
        if left >= 0 and is_counted(analysis.units[left]):
            counts[contexts.WORD_BEFORE] = counts[before]
            if (link := analysis.links.get(left)) and link.head == last:
                counts[contexts.CATEGORY_OF_DEPENDENT] = counts[before]
                counts[contexts.DEPENDENT] = counts[before] * (link.marker != COMPOUND)
        if right < len(analysis.units) and is_counted(analysis.units[right]):
            counts[contexts.WORD_AFTER] = counts[after]
            if (link := analysis.links.get(last)) and link.head == right:
                counts[contexts.CATEGORY_OF_HEAD] = counts[after]
                counts[contexts.HEAD] = counts[after] * (link.marker != COMPOUND)
