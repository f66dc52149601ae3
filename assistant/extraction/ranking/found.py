"""Ranked terms in the light of the user's dictionary."""

from collections.abc import Iterable
from functools import cached_property
from itertools import count

import numpy as np

from assistant.extraction.kinds.known_parts import KnownParts
from assistant.extraction.ranking.ranked import RankedTerm
from assistant.model.records.lexicon import Lexicon
from assistant.model.term import Term
from assistant.model.text import fold


class FoundTerms(dict[str, Term]):
    """Terms by name. Each is made when it is first looked up, so that a long queue opens quickly."""

    def __init__(self, ranked: RankedTerm, lexicon: Lexicon, others: Iterable[Term] = ()) -> None:
        """`others` stand beside the ranked terms, or in place of those with the same name."""
        super().__init__((term.term, term) for term in others)
        self._ranked, self._lexicon = ranked, lexicon
        self._places = dict(zip(ranked.names, count()))
        added = [name for name in self if name not in self._places]
        self._places.update(zip(added, count(len(ranked.names))))
        names = ranked.names + added
        scores = np.resize(ranked.rows["score"].astype(float), len(names))
        scores[[self._places[name] for name in self]] = [term.score for term in self.values()]
        self.names: list[str] = list(map(names.__getitem__, np.argsort(-scores, kind="stable").tolist()))
        """Of all the terms, best first."""

    def __missing__(self, name: str) -> Term:
        place = self._places[name]
        *spellings, unknown = self._ranked.lines[place].split("\t")
        _, _, kind, *figures = self._ranked.rows.item(place)
        if kind == 3 and self._lexicon and self._parts.cover(fold(name), unknown.split()):
            kind = 2
        self[name] = term = Term(name, tuple(spellings), kind, *figures)
        return term

    def spelled_otherwise_in(self, text: str) -> set[str]:
        """The names of the terms that the text has in one of their rarer spellings."""
        return {name for spelling, name in self._rarer_spellings if spelling in text}

    @cached_property
    def _rarer_spellings(self) -> list[tuple[str, str]]:
        several = (line.split("\t") for line in self._ranked.lines if line.count("\t") > 1)
        return [(spelling, cells[0]) for cells in several for spelling in cells[1:-1]]

    @cached_property
    def _parts(self) -> KnownParts:
        return KnownParts(self._lexicon)
