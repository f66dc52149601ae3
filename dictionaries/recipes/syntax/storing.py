"""Writing the parser's weights as plain arrays and tables."""

from typing import Any

import numpy as np

from assistant.knowledge.tables import SortedTable
from assistant.syntax.chunker import CHUNKER_FILE, Chunker
from assistant.syntax.hidden_cases import HIDDEN_CASES_FILE
from assistant.syntax.network import NETWORK_FILE, Network


def store_chunker(chunker: Chunker) -> None:
    used = np.flatnonzero(chunker.weights)
    np.savez_compressed(CHUNKER_FILE, steps=np.diff(used, prepend=0).astype(np.uint16), weights=chunker.weights[used])


def store_network(network: Network) -> None:
    arrays: dict[str, Any] = {name: weights.astype(np.float16) for name, weights in network.weights.items()}
    step = np.abs(network.weights["vectors"]).max() / 127
    arrays["vectors"] = np.round(network.weights["vectors"] / step).astype(np.int8)
    names = np.frombuffer("\n".join(network.vocabulary.names).encode(), np.uint8)
    np.savez(NETWORK_FILE, names=names, vector_step=step, temperature=network.temperature, **arrays)


def store_cases(weights: dict[str, list[float]]) -> None:
    SortedTable.write(HIDDEN_CASES_FILE, ([name, *values] for name, values in weights.items()))
