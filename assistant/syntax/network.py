"""The learned score of an arc.

A phrase is the sum of its features' vectors and of a projection of its word vector. A two-way LSTM adds its context, and a small perceptron scores each
pair of phrases together with the features of the arc between them.
"""

from array import array
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.files import DICTIONARIES
from assistant.syntax.features import ARC_SIZES, NO_VERB, Arcs, SentenceBunsetsu, stacked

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
        self._packed = lru_cache(1 << 17)(lambda group: array("i", [numbers.get(name, 0) for name in group]).tobytes())
        # A content word or an ending is found sooner than its features are.
        self._packed_part = lru_cache(1 << 17)(lambda part: self._packed.__wrapped__(part.features))

    def encode(self, sentences: Sequence[SentenceBunsetsu]) -> NDArray[np.int32]:
        """`[sentence, phrase, feature]`, in the order of `phrase_features`."""
        _, _, contents, endings, openings, _, _ = zip(*[c for each in sentences for c in each.chunks], strict=True)
        verbs = [verb.features if verb else NO_VERB for sentence in sentences for verb in sentence.verbs]
        part, group = self._packed_part, self._packed
        columns = (map(part, contents), map(part, endings), map(group, openings), map(group, verbs))
        numbers = np.hstack([stacked(rows, np.intc, len(verbs)) for rows in columns])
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
        vectors += weights["vectors"].take(numbers, axis=0)
    context = np.concatenate([vectors, lstm(weights, vectors)], axis=2).reshape(size * sentences, -1)
    as_dependent = (context @ weights["dependent"]).reshape(size, sentences, -1)
    as_head = (context @ weights["head"]).reshape(size, sentences, -1)
    hidden = one_hot(arcs.transpose(1, 0, 2)) @ weights["arc"]
    # The arcs of one dependent are adjacent, and stay in the processor's cache from one step to the next.
    later = hidden.reshape(-1, sentences, hidden.shape[1])
    for dependent in range(size - 1):
        own, later = later[: size - 1 - dependent], later[size - 1 - dependent :]
        own += as_dependent[dependent] + as_head[dependent + 1 :]
        np.maximum(own, 0, out=own)
    deeper = hidden @ weights["deeper"]
    deeper += weights["deeper_bias"]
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
