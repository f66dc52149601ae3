"""A small convolutional network that says where a sentence has a typo in its hiragana, and which edit undoes it."""

from functools import cache

import numpy as np

from assistant.proofreading.keystrokes.cells import Cells
from assistant.proofreading.ngrams.keys import Numbers, Positions
from assistant.proofreading.word_lists import TABLES

NETWORK_FILE = TABLES / "keystrokes-network.npz"
REACHES = (1, 2, 4, 2, 1)
"""Each layer joins a cell with the two that are so far from it."""
SWAP = "\t"
"""Stands for what an edit puts in, when that is the two characters that it takes out, the other way round."""
_CELLS_AT_ONCE = 512


def trait_rows(known: Positions, traits: Positions) -> Positions:
    """The place of each trait among the sorted known ones, which begin with a 0 for all the others."""
    distinct, numbers = np.unique(traits, return_inverse=True)
    rows = np.searchsorted(known, distinct, "right") - 1
    found: Positions = (rows * (known[rows] == distinct))[numbers].reshape(traits.shape)
    return found


class TypoNetwork:
    """Edit n takes out `removed[n]` characters from the start of a cell on, and puts in `put[n]`."""

    def __init__(self, weights: dict[str, np.ndarray]) -> None:
        self._known: Positions = weights.pop("traits").astype(np.intp)
        self.removed: Positions = weights.pop("removed").astype(np.intp)
        self.put: list[str] = weights.pop("put").tolist()
        self._weights: dict[str, Numbers] = {name: array.astype(np.float32) for name, array in weights.items()}
        self._weights["embedding"] *= self._weights["scale"]

    def states(self, cells: Cells) -> Numbers:
        """A row for each cell. No sentence bears on another."""
        rows, sentences = trait_rows(self._known, cells.traits), cells.sentences
        # Blocks that stay in the processor's cache, each with a margin of what its cells can see.
        blocks, margin = [], sum(REACHES)
        for at in range(0, len(rows), _CELLS_AT_ONCE):
            wide = slice(max(0, at - margin), at + _CELLS_AT_ONCE + margin)
            blocks.append(self._block(rows[wide], sentences[wide])[at - wide.start :][:_CELLS_AT_ONCE])
        return np.vstack(blocks)

    def _block(self, rows: Positions, sentences: Positions) -> Numbers:
        weights = self._weights
        states: Numbers = weights["embedding"][rows.T].sum(axis=0)
        for layer, reach in enumerate(REACHES):
            before, mixed, after = states @ weights[f"mix{layer}"]
            apart = np.flatnonzero(sentences[reach:] != sentences[:-reach])
            before[apart] = after[apart + reach] = 0
            mixed[reach:] += before[:-reach]
            mixed[:-reach] += after[reach:]
            mixed += weights[f"bias{layer}"]
            states += np.maximum(mixed, 0, out=mixed) @ weights[f"out{layer}"]
        return states

    def suspicion(self, states: Numbers) -> Numbers:
        """The log-odds that an edit should start at each cell, in text as full of typos as that of its training."""
        odds: Numbers = states @ self._weights["suspicion"] + self._weights["suspicion_bias"]
        return odds

    def choices(self, states: Numbers) -> Numbers:
        """The log-probability of each edit, given that one starts at the cell."""
        scores = np.maximum(states @ self._weights["hidden"], 0) @ self._weights["edits"] + self._weights["edits_bias"]
        found: Numbers = scores - np.logaddexp.reduce(scores, axis=1, keepdims=True)
        return found


@cache
def typo_network() -> TypoNetwork:
    """As shipped."""
    with np.load(NETWORK_FILE) as file:
        return TypoNetwork(dict(file))
