"""Outlines of Universal Dependencies trees, in which every adpositional phrase is open to doubt.

Only the scheme's tags and labels are used, never a language's words. What the input says of the attachment of these
phrases, their head and their label, is not read.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from assistant.discourse.context import LIKELY
from assistant.model.parses.discourse import Candidates, Outline
from assistant.model.parses.treebank import ROOT, UNATTACHED, ConlluWord
from assistant.model.text import fold

_OPEN_RELATIONS = frozenset({"obl", "nmod", "dep", "_"})
_SILENT = frozenset({"punct", "det", "case", "mark", "aux", "cop", "cc", "fixed", "goeswith", "clf"})
NEVER_HEADS = _SILENT | {"flat", "compound", "expl", "discourse"}
_SUBJECTS = frozenset({"nsubj", "csubj", "expl"})
_NOMINAL = frozenset({"NOUN", "PROPN", "PRON", "NUM", "SYM", "X", "DET"})
_HEAD_TAGS = frozenset({"NOUN", "PROPN", "PRON", "NUM", "VERB", "ADJ"})
_MOST_CANDIDATES = 6
_FARTHEST = 100
# The odds of a candidate against the one before it.
NEXT = 0.65
PAST_A_PREDICATE = 0.08
OTHER_SIDE = 0.05
PAST_PUNCTUATION = 0.3


class OpenTree(NamedTuple):
    """A sentence without the arcs that are to be decided."""

    outline: Outline
    fixed: Sequence[int]
    """Each word's head, or `UNATTACHED`."""
    sites: dict[int, Candidates]
    """Each adpositional phrase with its possible heads, nearest first."""


def label_for(head: ConlluWord, label: str) -> str:
    """The label of an adpositional phrase under this head. A subtype stays while the relation does."""
    relation = "nmod" if head.tag in _NOMINAL else "obl"
    return label if label.partition(":")[0] == relation else relation


def open_tree(tokens: Sequence[ConlluWord]) -> OpenTree:
    """The sentence with its adpositional phrases detached, and the heads that each could have."""
    children = _children(tokens)
    markers = {at: found for at in range(len(tokens)) if (found := _adpositions(tokens, at, children[at]))}
    fixed = [UNATTACHED if at in markers else token.head for at, token in enumerate(tokens)]
    predicates = [_is_predicate(tokens, at, dependents) for at, dependents in enumerate(children)]
    scanner = _Scanner(tokens, fixed, predicates)
    sites = {at: choice for at in markers if (choice := scanner.candidates(at, -1 if markers[at][0] < at else 1))}
    return OpenTree(_outline(tokens, children, markers, sites), fixed, sites)


def _children(tokens: Sequence[ConlluWord]) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in tokens]
    for at, token in enumerate(tokens):
        if token.head >= 0:
            children[token.head].append(at)
    return children


def _is_predicate(tokens: Sequence[ConlluWord], at: int, children: Sequence[int]) -> bool:
    return tokens[at].tag in ("VERB", "AUX") or any(tokens[child].relation in ("cop", "aux") for child in children)


def _outline(
    tokens: Sequence[ConlluWord], children: list[list[int]], markers: dict[int, list[int]], sites: dict[int, Candidates]
) -> Outline:
    """An adpositional phrase has its adposition for a relation, and its nearest candidate for a head."""
    words = [fold(token.form if token.lemma == "_" else token.lemma) for token in tokens]
    relations = [token.relation for token in tokens]
    heads = [ROOT if token.relation in _SILENT else token.head for token in tokens]
    for at, found in markers.items():
        relations[at] = " ".join(words[part] for part in _with_fixed_parts(tokens, children, found))
        heads[at] = sites[at][0][0] if at in sites else ROOT
    return Outline(
        words,
        [token.tag for token in tokens],
        relations,
        heads,
        {at: found for at, found in sites.items() if found[0][1] <= 1 - LIKELY},
        *_sentence_type(tokens, children),
        list(_coordinated(tokens, words, children)),
    )


def _with_fixed_parts(tokens: Sequence[ConlluWord], children: list[list[int]], markers: list[int]) -> list[int]:
    """The words of an adposition such as "because of", in order."""
    return sorted([*markers, *(child for at in markers for child in children[at] if tokens[child].relation == "fixed")])


