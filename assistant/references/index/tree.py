"""The hierarchy of a vocabulary in flat arrays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.model.references.heading import Heading
from assistant.references.index.forms import is_residual
from assistant.references.index.postings import Integers
from assistant.references.index.words import packed, unit

MOST_PARENTS = 3
NONE = -1
# Classifications have a class for the rest under most classes. Thesauri have next to none.
_RESIDUAL_SHARE = 0.03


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
    is_classification: NDArray[np.bool_]
    """Whether terms are filed in its narrowest classes, and not added beside them as in a thesaurus."""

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
        is_classification = residual.sum() > _RESIDUAL_SHARE * len(headings) or 2 * is_coded > len(headings)
        children = np.bincount(parents[child, column], minlength=len(headings)).astype(np.int32)
        return cls(parents, children, residual, families, packed(unit(centres)), np.array(is_classification))

    def edges(self, headings: Integers) -> tuple[Integers, Integers]:
        """For each link upward from these headings, the position of the heading among them, and its parent."""
        at, column = np.nonzero(self.parents[headings] != NONE)
        return at, self.parents[headings[at], column]
