"""Cutting a text of any length into stretches that are disambiguated one at a time."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")

DEFAULT_WINDOW = 300
_SHORTEST = 3000
_WINDOWS_IN_A_STRETCH = 10


def stretch_size(window: int) -> int:
    return max(_SHORTEST, _WINDOWS_IN_A_STRETCH * window)


def stretches(items: Iterable[Item], size: int, document: Callable[[Item], str]) -> Iterator[list[Item]]:
    """Each ends with the document in which it reaches `size`, or else at twice that. No window reaches across a cut."""
    held: list[Item] = []
    for item in items:
        if len(held) >= size and (len(held) >= 2 * size or document(item) != document(held[-1])):
            yield held
            held = []
        held.append(item)
    if held:
        yield held