def _sentence_type(tokens: Sequence[ConlluWord], children: list[list[int]]) -> tuple[bool, str]:
    """Whether the root is a predicate, and the type."""
    root = next((at for at, token in enumerate(tokens) if token.head == ROOT), None)
    if root is None:
        return False, "fragment"
    has_predicate = _is_predicate(tokens, root, children[root])
    has_subject = any(tokens[child].relation in _SUBJECTS for child in children[root])
    return has_predicate, "statement" if has_subject else "command" if has_predicate else "fragment"


def _adpositions(tokens: Sequence[ConlluWord], at: int, children: Sequence[int]) -> list[int]:
    if tokens[at].head == ROOT or tokens[at].relation not in _OPEN_RELATIONS or tokens[at].label == "nmod:poss":
        return []
    return [child for child in children if tokens[child].relation == "case" and tokens[child].tag != "PART"]


def _coordinated(
    tokens: Sequence[ConlluWord], words: Sequence[str], children: Sequence[list[int]]
) -> Iterator[tuple[str, str]]:
    for first, dependents in enumerate(children):
        members = [first, *(child for child in dependents if tokens[child].relation == "conj")][:10]
        yield from ((words[one], words[other]) for one in members for other in members if one < other)


class _Scanner:
    """Finds the heads that a phrase can reach without crossing a fixed arc."""

    def __init__(self, tokens: Sequence[ConlluWord], fixed: Sequence[int], predicates: Sequence[bool]) -> None:
        self._tokens, self._fixed, self._predicates = tokens, fixed, predicates
        self._joined = [[at] for at in range(len(tokens))]
        for at, head in enumerate(fixed):
            if head >= 0 and tokens[at].relation != "punct":
                self._joined[at].append(head)
                self._joined[head].append(at)

    def candidates(self, word: int, side: int) -> Candidates:
        """A preposition looks for its head to the left and a postposition to the right, then for a predicate beyond."""
        odds: list[tuple[int, float]] = []
        weight = 1.0
        for head, punctuated in self._reachable(word, side):
            if len(odds) < _MOST_CANDIDATES:
                is_predicate = self._predicates[head]
                odds.append((head, weight * (PAST_PUNCTUATION if punctuated and not is_predicate else 1)))
                weight *= PAST_A_PREDICATE if is_predicate else NEXT
        odds += [(head, OTHER_SIDE) for head in self._beyond(word, -side, needed=not odds)]
        total = sum(weight for _, weight in odds)
        return [(head, weight / total) for head, weight in odds]

    def _beyond(self, word: int, side: int, *, needed: bool) -> list[int]:
        """The first predicate or root on the unusual side, or any head there if the phrase has no other."""
        heads = [head for head, _ in self._reachable(word, side)]
        clauses = [head for head in heads if self._predicates[head] or self._fixed[head] == ROOT]
        return clauses[:1] or heads[:needed]

    def _can_head(self, at: int, word: int, side: int) -> bool:
        token, head = self._tokens[at], self._fixed[at]
        covers_its_head = head >= 0 and 0 < (head - word) * side < abs(at - word)
        fits = head == ROOT or (token.tag in _HEAD_TAGS and token.relation not in NEVER_HEADS)
        return fits and not covers_its_head

    def _reachable(self, word: int, side: int) -> Iterator[tuple[int, bool]]:
        """Each with whether punctuation stands just before the phrase."""
        reach, punctuated, outside = 0, False, False
        for distance in range(1, _FARTHEST):
            if not 0 <= (at := word + side * distance) < len(self._tokens):
                return
            token, head = self._tokens[at], self._fixed[at]
            if token.relation == "punct":
                punctuated = punctuated or not outside
                continue
            own = self._is_under(at, word)
            outside = outside or not own
            if reach <= distance and not own and self._can_head(at, word, side):
                yield at, punctuated
            offsets = [(other - word) * side for other in self._joined[at]]
            if head == ROOT or min(offsets) < 0:
                return
            reach = max(reach, *offsets)

    def _is_under(self, at: int, word: int) -> bool:
        for _ in range(_FARTHEST):
            if (at := self._fixed[at]) < 0 or at == word:
                break
        return at == word
