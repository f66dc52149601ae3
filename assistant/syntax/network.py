"""The learned score of an arc.

A phrase is the sum of its features' vectors and of a projection of its word vector. A two-way LSTM adds its context, and a small perceptron scores each
pair of phrases together with the features of the arc between them.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from itertools import chain
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.files import DICTIONARIES
from assistant.syntax.features import ARC_SIZES, Arcs, SentenceBunsetsu, arc_ends, phrase_features

NETWORK_FILE = DICTIONARIES / "syntax" / "network.npz"
Tensor: TypeAlias = NDArray[np.float32]
Weights: TypeAlias = Mapping[str, Tensor]
_HALF = np.float32(0.5)
_OFFSETS = np.cumsum((0, *ARC_SIZES[:-1]))


class FeatureIndex:
    """Numbers for the features that training saw often enough. Any other is 0, whose vector is zero."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names
        numbers = {name: number for number, name in enumerate(names, 1)}
        self._numbers = lru_cache(maxsize=1 << 17)(lambda group: [numbers.get(name, 0) for name in group])

    def encode(self, sentences: Sequence[SentenceBunsetsu]) -> NDArray[np.int32]:
        """`[sentence, phrase, feature]`."""
        groups = chain.from_iterable(chain.from_iterable(map(phrase_features, *sentence) for sentence in sentences))
        numbers = np.fromiter(chain.from_iterable(map(self._numbers, groups)), np.int32)
        return numbers.reshape(len(sentences), len(sentences[0].chunks), -1)


def one_hot(features: NDArray[np.int8]) -> Tensor:
    """A row for each arc, with a 1 for the value of each of its features."""
    rows = features.reshape(-1, len(ARC_SIZES))
    table = np.zeros((len(rows), sum(ARC_SIZES)), np.float32)
    table.ravel()[rows + _OFFSETS + np.arange(0, table.size, table.shape[1])[:, None]] = 1
    return table


def lstm(weights: Weights, inputs: Tensor) -> Tensor:
    """From `[phrase, sentence, unit]` to the same with both directions' states."""
    size, sentences, _ = inputs.shape
    width = weights["recurrent"].shape[1]
    driven = (inputs.reshape(size * sentences, -1) @ weights["input"] + weights["gate_bias"]).reshape(
        size, sentences, 2, -1
    )
    state, cell = np.zeros((2, 2, sentences, width), np.float32)
    states = np.empty((size, sentences, 2 * width), np.float32)
    for step in range(size):
        gates: Tensor = state @ weights["recurrent"]
        gates[0] += driven[step, :, 0]
        gates[1] += driven[-1 - step, :, 1]
        # One call serves the candidate and the three gates, whose sigmoid is a shifted tanh.
        np.tanh(gates, out=gates)
        opened: Tensor = gates[..., width:] * _HALF + _HALF
        cell = opened[..., :width] * gates[..., :width] + opened[..., width : 2 * width] * cell
        state = opened[..., 2 * width :] * np.tanh(cell)
        states[step, :, :width], states[-1 - step, :, width:] = state
    return states


def score_arcs(weights: Weights, phrases: NDArray[np.int32], meanings: Tensor, arcs: NDArray[np.int8]) -> Tensor:
    """`[sentence, arc, 2]`: each arc's score, and the log odds that it is a coordination."""
    sentences, size, _ = phrases.shape
    by_feature = phrases.transpose(2, 1, 0)
    projected = meanings.transpose(1, 0, 2).reshape(size * sentences, -1) @ weights["meaning"]
    vectors = projected.reshape(size, sentences, -1)
    for numbers in by_feature:
        vectors += weights["vectors"][numbers]
    context = np.concatenate([vectors, lstm(weights, vectors)], axis=2).reshape(size * sentences, -1)
    as_dependent = (context @ weights["dependent"]).reshape(size, sentences, -1)
    as_head = (context @ weights["head"]).reshape(size, sentences, -1)
    dependents, heads = arc_ends(size)
    hidden = one_hot(arcs.transpose(1, 0, 2)) @ weights["arc"]
    hidden += (as_dependent[dependents] + as_head[heads]).reshape(hidden.shape)
    deeper = np.maximum(hidden, 0, out=hidden) @ weights["deeper"] + weights["deeper_bias"]
    scores: Tensor = np.maximum(deeper, 0, out=deeper) @ weights["output"]
    return scores.reshape(-1, sentences, 2).transpose(1, 0, 2)


class Network:
    """Trained weights with the features that they belong to."""

    def __init__(self, vocabulary: FeatureIndex, weights: Weights, temperature: float = 1.0) -> None:
        self.vocabulary, self.weights = vocabulary, weights
        self.temperature = temperature
        """Scores divided by this give calibrated probabilities."""

    def score(self, sentences: Sequence[SentenceBunsetsu], arcs: Arcs) -> Tensor:
        """As `score_arcs`."""
        return score_arcs(self.weights, self.vocabulary.encode(sentences), arcs.meanings, arcs.features)


@cache
def shipped_network() -> Network:
    with np.load(NETWORK_FILE) as stored:
        names = stored["names"].tobytes().decode().split("\n")
        weights = {name: stored[name].astype(np.float32) for name in stored.files if name != "names"}
    weights["vectors"] *= weights.pop("vector_step")
    return Network(FeatureIndex(names), weights, float(weights.pop("temperature")))
