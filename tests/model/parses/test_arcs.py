import pytest

from assistant.model.parses.arcs import arcs_cross


@pytest.mark.parametrize(
    ("one", "other", "crossing"),
    [
        ((0, 2), (1, 3), True),
        ((2, 0), (1, 3), True),
        ((0, 3), (1, 2), False),
        ((0, 1), (2, 3), False),
        ((0, 2), (1, 2), False),
        ((0, 2), (2, 3), False),
        ((0, 2), (0, 3), False),
    ],
)
def test_arcs_cross_only_when_they_interleave(one, other, crossing):
    assert arcs_cross(one, other) == arcs_cross(other, one) == crossing
