"""Train the network for the case between a noun and a verbal noun."""

from collections.abc import Mapping, Sequence

import numpy as np
import torch
from torch import nn

from assistant.knowledge.relations import CASES
from assistant.knowledge.usage.case_network import CaseNetwork, pair_vector
from dictionaries.recipes.structure.learning import Array, matrix, vocabulary

_LEAST_ROWS_OF_A_FEATURE = 50
# Several networks side by side depend less on their seeds than one.
_SEEDS, _HIDDEN = 3, 40
_EPOCHS, _BATCH = 12, 256
_SCALE_OF_VECTORS, _SPREAD_OF_NUMBERS = 5.0, 0.5


def case_network(
    pairs: Sequence[tuple[str, str]], features: Sequence[Mapping[str, float]], cases: Array, weights: Array
) -> CaseNetwork:
    """The mean of several networks' scores, as one network that takes the inputs unscaled."""
    columns = vocabulary(features, _LEAST_ROWS_OF_A_FEATURE)
    vectors, named = np.array([pair_vector(*pair) for pair in pairs]), matrix(features, columns).toarray()
    is_number = ((named != 0) & (named != 1)).any(axis=0)
    mean = np.r_[np.zeros(vectors.shape[1]), named.mean(axis=0) * is_number]
    of_named = np.where(is_number, _SPREAD_OF_NUMBERS / (named.std(axis=0) + 0.05), 1)
    scale = np.r_[np.full(vectors.shape[1], _SCALE_OF_VECTORS), of_named]
    inputs = torch.tensor((np.hstack([vectors, named]) - mean) * scale, dtype=torch.float32)
    layers = [_trained(inputs, torch.tensor(cases), torch.tensor(weights), seed) for seed in range(_SEEDS)]
    first = np.hstack([hidden for hidden, _ in layers])
    scaled = first[:-1] * scale[:, None]
    hidden = np.vstack([scaled, first[-1] - mean @ scaled])
    output = np.vstack([*(last[:-1] for _, last in layers), sum(last[-1] for _, last in layers)]) / _SEEDS
    rows = {name: vectors.shape[1] + at for name, at in columns.items()}
    return CaseNetwork(rows, hidden.astype(np.float32), output.astype(np.float32))


def _trained(inputs: torch.Tensor, cases: torch.Tensor, weights: torch.Tensor, seed: int) -> list[Array]:
    """Each layer's weights, with its bias as the last row."""
    torch.manual_seed(seed)
    hidden, output = nn.Linear(inputs.shape[1], _HIDDEN), nn.Linear(_HIDDEN, len(CASES))
    network = nn.Sequential(nn.Dropout(0.3), hidden, nn.ReLU(), nn.Dropout(0.2), output)
    batches = len(inputs) // _BATCH + 1
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 6e-3, total_steps=_EPOCHS * batches)
    for _ in range(_EPOCHS):
        for batch in torch.randperm(len(inputs)).tensor_split(batches):
            losses = nn.functional.cross_entropy(network(inputs[batch]), cases[batch], reduction="none")
            optimiser.zero_grad()
            torch.autograd.backward((losses * weights[batch]).mean())
            optimiser.step()
            schedule.step()
    return [torch.vstack([layer.weight.T, layer.bias]).detach().numpy() for layer in (hidden, output)]
