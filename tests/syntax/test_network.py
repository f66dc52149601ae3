import numpy as np
import pytest

from assistant.knowledge.vectors import DIMENSIONS
from assistant.syntax.chart import marginals
from assistant.syntax.features import ARC_SIZES, arc_ends
from assistant.syntax.network import score_arcs, shipped_network

SIZE = 5


def random_input(features):
    random = np.random.default_rng(0)
    phrases = random.integers(0, features + 1, (3, SIZE, 7), np.int32)
    arcs = random.integers(0, ARC_SIZES, (3, len(arc_ends(SIZE)[0]), len(ARC_SIZES))).astype(np.int8)
    return phrases, random.normal(0, 0.1, (3, SIZE, DIMENSIONS)).astype(np.float32), arcs


def textbook_lstm(inputs, entering, recurrent, bias):
    state = cell = np.zeros(len(recurrent))
    for vector in inputs:
        candidate, *gates = np.split(vector @ entering + state @ recurrent + bias, 4)
        let_in, keep, let_out = (1 / (1 + np.exp(-2 * gate)) for gate in gates)
        cell = keep * cell + let_in * np.tanh(candidate)
        state = let_out * np.tanh(cell)
        yield state


def test_batched_inference_equals_the_formulas_for_one_arc_at_a_time():
    network = shipped_network()
    weights = network.weights
    phrases, meanings, arcs = random_input(len(network.vocabulary.names))
    found = score_arcs(weights, phrases, meanings, arcs)
    sides = list(
        zip(np.hsplit(weights["input"], 2), weights["recurrent"], np.split(weights["gate_bias"], 2), strict=True)
    )
    offsets = np.cumsum((0, *ARC_SIZES[:-1]))
    for sentence, features in enumerate(phrases):
        vectors = weights["vectors"][features].sum(axis=1) + meanings[sentence] @ weights["meaning"]
        forward, backward = list(textbook_lstm(vectors, *sides[0])), list(textbook_lstm(vectors[::-1], *sides[1]))
        context = np.hstack([vectors, forward, backward[::-1]])
        for arc, (dependent, head) in enumerate(zip(*arc_ends(SIZE), strict=True)):
            hidden = context[dependent] @ weights["dependent"] + context[head] @ weights["head"]
            hidden += weights["arc"][arcs[sentence, arc] + offsets].sum(axis=0)
            deeper = (hidden.clip(min=0) @ weights["deeper"] + weights["deeper_bias"]).clip(min=0)
            assert found[sentence, arc] == pytest.approx(deeper @ weights["output"], abs=1e-3)


@pytest.fixture
def learning():
    pytest.importorskip("torch")
    pytest.importorskip("scipy")
    from dictionaries.recipes.syntax import learning

    learning.torch.manual_seed(0)
    return learning


def test_numpy_scores_arcs_as_the_trainable_network_does(learning):
    network = learning.TrainableNetwork(40, learning.NetworkSettings()).eval()
    phrases, meanings, arcs = random_input(40)
    expected = network(phrases, meanings, arcs).detach().numpy()
    assert score_arcs(network.exported(), phrases, meanings, arcs) == pytest.approx(expected, abs=1e-5)


def test_training_and_the_chart_give_each_arc_the_same_probability(learning):
    scores = learning.torch.randn(3, len(arc_ends(SIZE)[0]), requires_grad=True)
    totals = learning.log_partition(scores, SIZE)
    totals.sum().backward()
    square = np.zeros((3, SIZE, SIZE))
    square[:, *arc_ends(SIZE)] = scores.detach().numpy()
    chances, expected = marginals(square)
    assert totals.detach().numpy() == pytest.approx(expected, abs=1e-5)
    assert scores.grad.numpy() == pytest.approx(chances[:, *arc_ends(SIZE)], abs=1e-5)
