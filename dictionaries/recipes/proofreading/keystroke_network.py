"""Rebuild dictionaries/proofreading/keystrokes-network.npz from typing errors made in public text.

python -m dictionaries.recipes.proofreading.keystroke_network DATA
"""

import argparse
from collections.abc import Iterator
from random import Random

import numpy as np
import torch
from torch.nn import functional

from assistant.proofreading.keystrokes.network import NETWORK_FILE, REACHES
from dictionaries.recipes.proofreading.network_examples import NO_EDIT, TypoExamples, training_sentences, typo_examples
from dictionaries.recipes.proofreading.texts import add_arguments

Weights = dict[str, torch.Tensor]
_WIDTH, _HIDDEN = 80, 160
_CELLS_A_STEP = 4096
_RATE, _RATE_OF_MATRICES, _RATE_OF_EMBEDDING = 0.003, 0.015, 0.012
_MOMENTUM, _DECAY = 0.92, 0.02
_WARM_UP = 50


def _initial(examples: TypoExamples) -> Weights:
    weights = {
        "embedding": 0.15 * torch.randn(len(examples.traits), _WIDTH),
        "suspicion": torch.zeros(_WIDTH),
        "suspicion_bias": torch.full((1,), -3.0),
        "hidden": torch.randn(_WIDTH, _HIDDEN) / _WIDTH**0.5,
        "edits": torch.zeros(_HIDDEN, len(examples.inventory)),
        "edits_bias": torch.zeros(len(examples.inventory)),
    }
    for layer in range(len(REACHES)):
        weights[f"mix{layer}"] = torch.randn(3 * _WIDTH, _WIDTH) / (3 * _WIDTH) ** 0.5
        weights[f"bias{layer}"] = torch.zeros(_WIDTH)
        weights[f"out{layer}"] = 0.5 * torch.randn(_WIDTH, _WIDTH) / _WIDTH**0.5
    return {name: tensor.requires_grad_() for name, tensor in weights.items()}


def _losses(weights: Weights, examples: TypoExamples, cells: slice) -> torch.Tensor:
    """Of where the edits are and of which they are, each for one typo."""
    rows, edits = (torch.from_numpy(array[cells].astype(np.int64)) for array in (examples.rows, examples.edits))
    sentences: np.ndarray = np.cumsum(examples.is_end[cells]) - examples.is_end[cells]
    states = weights["embedding"].index_select(0, rows.T.flatten()).view(-1, len(rows), _WIDTH).sum(dim=0)
    for layer, reach in enumerate(REACHES):
        apart = torch.from_numpy(np.flatnonzero(sentences[reach:] != sentences[:-reach]))
        before, here, after = weights[f"mix{layer}"].chunk(3)
        mixed = torch.addmm(weights[f"bias{layer}"], states, here)
        # Rolling wraps around, which joins a few cells of each step that are not neighbours.
        mixed = mixed.addmm_(states.roll(reach, 0).index_fill_(0, apart + reach, 0), before)
        mixed = mixed.addmm_(states.roll(-reach, 0).index_fill_(0, apart, 0), after)
        states = torch.addmm(states, mixed.relu_(), weights[f"out{layer}"])
    suspicion = states @ weights["suspicion"] + weights["suspicion_bias"]
    scores = (states[edits >= 0] @ weights["hidden"]).relu() @ weights["edits"] + weights["edits_bias"]
    where = functional.binary_cross_entropy_with_logits(suspicion, (edits != NO_EDIT).float(), reduction="sum")
    which = functional.cross_entropy(scores, edits[edits >= 0], reduction="sum")
    return torch.stack((where, which)) / len(scores)


def _orthogonal(matrix: torch.Tensor) -> torch.Tensor:
    """The step of the Muon optimiser. PyTorch's own works in bfloat16, which most processors are slow at."""
    is_tall = len(matrix) > matrix.shape[1]
    found = (matrix.T if is_tall else matrix) / (matrix.norm() + 1e-7)
    for _ in range(5):
        square = found @ found.T
        found = 3.4445 * found + (-4.775 * square + 2.0315 * square @ square) @ found
    return found.T if is_tall else found


def _steps(cells: int) -> Iterator[tuple[slice, float]]:
    """The cells of each step, and the share of the full learning rate that it takes."""
    count = cells // _CELLS_A_STEP
    for step in range(count):
        first = step * _CELLS_A_STEP
        yield slice(first, first + _CELLS_A_STEP), min((step + 1) / _WARM_UP, 1, 1.3 * (1 - step / count))


def fit(examples: TypoExamples) -> Weights:
    """One pass, seeded, and on one thread."""
    torch.manual_seed(1)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    weights = _initial(examples)
    momenta = {name: torch.zeros_like(t) for name, t in weights.items() if name.startswith(("mix", "out", "hidden"))}
    rates = {name: _RATE_OF_EMBEDDING if name == "embedding" else _RATE for name in weights if name not in momenta}
    adam = torch.optim.AdamW([{"params": weights[name]} for name in rates], weight_decay=_DECAY, fused=True)
    recent = torch.zeros(2)
    for step, (cells, share) in enumerate(_steps(len(examples.rows)), 1):
        losses = _losses(weights, examples, cells)
        losses.sum().backward()
        for group, rate in zip(adam.param_groups, rates.values(), strict=True):
            group["lr"] = rate * share
        adam.step()
        adam.zero_grad()
        with torch.no_grad():
            for name, momentum in momenta.items():
                matrix, rate = weights[name], _RATE_OF_MATRICES * share
                direction = _orthogonal(momentum.mul_(_MOMENTUM).add_(matrix.grad) * _MOMENTUM + matrix.grad)
                matrix.mul_(1 - rate * _DECAY).sub_(direction, alpha=rate).grad = None
            recent += losses
        if step % 100 == 0:
            print(step, *(f"{loss / 100:.3f}" for loss in recent.tolist()), flush=True)
            recent.zero_()
    return weights


def save(weights: Weights, examples: TypoExamples) -> None:
    """The embedding takes a byte a number."""
    arrays = {name: tensor.detach().numpy() for name, tensor in weights.items()}
    embedding = arrays.pop("embedding")
    scale = np.abs(embedding).max(axis=1, keepdims=True) / 63
    removed, put = zip(*examples.inventory, strict=True)
    shapes = {name: (3, _WIDTH, _WIDTH) if name.startswith("mix") else array.shape for name, array in arrays.items()}
    arrays = {name: array.astype(np.float16).reshape(shapes[name]) for name, array in arrays.items()}
    arrays |= {"embedding": np.rint(embedding / scale).astype(np.int8), "scale": scale, "traits": examples.traits}
    np.savez_compressed(NETWORK_FILE, removed=removed, put=put, **arrays)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser)
    arguments, random = parser.parse_args(), Random(1)
    examples = typo_examples(training_sentences(arguments.data, arguments.share, random), random)
    save(fit(examples), examples)


if __name__ == "__main__":
    main()
