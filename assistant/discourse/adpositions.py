"""Deciding the adpositional attachments of another parser's trees."""

from collections.abc import Mapping, Sequence
from math import exp, log, log1p
from typing import NamedTuple

from assistant.discourse.context import CERTAIN, ContextModel
from assistant.discourse.habits import Habits
from assistant.discourse.universal import OpenTree
from assistant.model.parses.arcs import arcs_cross
from assistant.model.parses.discourse import Candidates, DiscourseEvidence
from assistant.model.parses.treebank import UNATTACHED

PATTERN_WEIGHT = 1.5
ROUNDS = 2
_BEAM = 12
_CROSSING = 20.0

Scores = dict[int, list[tuple[int, float]]]


class Attachment(NamedTuple):
    head: int
    evidence: DiscourseEvidence | None


class AdpositionAttacher:
    """The trees are those of the context model, in the order of their positions."""

    def __init__(self, context: ContextModel, trees: Sequence[OpenTree]) -> None:
        self._context, self._trees = context, trees
        certain = [{w: found for w, found in f.sites.items() if w not in f.outline.doubts} for f in trees]
        self._habits = Habits(context.window, zip((tree.outline for tree in trees), certain, strict=True))
        # What the certain uses show of a relation sharpens its ambiguous ones, which then show more.
        for _ in range(ROUNDS):
            shared = [{word: _shares(s) for word, s in self._scores(at).items()} for at in range(len(trees))]
            self._habits = Habits(context.window, zip((tree.outline for tree in trees), shared, strict=True))

    def attach(self, position: int, given: Sequence[int], trust: float = 0) -> dict[int, Attachment]:
        """A head for each phrase. It differs from the `given` one only where some sentence speaks for the change.

        `trust` is added to the log odds of the given heads.
        """
        tree = self._trees[position]
        scores = _favouring(self._scores(position), given, trust)
        heads = _best_tree(tree.fixed, scores)
        found = {word: self._evidence(position, word, head) for word, head in heads.items()}
        if kept := {word for word in heads if given[word] not in (heads[word], UNATTACHED) and not found[word]}:
            heads = _best_tree(tree.fixed, {w: [(given[w], 0.0)] if w in kept else s for w, s in scores.items()})
            found = {word: self._evidence(position, word, head) for word, head in heads.items()}
        # Only a tangled input, in which some phrase has no candidate and stays put, can close a cycle here.
        if any(_is_under(given, heads, head, word) for word, head in heads.items()):
            return {}
        return {word: Attachment(head, found[word]) for word, head in heads.items()}

    def _scores(self, position: int) -> Scores:
        outline = self._trees[position].outline
        return {
            word: [
                (
                    head,
                    log(chance)
                    + PATTERN_WEIGHT * log1p(self._context.preference(outline.pattern(word, head), position) / CERTAIN)
                    + self._habits.log_rate(position, outline, word, head),
                )
                for head, chance in candidates
            ]
            if len(candidates) > 1
            else [(candidates[0][0], 0.0)]
            for word, candidates in self._trees[position].sites.items()
        }

    def _evidence(self, position: int, word: int, head: int) -> DiscourseEvidence | None:
        outline = self._trees[position].outline
        exact = self._context.evidence(outline.pattern(word, head), position)
        return exact or self._habits.evidence(position, outline, word, head)


def _favouring(scores: Scores, given: Sequence[int], trust: float) -> Scores:
    return {
        word: [(head, score + trust * (head == given[word])) for head, score in row] for word, row in scores.items()
    }


def _shares(scored: Sequence[tuple[int, float]]) -> Candidates:
    total = sum(exp(score) for _, score in scored)
    return [(head, exp(score) / total) for head, score in scored]


def _best_tree(fixed: Sequence[int], scores: Scores) -> dict[int, int]:
    """The best heads that make no cycle, and cross one another only if they must."""
    beam: list[tuple[float, dict[int, int]]] = [(0.0, {})]
    for word, scored in scores.items():
        longer = [
            (total + score - _CROSSING * _breaks_projectivity(heads, word, head), heads | {word: head})
            for total, heads in beam
            for head, score in scored
            if not _is_under(fixed, heads, head, word)
        ]
        beam = sorted(longer, key=lambda item: -item[0])[:_BEAM] or beam
    return beam[0][1]


def _breaks_projectivity(heads: Mapping[int, int], word: int, head: int) -> bool:
    """Whether the arc crosses another, or one of two chained arcs passes over the head of the other."""
    low, high = sorted((word, head))
    for other, its_head in heads.items():
        if arcs_cross((word, head), (other, its_head)):
            return True
        start, end = sorted((other, its_head))
        if (other == head and low < its_head < high) or (its_head == word and start < head < end):
            return True
    return False


def _is_under(fixed: Sequence[int], heads: Mapping[int, int], at: int, word: int) -> bool:
    for _ in fixed:
        if at < 0 or at == word:
            break
        at = heads.get(at, fixed[at])
    return at == word
