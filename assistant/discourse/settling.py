"""Weighing the context against a parser that gives probabilities."""

from collections.abc import Iterator
from math import log, log1p
from typing import NamedTuple

from assistant.discourse.context import CERTAIN, ContextModel
from assistant.model.parses.discourse import Outline

DEFAULT_WEIGHT = 1.5
OTHER_DOCUMENTS = 0.5
"""The share at which the sentences of other documents count."""
LEAST_FROM_ELSEWHERE = 3 * CERTAIN
"""With less, and nothing from the sentence's own document, a match is mostly chance."""
MARGIN = 0.5
"""In log odds. Changes that win by less are right no more often than wrong."""


class Challenge(NamedTuple):
    """A head that the context prefers to the parser's clearly enough."""

    word: int
    head: int
    bonus: float
    """What the context adds to its log odds, over what it adds to the parser's head."""


def challenges(
    context: ContextModel, position: int, outline: Outline, document: range, weight: float
) -> Iterator[Challenge]:
    """At most one for each ambiguous word. `document` holds the positions of the sentence's own document."""

    def support(word: int, head: int, least: float = 0) -> float:
        pattern = outline.pattern(word, head)
        if not (anywhere := context.preference(pattern, position)):
            return 0
        at_home = context.preference(pattern, position, document)
        if not at_home and anywhere < least:
            return 0
        return weight * log1p((at_home + OTHER_DOCUMENTS * (anywhere - at_home)) / CERTAIN)

    for word, ((chosen, chance), *rivals) in outline.doubts.items():
        backed = [
            (log(odds / chance) + gain, gain, head)
            for head, odds in rivals
            if (gain := support(word, head, LEAST_FROM_ELSEWHERE))
        ]
        if backed:
            (lead, gain, head), defence = max(backed), support(word, chosen)
            if gain > defence and lead - defence > MARGIN:
                yield Challenge(word, head, gain - defence)
