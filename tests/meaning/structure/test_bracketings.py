import pytest

from assistant.meaning.structure.chart import Node, bracketings, joins_of


def test_every_bracketing_counts():
    # Of the 14 trees over five elements, 5 split at either end and 2 at either inner joint.
    shares = {node.sides[0].end: 14 * share for node, share in bracketings(5, dict.fromkeys(joins_of(5), 0.0))}
    assert shares == pytest.approx({1: 5, 2: 2, 3: 2, 4: 5})


def test_the_best_tree_holds_the_favoured_constituent():
    best, _ = bracketings(3, {join: float(join == (1, 2, 3)) for join in joins_of(3)})[0]
    assert best.sides == (Node(0, 1), Node(1, 3, (Node(1, 2), Node(2, 3))))
