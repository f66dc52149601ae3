"""People's answers about word bounds, in the plain form that a scan, the checker and the index need."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate, count, takewhile
from typing import Any

from assistant.model.pos import COMMON_NOUN
from assistant.morphology.sudachi import system_dictionary
from assistant.morphology.tagging import Tagged

SEGMENTATION = "segmentation"
"""The kind of decision, keyed by the answered text."""

BoundRows = Mapping[str, Sequence[Sequence[str]]]
"""Each answered text with its words, as pairs of surface and part of speech."""


def bound_rows(decisions: Mapping[str, Any]) -> dict[str, list[list[str]]]:
    """From the stored decisions of the kind `SEGMENTATION`."""
    if not decisions:
        return {}
    # Most workspaces have none, and a scan need not load the connection table's code.
    from assistant.morphology.connection.answers import BoundaryAnswer

    answers = filter(None, map(BoundaryAnswer.from_json, decisions.values()))
    return {each.site.text: [[word.surface, ",".join(word.pos)] for word in each.chosen] for each in answers}


class AnsweredBounds:
    """An answer holds wherever its text begins and ends with a word. The longer of two texts wins."""

    def __init__(self, rows: BoundRows) -> None:
        self._rows = rows
        self._texts = re.compile("|".join(map(re.escape, sorted(rows, key=len, reverse=True))) or "(?!)")

    def recut(self, text: str, words: Tagged) -> Tagged:
        """The words of the text, with those that were answered in place of Sudachi's."""
        if not self._rows or not (places := list(self._texts.finditer(text))):
            return words
        sizes, pos_ids, noun = [*words.sizes], [*words.pos_ids], _pos_ids()[",".join(COMMON_NOUN)]
        firsts = {start: at for at, start in enumerate(accumulate(sizes, initial=0))}
        for found in reversed(places):
            if found.start() in firsts and found.end() in firsts:
                place, answered = slice(firsts[found.start()], firsts[found.end()]), self._rows[found[0]]
                sizes[place] = [len(surface) for surface, _ in answered]
                pos_ids[place] = [_pos_ids().get(pos, noun) for _, pos in answered]
        return Tagged(sizes, pos_ids)

    def vouches_for(self, text: str, start: int, end: int) -> bool:
        """Whether this span lies in words that a person has read as they stand. An empty span must lie inside them."""
        return any(
            first <= start and end <= last and (start < end or first < start < last)
            for first, last in self._spans(text)
        )

    def _spans(self, text: str) -> Iterator[tuple[int, int]]:
        return (found.span() for found in self._texts.finditer(text))


@cache
def _pos_ids() -> dict[str, int]:
    tags = takewhile(bool, map(system_dictionary().pos_of, count()))
    return {",".join(tag or ()): number for number, tag in enumerate(tags)}
