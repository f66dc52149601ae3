"""Close calls between word bounds that any reader can tell apart."""

from collections.abc import Iterator
from math import exp
from typing import NamedTuple

from assistant.model.word import Word
from assistant.morphology.connection.classes import script_of
from assistant.morphology.connection.lattice import Path
from assistant.morphology.connection.segmentation import Segmented
from assistant.morphology.connection.sites import Rival, Site, best_apart, other_cuttings, rivals_cut
from assistant.morphology.connection.table import Table

# In log odds. Sudachi knows how common each word is, and the table does not.
_SUDACHI_HEAD_START = 1.5
_WORTH_ASKING = -1.5


class Doubt(NamedTuple):
    text: str
    start: int
    end: int
    choices: tuple[Path, ...]
    """The words in use come first."""
    probabilities: tuple[float, ...]
    site: Site


def doubts_in(segmented: Segmented, table: Table) -> list[Doubt]:
    rivals = [*segmented.crossed, *_shifted(segmented, table)]
    return [_doubt(rival) for rival in best_apart([rival for rival in rivals if rival.lead >= _WORTH_ASKING])]


def _shifted(segmented: Segmented, table: Table) -> Iterator[Rival]:
    """The same number of words with the bounds elsewhere. Whether a compound is one word or two is a convention."""
    text, words = segmented.text, segmented.words
    plain = [_is_plain(word) for word in words]
    for size in (2, 3):
        for first in range(len(words) - size + 1):
            if all(plain[first : first + size]) and segmented.is_open(site := Site.of(words, first, first + size)):
                for ends in other_cuttings(text, site):
                    for rival in rivals_cut(text, site, ends, table) if 1 < len(ends) <= size else ():
                        if all(map(_is_plain, rival.words)):
                            yield rival._replace(lead=rival.lead - _SUDACHI_HEAD_START)


def _is_plain(word: Word) -> bool:
    return not word.is_oov and word.pos[0] not in ("補助記号", "空白") and script_of(word.surface) != "英数"


def _doubt(rival: Rival) -> Doubt:
    site, own = rival.site, 1 / (1 + exp(rival.lead))
    return Doubt(site.text, site.start, site.end, (site.words, rival.words), (own, 1 - own), site)
