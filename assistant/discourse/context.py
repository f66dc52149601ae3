"""The context model: what each word modifies and is modified by, in the sentences around a position."""

from bisect import bisect_left, bisect_right, insort
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from assistant.model.parses.discourse import AttachmentUsage, Basis, DiscourseEvidence, Outline, Pattern

CERTAIN, AMBIGUOUS = 10, 3
SYNONYM_SHARE = 0.3
LIKELY = 0.1
"""A candidate head below this probability is distant or odd, and would only add noise to the model."""
MOST_NAMED = 5
# A word in a long list is coordinated with hundreds, which says little about any of them.
_MOST_ALIKE = 24
_EVERYWHERE = range(1 << 60)

Thesaurus = Callable[[str], Iterable[str]]


def weighted_arcs(outline: Outline) -> Iterator[tuple[int, int, int]]:
    """The word, head and weight of each attachment that counts as evidence.

    A fragment gives none: its phrases belong to a predicate that was left out, and only seem certain.
    """
    if outline.has_predicate:
        doubts = outline.doubts
        for word, head in enumerate(outline.heads):
            if word in doubts:
                yield from ((word, other, AMBIGUOUS) for other, chance in doubts[word] if chance >= LIKELY)
            elif head >= 0:
                yield word, head, CERTAIN


def usage_of(word: str, outlines: Iterable[Outline]) -> list[AttachmentUsage]:
    """The word's own table, strongest first."""
    weights: Counter[tuple[bool, str, str, str]] = Counter()
    for outline in outlines:
        for dependent, head, weight in weighted_arcs(outline):
            for modifies, own, other in ((True, dependent, head), (False, head, dependent)):
                if outline.words[own] == word:
                    weights[modifies, outline.tags[other], outline.relations[dependent], outline.words[other]] += weight
    return [AttachmentUsage(*cell, weight) for cell, weight in weights.most_common()]


class ContextModel:
    """A question about one position sees `window` sentences on either side, at a cost that the window hardly affects."""

    def __init__(self, window: int, thesaurus: Thesaurus = lambda word: ()) -> None:
        self.window = window
        self._thesaurus = thesaurus
        self._certain: defaultdict[Pattern, list[int]] = defaultdict(list)
        self._ambiguous: defaultdict[Pattern, list[int]] = defaultdict(list)
        self._heads: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        """Of the patterns in either table, by their dependent and relation."""
        self._alike: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self._synonyms: dict[str, Sequence[str]] = {}
        self._vocabulary: set[str] = set()

    def add(self, position: int, outline: Outline) -> None:
        words, relations = outline.words, outline.relations
        for word, head, weight in weighted_arcs(outline):
            table = self._certain if weight == CERTAIN else self._ambiguous
            insort(table[words[word], relations[word], words[head]], position)
            self._heads[words[word], relations[word]].add(words[head])
        self._vocabulary.update(words)
        for one, other in outline.alike:
            for first, partner in ((one, other), (other, one)):
                if first != partner and len(self._alike[first]) < _MOST_ALIKE:
                    self._alike[first][partner] = None
        self._synonyms.clear()

    def counts(self, pattern: Pattern, position: int, within: range = _EVERYWHERE) -> tuple[int, int]:
        """How often other sentences have the pattern for certain, and as one of several possibilities."""
        first, last = max(position - self.window, within.start), min(position + self.window, within.stop - 1)
        certain, ambiguous = self._certain.get(pattern, ()), self._ambiguous.get(pattern, ())
        return _others(certain, first, position, last), _others(ambiguous, first, position, last)

    def preference(self, pattern: Pattern, position: int, within: range = _EVERYWHERE) -> float:
        """What other sentences say for the pattern, with synonyms at their lower weight."""
        total: float = self._weight(pattern, position, within)
        for variant in self._variants(pattern):
            total += SYNONYM_SHARE * self._weight(variant, position, within)
        return total

    def evidence(self, pattern: Pattern, position: int) -> DiscourseEvidence | None:
        """None unless another sentence speaks for it."""
        named: dict[int, None] = {}
        for patterns in ([pattern], self._variants(pattern)):
            for table in (self._certain, self._ambiguous):
                found = [at for one in patterns for at in nearest(table.get(one, ()), position, self.window)]
                named.update(dict.fromkeys(sorted(found, key=lambda at: abs(at - position))))
        if not named:
            return None
        basis: Basis = "pattern" if any(self.counts(pattern, position)) else "synonym"
        return DiscourseEvidence(basis, self.total(pattern, position), (*named,)[:MOST_NAMED])

    def total(self, pattern: Pattern, position: int) -> float:
        """The preference as the paper counts it, with the sentence's own use."""
        certain, ambiguous = position in self._certain.get(pattern, ()), position in self._ambiguous.get(pattern, ())
        return round(self.preference(pattern, position) + (CERTAIN if certain else AMBIGUOUS * ambiguous), 1)

    def _weight(self, pattern: Pattern, position: int, within: range) -> int:
        # Most patterns that are asked about stand in no other sentence.
        if pattern not in self._certain and self._ambiguous.get(pattern) in (None, [position]):
            return 0
        certain, ambiguous = self.counts(pattern, position, within)
        return CERTAIN * certain + AMBIGUOUS * ambiguous

    def _variants(self, pattern: Pattern) -> list[Pattern]:
        """The patterns in the model that have a synonym in place of one of the two words."""
        dependent, relation, head = pattern
        variants, heads_of = [], self._heads.get
        for other in self._synonyms_of(dependent):
            if head in heads_of((other, relation), ()):
                variants.append((other, relation, head))
        if len(heads := heads_of((dependent, relation), ())) > (head in heads):
            variants += [(dependent, relation, other) for other in self._synonyms_of(head) if other in heads]
        return variants

    def _synonyms_of(self, word: str) -> Sequence[str]:
        if (known := self._synonyms.get(word)) is None:
            others = dict.fromkeys((*self._thesaurus(word), *self._alike.get(word, ())))
            known = self._synonyms[word] = [other for other in others if other != word and other in self._vocabulary]
        return known


def _others(positions: Sequence[int], first: int, position: int, last: int) -> int:
    if not positions or positions[0] == position == positions[-1]:
        return 0
    before = bisect_left(positions, position) - bisect_left(positions, first)
    return before + bisect_right(positions, last) - bisect_right(positions, position)


def nearest(positions: Sequence[int], position: int, window: int) -> list[int]:
    """Of ascending positions, the few in the window that are nearest to this one, but not itself."""
    before, after = bisect_left(positions, position), bisect_right(positions, position)
    around = {*positions[max(0, before - MOST_NAMED) : before], *positions[after : after + MOST_NAMED]}
    return sorted((at for at in around if abs(at - position) <= window), key=lambda at: (abs(at - position), at))[
        :MOST_NAMED
    ]
