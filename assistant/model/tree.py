"""The bracketing of a compound."""

from typing import Any, TypeAlias

Tree: TypeAlias = str | tuple["Tree", "Tree"]


def leaves(tree: Tree) -> list[str]:
    return [tree] if isinstance(tree, str) else [*leaves(tree[0]), *leaves(tree[1])]


def flatten(tree: Tree) -> str:
    return "".join(leaves(tree))


def bracketed(tree: Tree) -> str:
    """For example (音声 (自動 認識))."""
    return tree if isinstance(tree, str) else f"({bracketed(tree[0])} {bracketed(tree[1])})"


def tree_from_json(value: Any) -> Tree:
    if isinstance(value, str):
        return value
    left, right = value
    return tree_from_json(left), tree_from_json(right)
