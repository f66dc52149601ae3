"""A compound as its last word and all that precedes it."""

from collections.abc import Sequence
from typing import NamedTuple

from assistant.concepts.evidence import Clue, Question
from assistant.model.hypothesis import Evidence
from assistant.model.tree import Tree
from assistant.morphology.words import tokenize


class Structure(NamedTuple):
    tree: Tree
    relation: str | None
    case: str | None
    paraphrase: str
    head: str
    probability: float
    evidence: tuple[Evidence, ...] = ()


def analyse(question: Question, clues: Sequence[Clue]) -> list[Structure]:
    words = tokenize(question.term, mode="B")
    if len(words) < 2:
        return []
    left, head = question.term[: words[-1].start], words[-1].surface
    return [Structure((left, head), None, None, f"{left}の{head}", head, 0.5)]
