"""The hierarchy of a vocabulary in flat arrays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.model.references.heading import Heading
from assistant.references.index.forms import is_residual
from assistant.references.index.postings import Floats, Integers
from assistant.references.index.words import packed, unit

MOST_PARENTS = 3
NONE = -1
# The share of classes for "the rest", which thesauri hardly have, and which shows that classes exhaust their parents.
_FEW_RESIDUAL, _MANY_RESIDUAL = 0.02, 0.07


class HeadingTree(NamedTuple):
    parents: Integers
    """A row for each heading, filled up with `NONE`."""
    children: Integers
    """How many each heading has."""
    is_residual: NDArray[np.bool_]
    families: Integers
    """The headings that have children."""
    centres: NDArray[np.int8]
    """For each of those, the mean direction of its children."""
    leaf_filing: Floats
    """1 if terms are filed in its narrowest classes, 0 if they are added beside them as in a thesaurus, or between."""

    @classmethod
    def of(cls, headings: Sequence[Heading], vectors: NDArray[np.int8]) -> "HeadingTree":
        """`vectors` has a row for each heading."""
        rows = [(*heading.broader, *[NONE] * MOST_PARENTS)[:MOST_PARENTS] for heading in headings]
        parents = np.array(rows, np.int32).reshape(len(headings), MOST_PARENTS)
        child, column = np.nonzero(parents != NONE)
        families, family = np.unique(parents[child, column], return_inverse=True)
        sums = [np.bincount(family, dimension[child], len(families)) for dimension in vectors.T]
        centres = np.column_stack(sums).astype(np.float32)
        residual = np.array([is_residual(heading.label) for heading in headings], bool)
        is_coded = sum(heading.id.endswith(heading.notations[0].code) for heading in headings if heading.notations)
        exhaustive = np.interp(residual.mean(), (_FEW_RESIDUAL, _MANY_RESIDUAL), (0, 1))
        leaf_filing = max(float(exhaustive), 0.5 * (2 * is_coded > len(headings)))
        children = np.bincount(parents[child, column], minlength=len(headings)).astype(np.int32)
        return cls(parents, children, residual, families, packed(unit(centres)), np.array(leaf_filing))

    @property
    def is_classification(self) -> bool:
        return bool(self.leaf_filing >= 0.5)

    def edges(self, headings: Integers) -> tuple[Integers, Integers]:
        """For each link upward from these headings, the position of the heading among them, and its parent."""
        at, column = np.nonzero(self.parents[headings] != NONE)
        return at, self.parents[headings[at], column]
