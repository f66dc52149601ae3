"""Close calls between word bounds that any reader can tell apart."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from assistant.model.odds import probability
from assistant.model.token import Token
from assistant.morphology.connection.classes import script_of
from assistant.morphology.connection.lattice import Path, rarity
from assistant.morphology.connection.segmentation import Segmented
from assistant.morphology.connection.sites import (
    BoundarySite,
    RivalSegmentation,
    best_apart,
    other_cuttings,
    rivals_cut,
)
from assistant.morphology.connection.table import Table
from assistant.morphology.words import tokenize

# In log odds: a rival that trails by more is no close call.
_CLOSE, _CLOSE_FOR_AN_ENTRY = -1.5, -1.0
# In Sudachi's costs. The table does not know that 作例 is rarer than 操作.
_RARER = 1000
# Of the shifted bounds that are asked about, about one in four is right, and the table's lead says little more.
_USUAL_LEAD, _FOR_EACH_LEAD, _FOR_EACH_COST = -1.5, 0.1, -0.0002


class Doubt(NamedTuple):
    text: str
    start: int
    end: int
    choices: tuple[Path, ...]
    """The words in use come first."""
    probabilities: tuple[float, ...]
    site: BoundarySite


def doubts_in(segmented: Segmented, table: Table) -> list[Doubt]:
    """Entries that nearly won, and compounds that could as well be cut elsewhere."""
    entries = [rival for rival in segmented.crossed if rival.lead >= _CLOSE_FOR_AN_ENTRY]
    return [_doubt(rival) for rival in best_apart([*entries, *_shifted(segmented, table)])]


def _shifted(segmented: Segmented, table: Table) -> Iterator[RivalSegmentation]:
    for site in _compounds(segmented):
        for ends in other_cuttings(segmented.text, site):
            for rival in rivals_cut(segmented.text, site, ends, table) if 1 < len(ends) <= len(site.words) else ():
                if rival.lead >= _CLOSE and _is_sound(rival.words) and not _only_regroups(site, ends):
                    rarer = rarity(rival.words) - rarity(site.words)
                    if rarer < _RARER:
                        yield rival._replace(lead=_USUAL_LEAD + _FOR_EACH_LEAD * rival.lead + _FOR_EACH_COST * rarer)


def _compounds(segmented: Segmented) -> Iterator[BoundarySite]:
    """Sudachi is seldom wrong about a prefix, and a reader cannot tell where a stranger's name divides."""
    words = segmented.words
    nominal = [_is_nominal(word) and not word.pos.is_person_name for word in words]
    for size in (2, 3):
        for first in range(len(words) - size + 1):
            is_compound = all(nominal[first : first + size]) and not words[first].pos.is_prefix
            if is_compound and segmented.is_open(site := BoundarySite.of(words, first, first + size)):
                yield site


def _is_nominal(word: Token) -> bool:
    is_known = word.pos.is_nominal and not word.pos.is_numeral and not word.is_oov
    return is_known and script_of(word.surface) == "漢字"


def _is_sound(path: Path) -> bool:
    """Nearly every kanji is listed as a noun, so that one left over, as in 操|作例, is no segmentation to offer."""
    is_whole = len(path[0].surface) > 1 and all(len(word.surface) > 1 or word.pos.is_suffix for word in path)
    return is_whole and all(map(_is_nominal, path))


def _only_regroups(site: BoundarySite, ends: Sequence[int]) -> bool:
    """物理学|者 and 物理|学者 have the same parts, and to choose between them is a convention."""
    return {word.start + part.end for word in site.words for part in tokenize(word.surface, mode="A")}.issuperset(ends)


def _doubt(rival: RivalSegmentation) -> Doubt:
    site, own = rival.site, probability(-rival.lead)
    return Doubt(site.text, site.start, site.end, (site.words, rival.words), (own, 1 - own), site)
