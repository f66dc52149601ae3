"""Fitting the arc network with PyTorch, to the likelihood of each annotated tree under the chart."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import nn

from assistant.knowledge.vectors import DIMENSIONS
from assistant.syntax.features import ARC_SIZES, VALENCY_FEATURES, VERB_FEATURES, arc_ends
from assistant.syntax.network import Tensor, one_hot
from dictionaries.recipes.syntax.examples import UNMARKED, TreeBatch

_PHRASES_IN_A_BATCH = 256
_WARM_UP_STEPS = 100
# The content word, its last character and the first word come first in their groups.
_LEXICAL = [0, 1, 17]


class NetworkSettings(NamedTuple):
    """The sizes of the layers, and how they are trained."""

    vector: int = 64
    state: int = 64
    hidden: int = 128
    deeper: int = 48
    epochs: int = 10
    rate: float = 0.004
    decay: float = 0.4
    dropout: float = 0.25
    feature_dropout: float = 0.1
    word_dropout: float = 0.35
    meaning_dropout: float = 0.25
    without_valency: float = 0.12
    """The share of sentences seen without frames, so that the one network also serves `--no-valency`."""


class TrainableNetwork(nn.Module):  # type: ignore[misc]
    """The network of `assistant.syntax.network.score_arcs`."""

    def __init__(self, features: int, settings: NetworkSettings) -> None:
        super().__init__()
        context = settings.vector + 2 * settings.state
        self.vectors = nn.EmbeddingBag(features + 1, settings.vector, mode="sum", padding_idx=0)
        self.meaning = nn.Linear(DIMENSIONS, settings.vector, bias=False)
        self.lstm = nn.LSTM(settings.vector, settings.state, batch_first=True, bidirectional=True)
        self.dependent = nn.Linear(context, settings.hidden, bias=False)
        self.head = nn.Linear(context, settings.hidden, bias=False)
        self.arc = nn.Linear(sum(ARC_SIZES), settings.hidden, bias=False)
        self.deeper = nn.Linear(settings.hidden, settings.deeper)
        self.output = nn.Linear(settings.deeper, 2, bias=False)
        self.dropout = nn.Dropout(settings.dropout)
        for layer in (self.dependent, self.head, self.arc, self.deeper, self.output):
            nn.init.kaiming_normal_(layer.weight, nonlinearity="linear")
        for weight in (self.lstm.weight_ih_l0, self.lstm.weight_ih_l0_reverse):
            nn.init.kaiming_normal_(weight)
        self.vectors.weight.data *= 0.05

    def forward(self, phrases: np.ndarray, meanings: np.ndarray, arcs: np.ndarray) -> torch.Tensor:
        """`[sentence, arc, 2]`: each arc's score, and the log odds that it is a coordination."""
        sentences, size, width = phrases.shape
        bags = self.vectors(torch.from_numpy(phrases).long().reshape(-1, width))
        vectors = self.dropout(bags.reshape(sentences, size, -1) + self.meaning(torch.from_numpy(meanings)))
        context = torch.cat([vectors, self.dropout(self.lstm(vectors)[0])], dim=2)
        dependents, heads = map(torch.from_numpy, arc_ends(size))
        hidden = self.arc(torch.from_numpy(one_hot(arcs))).reshape(sentences, len(heads), -1)
        hidden = (
            hidden + self.dependent(context).index_select(1, dependents) + self.head(context).index_select(1, heads)
        )
        return self.output(self.deeper(hidden.relu()).relu())

    def exported(self) -> dict[str, Tensor]:
        """The weights as `score_arcs` takes them."""
        state = {name: value.detach().numpy().copy() for name, value in self.state_dict().items()}
        sides = ("l0", "l0_reverse")
        biases = [_gates(state[f"lstm.bias_ih_{side}"] + state[f"lstm.bias_hh_{side}"]) for side in sides]
        return {
            name: state[f"{name}.weight"].T for name in ("meaning", "dependent", "head", "arc", "deeper", "output")
        } | {
            "vectors": state["vectors.weight"],
            "deeper_bias": state["deeper.bias"],
            "input": np.hstack([_gates(state[f"lstm.weight_ih_{side}"]) for side in sides]),
            "recurrent": np.stack([_gates(state[f"lstm.weight_hh_{side}"]) for side in sides]),
            "gate_bias": np.hstack(biases),
        }


