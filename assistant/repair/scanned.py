"""What the scanned collection adds to the counts of the text being checked."""

from functools import lru_cache

import numpy as np

from assistant.model.collection import Collection
from assistant.repair.contexts import ANYWHERE, BOTH_SIDES, LEFT, RIGHT, TWO_LEFT, TWO_RIGHT, is_counted
from assistant.repair.evidence import Counted
from assistant.repair.sites import Site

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
        rows_of: dict[tuple[int, int, int], list[int]] = {}
        for row in np.argsort(-counted.promise(), kind="stable").tolist():
            site, _ = counted.pairs[row]
            rows_of.setdefault((id(site.analysis), site.first, site.end), []).append(row)
        for rows in list(rows_of.values())[:most_sites]:
            site = counted.pairs[rows[0]][0]
            known = [
                row
                for row in rows
                if (rival := counted.pairs[row][1]).rank < _MOST_RANKS and self._documents(rival.surface)
            ]
            if not known:
                continue
            written = self._counts(site, site.written)
            # The text may be one of those scanned, and is no evidence for itself.
            own = bool(written[ANYWHERE] and self._documents(site.analysis.sentence.text))
            written = [max(count - own, 0) for count in written]
            counted.written[rows, : len(written)] = np.maximum(counted.written[rows, : len(written)], written)
            for row in known if written[BOTH_SIDES] < _WELL_KNOWN else ():
                counts = self._counts(site, counted.pairs[row][1].surface)
                counted.rival[row, : len(counts)] = np.maximum(counted.rival[row, : len(counts)], counts)

    def _counts(self, site: Site, surface: str) -> list[int]:
        analysis, counts = site.analysis, [0] * (BOTH_SIDES + 1)
        counts[ANYWHERE] = self._documents(surface)
        for slot, before, after, needed in _PHRASES if counts[ANYWHERE] else ():
            first, end = site.first - before, site.end + after
            if first >= 0 and end <= len(analysis.units) and all(counts[other] for other in needed):
                around = (*analysis.units[first : site.first], *analysis.units[site.end : end])
                if all(is_counted(unit) or unit.pos[0].startswith(("助", "連体")) for unit in around):
                    text = analysis.written(first, site.first) + surface + analysis.written(site.end, end)
                    counts[slot] = self._documents(text)
        return counts
