"""The ways to segment each span of a sentence, likeliest first."""

from collections.abc import Iterator
from math import exp
from typing import NamedTuple

from assistant.morphology.connection.lattice import Path
from assistant.morphology.connection.segmentation import Basis, Segmented
from assistant.morphology.connection.sites import MOST_WORDS, BoundarySite, RivalSegmentation, rivals_of
from assistant.morphology.connection.table import Table

# In log odds. Sudachi knows how common each word is, and the table does not.
SUDACHI_HEAD_START = 5.0


class Alternative(NamedTuple):
    words: Path
    probability: float
    lead: float
    """In log odds over Sudachi's words, by the table alone. An entry's also weighs its length and the words it breaks."""
    in_use: bool


class RankedSegmentations(NamedTuple):
    site: BoundarySite
    alternatives: list[Alternative]
    basis: Basis | None
    """What decided it, if not Sudachi."""

    def best(self, count: int) -> "RankedSegmentations":
        """The words in use are never left out."""
        kept = [choice for rank, choice in enumerate(self.alternatives) if rank < count or choice.in_use]
        return self._replace(alternatives=kept)


def ranked(segmented: Segmented, table: Table) -> list[RankedSegmentations]:
    """In the order of the sentence. Spans may overlap, and each is ranked with its neighbours as they are."""
    found = [_decided(rival, basis) for rival, basis in segmented.decided]
    found += [_ranked(rival.site, [rival], 0) for rival in segmented.crossed]
    for site in _open_sites(segmented):
        if rivals := rivals_of(segmented.text, site, table):
            found.append(_ranked(site, rivals, SUDACHI_HEAD_START))
    return sorted(found, key=lambda span: (span.site.start, span.site.end))


def _open_sites(segmented: Segmented) -> Iterator[BoundarySite]:
    words = segmented.words
    for size in range(1, MOST_WORDS + 1):
        for first in range(len(words) - size + 1):
            site = BoundarySite.of(words, first, first + size)
            if segmented.is_open(site) and not any(word.is_oov for word in site.words):
                yield site


def _ranked(site: BoundarySite, rivals: list[RivalSegmentation], head_start: float) -> RankedSegmentations:
    scored = [(head_start, site.words, 0.0), *((rival.lead, rival.words, rival.lead) for rival in rivals)]
    scored.sort(key=lambda choice: -choice[0])
    weights = [exp(score - scored[0][0]) for score, _, _ in scored]
    total = sum(weights)
    choices = zip(scored, weights, strict=True)
    return RankedSegmentations(
        site, [Alternative(path, w / total, lead, path is site.words) for (_, path, lead), w in choices], None
    )


def _decided(rival: RivalSegmentation, basis: Basis) -> RankedSegmentations:
    site = rival.site
    if basis == "answer":
        refused = [Alternative(site.words, 0, 0, False)] if site.words != rival.words else []
        return RankedSegmentations(site, [Alternative(rival.words, 1, 0, True), *refused], basis)
    alternatives = _ranked(site, [rival], 0).alternatives
    return RankedSegmentations(site, [choice._replace(in_use=not choice.in_use) for choice in alternatives], basis)
