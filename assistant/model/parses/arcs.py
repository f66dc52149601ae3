"""Dependency arcs as pairs of positions."""


def arcs_cross(one: tuple[int, int], other: tuple[int, int]) -> bool:
    """Whether two arcs cross, whichever way each points. Arcs that share an end do not."""
    (start, end), (low, high) = sorted(one), sorted(other)
    return start < low < end < high or low < start < high < end
