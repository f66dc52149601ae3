"""Adding up the clues for each value of a facet."""

from collections.abc import Iterable
from dataclasses import dataclass

from assistant.locale.message import Message
from assistant.meaning.evidence import Clue, Facet
from assistant.model.document import Sentence
from assistant.model.hypothesis import Evidence
from assistant.model.text import fold

_MOST_EVIDENCE = 3


@dataclass(frozen=True, slots=True)
class FacetSupport:
    value: str
    weight: float
    evidence: tuple[Evidence, ...]

    @property
    def sentences(self) -> set[Sentence]:
        return {evidence.sentence for evidence in self.evidence if evidence.sentence}


def supports(clues: Iterable[Clue], facet: Facet) -> list[FacetSupport]:
    """The values of a facet of the whole term, the best supported first."""
    by_value: dict[str, list[Clue]] = {}
    for clue in sorted(clues, key=lambda clue: -clue.weight):
        if clue.facet == facet and clue.about is None:
            by_value.setdefault(fold(clue.value), []).append(clue)
    found = [
        FacetSupport(group[0].value, combined(clue.weight for clue in group), distinct(clue.evidence for clue in group))
        for group in by_value.values()
    ]
    return sorted(found, key=lambda support: -support.weight)


def combined(weights: Iterable[float]) -> float:
    """Each further clue counts half as much as the one before, since one writer's sentences are not independent."""
    return sum(weight * 0.5**rank for rank, weight in enumerate(sorted(weights, reverse=True)))


def distinct(evidence: Iterable[Evidence | None], most: int = _MOST_EVIDENCE) -> tuple[Evidence, ...]:
    """The first piece for each reason."""
    by_reason: dict[Message, Evidence] = {}
    for piece in filter(None, evidence):
        by_reason.setdefault(piece.reason, piece)
    return tuple(by_reason.values())[:most]