def _gates(weights: Tensor) -> Tensor:
    """Inference has the candidate first, and computes sigmoid(x) as (1 + tanh(x / 2)) / 2."""
    entering, forgetting, candidate, leaving = np.split(weights, 4)
    return np.concatenate([candidate, entering / 2, forgetting / 2, leaving / 2]).T


def log_partition(scores: torch.Tensor, size: int) -> torch.Tensor:
    """For each sentence the logarithm of all its trees' total weight, by the inside algorithm."""
    square = scores.new_zeros(len(scores), size, size)
    square[:, *arc_ends(size)] = scores
    by_start = by_end = scores.new_zeros(len(scores), size, 1)
    arcs = scores.new_zeros(len(scores), size, 0)
    for width in range(1, size):
        arcs = torch.cat([square.diagonal(width, 1, 2)[..., None], arcs[:, 1:]], dim=2)
        cells = (by_start[:, :-1] + by_end[:, 1:] + arcs).logsumexp(dim=2, keepdim=True)
        by_start, by_end = torch.cat([by_start[:, :-1], cells], dim=2), torch.cat([cells, by_end[:, 1:]], dim=2)
    return by_start[:, 0, -1]


def _loss(
    network: TrainableNetwork, batch: TreeBatch, settings: NetworkSettings, random: np.random.Generator
) -> torch.Tensor:
    sentences, size, width = batch.phrases.shape
    framed: np.ndarray = np.asarray(random.random(sentences) >= settings.without_valency)
    rates = np.full(width, settings.feature_dropout)
    rates[_LEXICAL] = settings.word_dropout
    phrases, arcs = batch.phrases * (random.random(batch.phrases.shape) >= rates), batch.arcs.copy()
    phrases[~framed, :, 1 - VERB_FEATURES :] = arcs[~framed, :, -VALENCY_FEATURES:] = 0
    meanings = batch.meanings * (random.random((sentences, size, 1)) >= settings.meaning_dropout)
    learned, coordination = network(phrases, meanings, arcs).unbind(dim=2)
    scores = learned + torch.from_numpy(batch.points * framed[:, None] + batch.penalties)
    trees = log_partition(scores, size).sum() - (scores * torch.from_numpy(batch.targets)).sum()
    marked = torch.from_numpy(batch.targets * (batch.coordinated != UNMARKED))
    truth = torch.from_numpy(batch.coordinated)
    return trees + nn.functional.binary_cross_entropy_with_logits(coordination, truth, marked, reduction="sum")


def _batches(groups: Sequence[TreeBatch], random: np.random.Generator) -> list[TreeBatch]:
    found = []
    for group in groups:
        sentences, size, _ = group.phrases.shape
        parts = min(sentences, -(-sentences * size // _PHRASES_IN_A_BATCH))
        found += [group.take(rows) for rows in np.array_split(random.permutation(sentences), parts)]
    return [found[at] for at in random.permutation(len(found))]


def fit(groups: Sequence[TreeBatch], features: int, settings: NetworkSettings, seed: int) -> dict[str, Tensor]:
    """Train a network from scratch. The rate falls to zero, which averages the noise of the last steps."""
    torch.manual_seed(seed)
    torch.set_num_threads(1)
    random, network = np.random.default_rng(seed), TrainableNetwork(features, settings)
    dense = [weight for name, weight in network.named_parameters() if not name.startswith("vectors")]
    # The large constant keeps a rare word from moving further than its evidence warrants.
    parts = [{"params": dense, "eps": 1e-4}, {"params": [network.vectors.weight], "eps": 0.02}]
    optimizer = torch.optim.AdamW(parts, settings.rate, (0.9, 0.99), weight_decay=settings.decay, fused=True)
    steps = settings.epochs * len(_batches(groups, random))
    schedule = torch.optim.lr_scheduler.LambdaLR(
        optimizer, lambda step: min(1, (step + 1) / _WARM_UP_STEPS, 1.5 * (1 - step / steps))
    )
    for _ in range(settings.epochs):
        for batch in _batches(groups, random):
            optimizer.zero_grad()
            _loss(network, batch, settings, random).backward()
            optimizer.step()
            schedule.step()
    return network.exported()
