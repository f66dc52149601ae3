"""What stands in for a parser's score: how readily a word, or else its part of speech, takes a relation in this text."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable
from math import log

from assistant.discourse.context import CERTAIN, LIKELY, nearest
from assistant.discourse.universal import NEVER_HEADS
from assistant.model.parses.discourse import Candidates, DiscourseEvidence, Outline

# How many uses of a word, or of a part of speech, weigh as much as the more general estimate.
WORD_SMOOTHING = 20.0
TAG_SMOOTHING = 10.0


class _Tally:
    """Amounts by key, added in the order of their positions and summed over a window."""

    def __init__(self, window: int) -> None:
        self._window = window
        self._rows: defaultdict[Hashable, tuple[list[int], list[float]]] = defaultdict(lambda: ([], [0.0]))

    def add(self, key: Hashable, position: int, amount: float = 1) -> None:
        positions, sums = self._rows[key]
        positions.append(position)
        sums.append(sums[-1] + amount)

    def around(self, key: Hashable, position: int) -> float:
        """Without the sentence itself."""
        if key not in self._rows:
            return 0
        positions, sums = self._rows[key]
        before = sums[bisect_left(positions, position)] - sums[bisect_left(positions, position - self._window)]
        return before + sums[bisect_right(positions, position + self._window)] - sums[bisect_right(positions, position)]


class Habits:
    def __init__(self, window: int, sentences: Iterable[tuple[Outline, dict[int, Candidates]]]) -> None:
        """Each sentence comes with its attachments in question. An ambiguous one is shared out among its heads."""
        self._window = window
        self._taken, self._seen = _Tally(window), _Tally(window)
        self._examples: defaultdict[Hashable, list[int]] = defaultdict(list)
        for position, (outline, sites) in enumerate(sentences):
            if outline.has_predicate:
                self._add(position, outline, sites)

    def log_rate(self, position: int, outline: Outline, word: int, head: int) -> float:
        """How often a use of the head takes the relation, estimated from its part of speech where it is rare."""
        relation, lemma, tag = outline.relations[word], outline.words[head], outline.tags[head]
        taken, seen = self._taken.around, self._seen.around
        overall = (taken(relation, position) + 1) / (seen(None, position) + TAG_SMOOTHING)
        rate = (taken((tag, relation), position) + TAG_SMOOTHING * overall) / (seen(tag, position) + TAG_SMOOTHING)
        uses = seen((lemma, tag), position)
        return log((taken((lemma, tag, relation), position) + WORD_SMOOTHING * rate) / (uses + WORD_SMOOTHING))

    def evidence(self, position: int, outline: Outline, word: int, head: int) -> DiscourseEvidence | None:
        relation, lemma, tag = outline.relations[word], outline.words[head], outline.tags[head]
        for key in ((lemma, tag, relation), (tag, relation)):
            if named := nearest(self._examples.get(key, ()), position, self._window):
                weight = round(CERTAIN * self._taken.around(key, position), 1)
                return DiscourseEvidence("head" if len(key) == 3 else "part-of-speech", weight, tuple(named))
        return None

    def _add(self, position: int, outline: Outline, sites: dict[int, Candidates]) -> None:
        for lemma, tag, relation in zip(outline.words, outline.tags, outline.relations, strict=True):
            if relation not in NEVER_HEADS:
                for seen in (None, tag, (lemma, tag)):
                    self._seen.add(seen, position)
        for word, candidates in sites.items():
            for head, share in candidates:
                if share >= LIKELY:
                    general = (outline.tags[head], outline.relations[word])
                    self._taken.add(outline.relations[word], position, share)
                    for key in (general, (outline.words[head], *general)):
                        self._taken.add(key, position, share)
                        if share >= 0.5:
                            self._examples[key].append(position)
