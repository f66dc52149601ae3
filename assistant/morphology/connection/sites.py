"""A span of a sentence, and the other ways to segment it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from assistant.knowledge.connection import Pair
from assistant.model.token import Token
from assistant.morphology.connection.classes import EDGE, pairs_along
from assistant.morphology.connection.lattice import Path, cuttings, paths, words_at
from assistant.morphology.connection.table import Table

MOST_WORDS = 3


class BoundarySite(NamedTuple):
    """Some adjacent words, between two neighbours that stay as they are."""

    before: Token
    words: Path
    after: Token

    @classmethod
    def of(cls, words: Sequence[Token], first: int, stop: int) -> "BoundarySite":
        after = words[stop] if stop < len(words) else EDGE._replace(start=words[-1].end)
        return cls(words[first - 1] if first else EDGE, tuple(words[first:stop]), after)

    @property
    def start(self) -> int:
        return self.words[0].start

    @property
    def end(self) -> int:
        return self.words[-1].end

    @property
    def text(self) -> str:
        return "".join(word.surface for word in self.words)

    def pairs(self, path: Path) -> list[Pair]:
        return pairs_along([self.before, *path, self.after])

    def overlaps(self, other: "BoundarySite") -> bool:
        return self.start < other.end and other.start < self.end


class RivalSegmentation(NamedTuple):
    site: BoundarySite
    words: Path
    lead: float
    """Log odds over the site's own words."""


def other_cuttings(text: str, site: BoundarySite) -> Iterator[list[int]]:
    """Those that share no inner boundary with the site: the others belong to smaller sites."""
    return cuttings(text, site.start, site.end, MOST_WORDS, frozenset(word.end for word in site.words))


def rivals_cut(text: str, site: BoundarySite, ends: Sequence[int], table: Table) -> list[RivalSegmentation]:
    columns = [words_at(text, start, end) for start, end in pairwise([site.start, *ends])]
    return weighed(site, paths(site.before, columns, site.after), table)


def rivals_of(text: str, site: BoundarySite, table: Table) -> list[RivalSegmentation]:
    return [rival for ends in other_cuttings(text, site) for rival in rivals_cut(text, site, ends, table)]


def weighed(site: BoundarySite, candidates: Sequence[Path], table: Table) -> list[RivalSegmentation]:
    own = site.pairs(site.words)
    paired = ((path, site.pairs(path)) for path in candidates)
    return [RivalSegmentation(site, path, table.lead(pairs, own)) for path, pairs in paired if pairs != own]


def best_apart(rivals: Sequence[RivalSegmentation]) -> list[RivalSegmentation]:
    """The strongest that do not overlap, in the order of the sentence."""
    kept: list[RivalSegmentation] = []
    taken: set[int] = set()
    for rival in sorted(rivals, key=lambda rival: -rival.lead):
        if taken.isdisjoint(span := range(rival.site.start, rival.site.end)):
            kept.append(rival)
            taken.update(span)
    return sorted(kept, key=lambda rival: rival.site.start)


def replaced(words: Sequence[Token], rivals: Sequence[RivalSegmentation]) -> list[Token]:
    """The rivals must not overlap."""
    gone = {word.start for rival in rivals for word in rival.site.words}
    new = [word for rival in rivals for word in rival.words]
    return sorted([*(word for word in words if word.start not in gone), *new], key=lambda word: word.start)
