"""The boosted trees that turn a rival's features into its log-odds."""

from functools import cache

from assistant.knowledge.boosted_trees import BoostedTrees
from assistant.knowledge.files import DICTIONARIES

FOREST_FILE = DICTIONARIES / "proofreading" / "forest.npz"


@cache
def shipped_forest() -> BoostedTrees:
    """Loaded when first needed."""
    return BoostedTrees.load(FOREST_FILE)
