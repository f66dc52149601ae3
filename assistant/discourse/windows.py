"""Cutting a text of any length into batches that are disambiguated one at a time."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")

DEFAULT_WINDOW = 300
_SHORTEST = 1500
_WINDOWS_IN_A_BATCH = 5


def batch_size(window: int) -> int:
    return max(_SHORTEST, _WINDOWS_IN_A_BATCH * window)


def batches(
    items: Iterable[Item], size: int, document: Callable[[Item], object], weight: Callable[[Item], int] = lambda item: 1
) -> Iterator[list[Item]]:
    """Each ends with the document in which it reaches `size`, or else at twice that. No window reaches across a cut."""
    held: list[Item] = []
    filled = 0
    for item in items:
        if filled >= size and (filled >= 2 * size or document(item) != document(held[-1])):
            yield held
            held, filled = [], 0
        held.append(item)
        filled += weight(item)
    if held:
        yield held
