"""Fitting the arc network: the gradient of a tree's likelihood under the chart, and Adam."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from assistant.syntax.chart import marginals
from assistant.syntax.features import ARC_SIZES, VALENCY_FEATURES, VERB_FEATURES, arc_ends
from assistant.syntax.network import lstm, one_hot

UNMARKED = -1.0
"""Model-labelled sentences do not say whether two clauses are coordinated."""
_PHRASES_IN_A_BATCH = 256
# The content word, its last character and the first word come first in their groups.
_LEXICAL = (0, 1, 17)


class Settings(NamedTuple):
    vector: int = 64
    state: int = 64
    hidden: int = 128
    deeper: int = 48
    epochs: int = 7
    rate: float = 0.004
    decay: float = 0.4
    dropout: float = 0.25
    feature_dropout: float = 0.1
    word_dropout: float = 0.35
    without_valency: float = 0.12
    """The share of sentences seen without frames, so that the one network also serves `--no-valency`."""


class Examples(NamedTuple):
    """Sentences of one length."""

    phrases: np.ndarray
    arcs: np.ndarray
    points: np.ndarray
    """The weighted valency points."""
    penalties: np.ndarray
    targets: np.ndarray
    """1 for each arc of the annotated tree."""
    coordinated: np.ndarray

    def take(self, rows):
        return Examples(*(array[rows] for array in self))


def initial_weights(features: int, settings: Settings, random: np.random.Generator) -> dict[str, np.ndarray]:
    def drawn(*shape, scale=None):
        return (random.standard_normal(shape) * (scale or shape[-2] ** -0.5)).astype(np.float32)

    context = settings.vector + 2 * settings.state
    weights = {
        "vectors": drawn(features + 1, settings.vector, scale=0.05),
        "input": drawn(settings.vector, 8 * settings.state),
        "gate_bias": np.zeros(8 * settings.state, np.float32),
        "recurrent": drawn(2, settings.state, 4 * settings.state) / 2,
        "dependent": drawn(context, settings.hidden),
        "head": drawn(context, settings.hidden),
        "arc": drawn(sum(ARC_SIZES), settings.hidden, scale=0.08),
        "deeper": drawn(settings.hidden, settings.deeper),
        "deeper_bias": np.zeros(settings.deeper, np.float32),
        "output": drawn(settings.deeper, 2),
    }
    weights["vectors"][0] = 0
    return weights


def squared(values: np.ndarray, size: int) -> np.ndarray:
    square = np.zeros((len(values), size, size), np.float32)
    square[:, *arc_ends(size)] = values
    return square


@cache
def _gathering(size: int) -> tuple[np.ndarray, ...]:
    """Matrices that add up, for each phrase, the arcs that leave it and those that reach it."""
    return tuple((np.arange(size)[:, None] == ends).astype(np.float32) for ends in arc_ends(size))


def gradients(weights, batch: Examples, settings: Settings, random: np.random.Generator):
    """The gradient of each dense weight, and the rows of `vectors` that were used with theirs."""
    sentences, size, width = batch.phrases.shape
    dependents, heads = arc_ends(size)

    def mask(*shape):
        return (random.random(shape, np.float32) >= settings.dropout) * np.float32(1 / (1 - settings.dropout))

    framed = random.random(sentences) >= settings.without_valency
    rates = np.full(width, settings.feature_dropout)
    rates[list(_LEXICAL)] = settings.word_dropout
    phrases, arcs = batch.phrases * (random.random(batch.phrases.shape) >= rates), batch.arcs.copy()
    phrases[~framed, :, 1 - VERB_FEATURES :] = arcs[~framed, :, -VALENCY_FEATURES:] = 0
    rows, columns = np.unique(phrases.transpose(1, 0, 2), return_inverse=True)
    bags = sparse.csr_array((np.ones(phrases.size, np.float32), columns.ravel(), np.arange(0, phrases.size + 1, width)))
    vector_mask, trace = mask(size * sentences, settings.vector), []
    vectors = (bags @ weights["vectors"][rows]) * vector_mask
    states = lstm(weights, vectors.reshape(size, sentences, -1), trace).reshape(size * sentences, -1)
    state_mask = mask(*states.shape)
    context = np.concatenate([vectors, states * state_mask], axis=1)
    marks = one_hot(arcs.transpose(1, 0, 2))
    hidden = marks @ weights["arc"]
    for name, ends in (("dependent", dependents), ("head", heads)):
        hidden += (context @ weights[name]).reshape(size, sentences, -1)[ends].reshape(hidden.shape)
    np.maximum(hidden, 0, out=hidden)
    deeper = np.maximum(hidden @ weights["deeper"] + weights["deeper_bias"], 0)
    output = (deeper @ weights["output"]).reshape(-1, sentences, 2)

    scores = output[..., 0].T + batch.points * framed[:, None] + batch.penalties
    d_output = np.empty_like(output)
    d_output[..., 0] = (marginals(squared(scores, size))[0][:, dependents, heads] - batch.targets).T
    marked = batch.targets * (batch.coordinated != UNMARKED)
    d_output[..., 1] = ((1 + np.tanh(output[..., 1] / 2)) / 2 - batch.coordinated.T) * marked.T
    d_output = d_output.reshape(-1, 2)
    d_deeper = (d_output @ weights["output"].T) * (deeper > 0)
    d_hidden = (d_deeper @ weights["deeper"].T) * (hidden > 0)
    found = {
        "output": deeper.T @ d_output,
        "deeper": hidden.T @ d_deeper,
        "deeper_bias": d_deeper.sum(axis=0),
        "arc": marks.T @ d_hidden,
    }
    d_context = np.zeros_like(context)
    for name, gathering in zip(("dependent", "head"), _gathering(size), strict=True):
        d_side = (gathering @ d_hidden.reshape(len(heads), -1)).reshape(size * sentences, -1)
        found[name] = context.T @ d_side
        d_context += d_side @ weights[name].T
    d_states = (d_context[:, settings.vector :] * state_mask).reshape(size, sentences, -1)
    d_driven, found["recurrent"] = _through_lstm(weights["recurrent"], trace, d_states)
    found["input"], found["gate_bias"] = vectors.T @ d_driven, d_driven.sum(axis=0)
    d_vectors = (d_context[:, : settings.vector] + d_driven @ weights["input"].T) * vector_mask
    return found, rows, (bags.T @ d_vectors) * (rows > 0)[:, None]


def _through_lstm(recurrent, trace, d_states):
    size, sentences, _ = d_states.shape
    width = recurrent.shape[1]
    d_gates = np.empty((2, size, sentences, 4 * width), np.float32)
    d_state, d_cell = np.zeros((2, 2, sentences, width), np.float32)
    backward = np.ascontiguousarray(recurrent.transpose(0, 2, 1))
    for step in range(size - 1, -1, -1):
        _, cell, gates, opened, squashed = trace[step]
        d_state[0] += d_states[step, :, :width]
        d_state[1] += d_states[-1 - step, :, width:]
        d_cell = d_cell + d_state * opened[..., 2 * width :] * (1 - squashed**2)
        half = d_cell / 2
        parts = [d_cell * opened[..., :width], half * gates[..., :width], half * cell, d_state * squashed / 2]
        d_gates[:, step] = np.concatenate(parts, axis=2) * (1 - gates**2)
        d_state, d_cell = d_gates[:, step] @ backward, d_cell * opened[..., width : 2 * width]
    earlier = np.concatenate([step[0] for step in trace], axis=1)
    d_driven = np.concatenate([d_gates[0], d_gates[1, ::-1]], axis=2).reshape(size * sentences, -1)
    return d_driven, earlier.transpose(0, 2, 1) @ d_gates.reshape(2, size * sentences, -1)


def batches(groups: Sequence[Examples], random: np.random.Generator) -> list[tuple[Examples, np.ndarray]]:
    found = []
    for group in groups:
        sentences, size, _ = group.phrases.shape
        parts = min(sentences, -(-sentences * size // _PHRASES_IN_A_BATCH))
        found += [(group, rows) for rows in np.array_split(random.permutation(sentences), parts)]
    return [found[at] for at in random.permutation(len(found))]


def fit(groups: Sequence[Examples], features: int, settings: Settings, seed: int):
    """The rate falls to zero, which averages the noise of the last steps."""
    random = np.random.default_rng(seed)
    weights = initial_weights(features, settings, random)
    means, squares = ({name: np.zeros_like(w) for name, w in weights.items()} for _ in range(2))
    steps = 0
    for epoch in range(settings.epochs):
        work = batches(groups, random)
        for at, (group, chosen) in enumerate(work):
            steps += 1
            left = 1 - (epoch + at / len(work)) / settings.epochs
            rate = settings.rate * min(1, steps / 100, 1.5 * left) * (1 - 0.99**steps) ** 0.5
            dense, rows, d_rows = gradients(weights, group.take(chosen), settings, random)
            for name, gradient in dense.items():
                means[name] += 0.1 * (gradient - means[name])
                squares[name] += 0.01 * (gradient * gradient - squares[name])
                weights[name] *= 1 - rate * settings.decay
                weights[name] -= rate * means[name] / (np.sqrt(squares[name]) + 1e-4)
            # The large constant keeps a rare word from moving further than its evidence warrants.
            used = squares["vectors"][rows] * 0.99 + 0.01 * d_rows * d_rows
            squares["vectors"][rows] = used
            weights["vectors"][rows] -= rate * d_rows / (np.sqrt(used) + 0.02)
            if steps % 20 == 0:
                weights["vectors"] *= 1 - 20 * rate * settings.decay
    return weights
