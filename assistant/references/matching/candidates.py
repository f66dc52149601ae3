"""The headings worth scoring for a term: its nearest neighbours, and the headings that they stand under."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from assistant.references.index.postings import Floats, Integers, best_rows
from assistant.references.matching.comparison import TermComparison

_NEIGHBOURS, _PARENTS, _CENTRES, _MOST_NAMED = 40, 25, 8, 20
_SHARP, _BLUNT = 16, 7


class Neighbourhood:
    """`headings` are the shortlisted ones, the closest first, with the closest form of each in `forms`."""

    def __init__(self, comparison: TermComparison) -> None:
        self.comparison, self._index = comparison, comparison.index
        rows = comparison.shortlist()
        closeness = comparison.closeness(rows) - 0.02 * self._index.kinds[rows]
        order = np.argsort(-closeness, kind="stable")
        firsts = order[np.sort(np.unique(self._index.heading_of[rows[order]], return_index=True)[1])]
        self.forms, self.closeness = rows[firsts], closeness[firsts]
        self.headings = self._index.heading_of[self.forms]
        self.best = float(self.closeness[0]) if len(firsts) else 0.0
        self._child, self._parent = self._index.tree.edges(self.headings)

    def candidates(self, also: Iterable[int] = ()) -> tuple[Integers, Integers]:
        """Headings in ascending order, and the form of each to compare."""
        index, comparison = self._index, self.comparison
        named = self.headings[np.isin(self.headings, index.heading_of[comparison.named])][:_MOST_NAMED]
        chosen = (
            self.headings[:_NEIGHBOURS],
            named,
            self._residual_classes(),
            best_rows(self.votes + self.blunt_votes, _PARENTS),
            best_rows(self.votes_of_grandchildren, _CENTRES),
            best_rows(self.centre_cosines, _CENTRES),
            np.fromiter(also, np.intp),
            # A term like nothing in the vocabulary still gets an answer, with scores to match.
            np.arange(min(len(index.first_forms), max(0, _NEIGHBOURS - len(self.headings)))),
        )
        headings = np.unique(np.concatenate(chosen))
        forms = index.first_forms.copy()
        forms[self.headings] = self.forms
        return headings, forms[headings]

    @cached_property
    def votes(self) -> Floats:
        """For every heading, the share of the very closest neighbours that are its children."""
        return self._votes(_SHARP)

    @cached_property
    def blunt_votes(self) -> Floats:
        """The same, with more say for those further off."""
        return self._votes(_BLUNT)

    @cached_property
    def votes_of_grandchildren(self) -> Floats:
        voted = np.flatnonzero(self.votes)
        child, parent = self._index.tree.edges(voted)
        return np.bincount(parent, self.votes[voted[child]], len(self.votes)).astype(np.float32)

    @cached_property
    def centre_cosines(self) -> Floats:
        """For every heading, how close the term lies to the middle of its children."""
        cosines = np.zeros(len(self._index.first_forms), np.float32)
        cosines[self._index.tree.families] = self._index.centres @ self.comparison.direction
        return cosines

    def best_of_children(self, values: Floats, headings: Integers) -> Floats:
        """The highest value among each heading's shortlisted children. `values` has a row for each neighbour."""
        best = np.zeros((len(headings), *values.shape[1:]), np.float32)
        at = np.minimum(np.searchsorted(headings, self._parent), len(headings) - 1)
        known = headings[at] == self._parent
        np.maximum.at(best, at[known], values[self._child[known]])
        return best

    def closest_child(self, heading: int) -> int | None:
        children = self._child[self._parent == heading]
        return int(self.headings[children.min()]) if len(children) else None

    def _residual_classes(self) -> Integers:
        """Those beside the nearest neighbours. They are like the term only through their siblings."""
        tree = self._index.tree
        residual = np.flatnonzero(tree.is_residual)
        residual = residual[tree.parents[residual, 0] >= 0]
        return np.take(residual, best_rows(self.blunt_votes[tree.parents[residual, 0]], _CENTRES))

    def _votes(self, sharpness: float) -> Floats:
        weights = np.exp(sharpness * (self.closeness - self.best))
        votes = np.bincount(self._parent, weights[self._child], len(self._index.first_forms))
        shares: Floats = (votes / max(float(weights.sum()), 1e-6)).astype(np.float32)
        return shares
