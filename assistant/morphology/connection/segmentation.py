"""The words of a sentence: Sudachi's, then people's answers, the user's entries, and what the table overrides."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import log
from typing import Literal, NamedTuple

from assistant.knowledge.connection import ConnectionCounts, shipped_counts
from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.connection.answers import BoundaryAnswer, BoundaryAnswers
from assistant.morphology.connection.classes import EDGE, pair_of
from assistant.morphology.connection.entries import CrossedEntries
from assistant.morphology.connection.sites import (
    MOST_WORDS,
    BoundarySite,
    RivalSegmentation,
    best_apart,
    replaced,
    rivals_of,
)
from assistant.morphology.connection.table import Table, Thresholds
from assistant.morphology.overlay import apply_entries
from assistant.morphology.words import tokenize

Timing = Literal["before", "after", "never"]
Basis = Literal["answer", "entry", "table"]


class Policy(NamedTuple):
    thresholds: Thresholds = Thresholds()
    when: Timing = "before"
    """Whether the table overrides Sudachi before parsing, or after, where the parser does not object."""
    entry_ratio: float = 5.0
    """The odds that an entry needs against the words that it breaks."""


class Segmented(NamedTuple):
    text: str
    words: list[Token]
    decided: Sequence[tuple[RivalSegmentation, Basis]] = ()
    """What has replaced or confirmed Sudachi's words."""
    crossed: Sequence[RivalSegmentation] = ()
    """Entries that lost to Sudachi's words."""

    def is_open(self, site: BoundarySite) -> bool:
        return not any(word.entry for word in site.words) and not self.is_decided(site)

    def is_decided(self, site: BoundarySite) -> bool:
        return any(site.overlaps(rival.site) for rival, _ in self.decided)


class Segmentation:
    """The entries and answers at one moment. Any thread may use it."""

    def __init__(
        self,
        lexicon: Lexicon | None = None,
        cuts: Iterable[BoundaryAnswer] = (),
        policy: Policy | None = None,
        counts: ConnectionCounts | None = None,
    ) -> None:
        self.lexicon, self.cuts, self.policy = lexicon, tuple(cuts), policy or Policy()
        self._answers = BoundaryAnswers(self.cuts)
        self.table = Table(counts or shipped_counts(), self._answers.counts)
        self._entries = CrossedEntries(lexicon, self.table) if lexicon else None
        self._overrides = {} if self.policy.when == "never" else self.table.overrides(self.policy.thresholds)
        self._suspect_tags = {(_tag(left), _tag(right)) for left, right in self._overrides}

    def segment(self, text: str) -> Segmented:
        return self.overridden(self.settled(text))

    def settled(self, text: str) -> Segmented:
        """By answers and entries, which hold whatever the policy."""
        words = tokenize(text)
        segmented = _with(Segmented(text, words), list(self._answers.rivals(text, words)), "answer")
        if not self.lexicon or not self._entries:
            return segmented
        segmented = segmented._replace(words=apply_entries(segmented.words, self.lexicon))
        rivals = [
            rival for rival in self._entries.rivals(text, segmented.words) if not segmented.is_decided(rival.site)
        ]
        enough = log(self.policy.entry_ratio)
        segmented = _with(segmented, [rival for rival in rivals if rival.lead >= enough], "entry")
        return segmented._replace(crossed=[rival for rival in rivals if not segmented.is_decided(rival.site)])

    def overridden(self, segmented: Segmented) -> Segmented:
        """The same object unless the table overrides something."""
        return _with(segmented, list(self._challengers(segmented)), "table") if self._overrides else segmented

    def _challengers(self, segmented: Segmented) -> Iterator[RivalSegmentation]:
        """The lattice is built only around a pair that is known to lose."""
        words = segmented.words
        padded, suspects = [EDGE, *words, EDGE], self._suspect_tags
        tags = [word.pos.major for word in padded]
        for at in [at for at, pair in enumerate(pairwise(tags)) if pair in suspects]:
            if not (winners := self._overrides.get(pair_of(padded[at], padded[at + 1]))):
                continue
            for size in range(1, MOST_WORDS + 1):
                for first, side in ((at, 0), (at - size, -1)):
                    if 0 <= first <= len(words) - size and segmented.is_open(
                        site := BoundarySite.of(words, first, first + size)
                    ):
                        yield from self._correcting(segmented.text, site, side, winners)

    def _correcting(
        self, text: str, site: BoundarySite, side: int, winners: set[tuple[str, str]]
    ) -> Iterator[RivalSegmentation]:
        if not any(word.is_oov for word in (site.before, *site.words, site.after)):
            rivals = rivals_of(text, site, self.table)
            yield from (rival for rival in rivals if rival.lead > 0 and site.pairs(rival.words)[side] in winners)


def _with(segmented: Segmented, rivals: Sequence[RivalSegmentation], basis: Basis) -> Segmented:
    if not rivals:
        return segmented
    kept = best_apart(rivals)
    decided = [*segmented.decided, *((rival, basis) for rival in kept)]
    return segmented._replace(words=replaced(segmented.words, kept), decided=decided)


def _tag(name: str) -> str:
    return name.partition("-")[0].partition("/")[0].partition("「")[0]
