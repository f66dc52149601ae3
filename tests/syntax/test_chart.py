from itertools import product

import numpy as np
import pytest

from assistant.syntax.chart import Chart, marginals
from assistant.syntax.parser import ParseRevision, parse_sentences, revise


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


def test_a_sentence_is_decoded_alike_alone_and_beside_longer_ones():
    texts = [
        "本。",
        "本を読む。",
        "古い本を棚を図書館で読む。",
        "司書が古い資料を集め、利用者が閲覧室で新しい本を読む。",
    ]
    parsed = parse_sentences(texts)
    for alone, together in zip(parsed, revise(list(map(ParseRevision, parsed)), nbest=5), strict=True):
        (alone,) = revise([ParseRevision(alone)], nbest=5)
        assert [parse.heads for parse in alone.nbest] == [parse.heads for parse in together.nbest]
        assert [p.probability for p in alone.nbest] == pytest.approx([p.probability for p in together.nbest])
        assert [p.confidence for p in alone.phrases] == pytest.approx([p.confidence for p in together.phrases])


def test_equal_scores_give_each_tree_once():
    assert sorted(Chart(np.zeros((1, 6, 6))).nbest(0)) == sorted(all_trees(6))
