"""Choosing among whole parses of a sentence."""

from bisect import insort
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from assistant.discourse.context import CERTAIN, MOST_NAMED, ContextModel, nearest
from assistant.model.parses.discourse import Basis, DiscourseEvidence, Outline


class ParseChoice(NamedTuple):
    parse: int
    evidence: DiscourseEvidence | None
    """None when the parser's own order decided."""


class ParseChooser:
    """Compares parses by shared dependencies, then shared parts of speech, then the neighbours' sentence type."""

    def __init__(self, context: ContextModel) -> None:
        self._context = context
        self._settled: dict[int, Outline] = {}
        self._unindexed: deque[int] = deque()
        self._tagged: defaultdict[tuple[str, str], list[int]] = defaultdict(list)

    def add(self, position: int, outline: Outline) -> None:
        """Take note of a sentence whose parse is settled. The context model is told separately."""
        self._settled[position] = outline
        self._unindexed.append(position)

    def choose(self, position: int, nbest: Sequence[Outline]) -> ParseChoice:
        """The parses come in the order of the parser's score, which settles what the context leaves open."""
        left, evidence = list(range(len(nbest))), None
        tests: dict[Basis, Callable[[int, Outline], Iterable[Sequence[int]]]] = {
            "pattern": self._dependencies,
            "part-of-speech": self._tags,
            "sentence-type": self._type,
        }
        for basis, test in tests.items():
            if len(left) == 1:
                break
            matches = {at: list(test(position, nbest[at])) for at in left}
            shares = {at: sum(map(bool, found)) / max(1, len(found)) for at, found in matches.items()}
            most = max(shares.values())
            leader, left = left[0], [at for at in left if shares[at] == most]
            if left[0] != leader:
                evidence = _evidence(basis, matches[left[0]], matches[leader])
        return ParseChoice(left[0], evidence)

    def _dependencies(self, position: int, outline: Outline) -> Iterator[Sequence[int]]:
        for word, head in enumerate(outline.heads):
            if head >= 0:
                heads = [other for other, _ in outline.doubts.get(word, ())] or [head]
                patterns = (outline.pattern(word, other) for other in heads)
                found = (self._context.evidence(p, position) for p in patterns if self._context.counts(p, position)[0])
                yield [at for evidence in found if evidence for at in evidence.sentences]

    def _tags(self, position: int, outline: Outline) -> Iterator[Sequence[int]]:
        # Few sentences come this far, so the words are indexed only now.
        while self._unindexed:
            at = self._unindexed.popleft()
            for tagged in set(zip(self._settled[at].words, self._settled[at].tags, strict=True)):
                insort(self._tagged[tagged], at)
        for tagged in zip(outline.words, outline.tags, strict=True):
            yield nearest(self._tagged.get(tagged, ()), position, self._context.window)

    def _type(self, position: int, outline: Outline) -> Iterable[Sequence[int]]:
        neighbours = (position - 1, position + 1) if self._context.window else ()
        types = [self._settled[at].sentence_type if at in self._settled else None for at in neighbours]
        return [[at] if kind == outline.sentence_type else [] for at, kind in zip(neighbours, types, strict=True)]


def _evidence(basis: Basis, winner: Sequence[Sequence[int]], loser: Sequence[Sequence[int]]) -> DiscourseEvidence:
    """Names the sentences that speak for the winner alone, or failing that all that speak for it."""
    own = [found for found in winner if found]
    telling = [found for found in own if found not in loser] or own
    named = dict.fromkeys(at for found in telling for at in found)
    return DiscourseEvidence(basis, CERTAIN * len(own), (*named,)[:MOST_NAMED])
