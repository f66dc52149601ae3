"""From a LightGBM model to the trees that are shipped."""

from collections.abc import Sequence
from typing import Any

import lightgbm
import numpy as np

from assistant.knowledge.boosted_trees import BoostedTrees


def shipped_trees(booster: lightgbm.Booster, names: Sequence[str] = ()) -> BoostedTrees:
    """Every tree is padded to the depth of the deepest, so train with a small `max_depth` and no missing values."""
    roots = [tree["tree_structure"] for tree in booster.dump_model()["tree_info"]]
    inner = 2 ** max(1, *map(_depth, roots)) - 1
    feature, threshold = np.zeros((len(roots), inner), np.int16), np.zeros((len(roots), inner), np.float32)
    leaf = np.zeros((len(roots), inner + 1), np.float32)

    def fill(tree: int, node: dict[str, Any], at: int) -> None:
        if at >= inner:
            leaf[tree, at - inner] = node["leaf_value"]
            return
        feature[tree, at], threshold[tree, at] = node.get("split_feature", 0), node.get("threshold", 0)
        fill(tree, node.get("left_child", node), 2 * at + 1)
        fill(tree, node.get("right_child", node), 2 * at + 2)

    for number, root in enumerate(roots):
        fill(number, root, 0)
    if not names:
        return BoostedTrees(feature, threshold, leaf)
    used, columns = np.unique(feature, return_inverse=True)
    return BoostedTrees(columns.astype(np.int16), threshold, leaf, tuple(names[at] for at in used))


def _depth(node: dict[str, Any]) -> int:
    return 0 if "leaf_value" in node else 1 + max(_depth(node["left_child"]), _depth(node["right_child"]))
