"""What is learned of semantic classes."""

from collections.abc import Iterable, Sequence
from functools import cache

import numpy as np

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.knowledge.vectors import Vector
from assistant.model.text import fold

CATEGORY_MODEL_FILE = DICTIONARIES / "elements" / "category-model.npz"
SENSE_WEIGHTS_FILE = DICTIONARIES / "elements" / "sense-weights.tsv"


class CategoryModel:
    """A multinomial logistic regression. `weights` has a row for each named feature, then those for the dense ones."""

    def __init__(
        self, categories: Sequence[str], names: Sequence[str], weights: np.ndarray, centres: np.ndarray
    ) -> None:
        self.categories, self._names, self._weights = list(categories), list(names), weights
        self._rows = {name: row for row, name in enumerate(names)}
        self._centres = dict(zip(categories, centres, strict=True))

    def scores(self, features: Iterable[str], dense: np.ndarray) -> np.ndarray:
        """One for each category."""
        rows = [self._rows[name] for name in features if name in self._rows]
        return np.asarray(self._weights[rows].sum(axis=0) + dense @ self._weights[len(self._names) :])

    def centre_of(self, category: str) -> Vector | None:
        """The direction of the category's labelled words."""
        return self._centres.get(category)

    def save(self) -> None:
        """Write the shipped file."""
        weights, centres = self._weights.round(2), np.array(list(self._centres.values()))
        np.savez_compressed(
            CATEGORY_MODEL_FILE,
            categories=self.categories,
            names=self._names,
            weights=weights.astype(np.float16),
            centres=centres.astype(np.float16),
        )


@cache
def category_model() -> CategoryModel:
    """The shipped one."""
    with np.load(CATEGORY_MODEL_FILE) as stored:
        arrays = (stored[name].astype(np.float32) for name in ("weights", "centres"))
        return CategoryModel(stored["categories"].tolist(), stored["names"].tolist(), *arrays)


@cache
def sense_examples() -> dict[str, dict[str, list[str]]]:
    """For heads with several senses: each category, with model-labelled modifiers after which the head has it."""
    examples: dict[str, dict[str, list[str]]] = {}
    for head, category, modifiers in read_rows(DICTIONARIES / "elements" / "senses.tsv"):
        examples.setdefault(fold(head), {})[category] = modifiers.split()
    return examples


@cache
def sense_weights() -> dict[str, float]:
    """The weight of each feature of a sense."""
    return {name: float(weight) for name, weight in read_rows(SENSE_WEIGHTS_FILE)}
