from itertools import product

import numpy as np
import pytest

from assistant.syntax.chart import Chart, marginals


def all_trees(size):
    for heads in product(*(range(at + 1, size) for at in range(size - 1))):
        if all(max(heads[at:head]) <= head for at, head in enumerate(heads)):
            yield (*heads, -1)


def total(scores, heads):
    return sum(scores[at, head] for at, head in enumerate(heads[:-1]))


@pytest.mark.parametrize("size", range(1, 8))
def test_the_chart_agrees_with_listing_every_tree(size):
    scores = np.random.default_rng(size).normal(0, 2, (3, size, size))
    chart, (chances, log_totals) = Chart(scores), marginals(scores)
    for at, own in enumerate(scores):
        ranked = sorted(all_trees(size), key=lambda heads: -total(own, heads))
        assert list(chart.nbest(at)) == ranked
        assert tuple(chart.best_heads()[at]) == ranked[0]
        expected = np.zeros((size, size))
        for heads in ranked:
            expected[range(size - 1), heads[:-1]] += np.exp(total(own, heads) - log_totals[at])
        assert np.allclose(chances[at], expected)
        assert np.allclose(chances[at, :-1].sum(axis=1), 1)


def test_equal_scores_give_each_tree_once():
    assert sorted(Chart(np.zeros((1, 6, 6))).nbest(0)) == sorted(all_trees(6))
