"""How much a candidate looks like a term before its uses are counted. The weights are fitted on authors' keywords."""

import re
from array import array
from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from assistant.extraction.batch_counts import Array
from assistant.extraction.code_arrays import code_points, lengths
from assistant.knowledge.established import EstablishedTerms
from assistant.knowledge.termhood import ranking_weights, shape_weights, weights_of_word
from assistant.morphology.noun_runs.roles import Role

_LATIN_SHAPES = {
    "stray letter": r"[A-Za-z][ \-/][A-Za-z]{1,3}$|[A-Za-z]\d*$|[A-Za-z]{1,2}[ \-/][a-z]$",
    "command": r"[a-z][a-z0-9\-]*(?: |$)",
    "plain English": r"[A-Z]?[a-z]+(?:[ \-/][A-Za-z][a-z]*)*$",
    "symbol": r"[ -~]+$",
    "mixed": "",
}
_LATIN_SHAPE = re.compile("|".join(f"({pattern})" for pattern in _LATIN_SHAPES.values()))
_LATIN_NAMES = ("", *_LATIN_SHAPES)
_LATIN = str(Role.LATIN)
_LONG, _WORDY = 12, 7
Shape = tuple[str, int, str]


def shape_of(text: str, roles: str) -> Shape:
    """The roles of its words, its length, and what its Latin letters look like."""
    latin = _LATIN_SHAPE.match(text) if _LATIN in roles else None
    return roles, min(len(text), _LONG), _LATIN_NAMES[latin.lastindex or 0] if latin else ""


def shape_features(shape: Shape) -> list[str]:
    """The names that `shape_weights` has weights for."""
    roles, length, latin = shape
    return [
        f"words={min(len(roles), _WORDY)}",
        f"length={length}{' latin' if latin else ''}",
        f"latin={latin}",
        f"first={roles[0]}",
        f"last={roles[-1]}",
        f"roles={roles if len(roles) < 3 else 'more'}",
        f"dots={min(roles.count(Role.MIDDLE_DOT), 2)}",
    ]


@lru_cache(maxsize=1 << 16)
def _shape_weight(shape: Shape) -> float:
    weights = shape_weights()
    return sum(weights.get(name, 0) for name in shape_features(shape))


class WordOdds:
    """The weights of the words that a process has met, by their codes."""

    def __init__(self) -> None:
        self._weights = array("f")

    def append(self, folded: str) -> None:
        """Take note of the word with the next code."""
        self._weights.extend(weights_of_word(folded))

    def of(self, coded: Sequence[str], texts: Sequence[str], roles: Sequence[str]) -> Array:
        """For each candidate, the log odds of being a keyword that its words and its shape give."""
        codes = code_points("".join(coded))
        sizes = lengths(coded)
        ends = sizes.cumsum()
        places = np.ones(len(codes), np.int64)
        places[ends - sizes], places[ends - 1] = 0, 2
        weights = np.frombuffer(self._weights, np.float32).reshape(-1, 3)[codes, places]
        words = np.bincount(np.repeat(np.arange(len(sizes)), sizes), weights, len(sizes))
        odds: Array = words + np.fromiter(map(_shape_weight, map(shape_of, texts, roles)), float)
        return odds


def form_features(word_odds: Array, digests: Sequence[int], established: EstablishedTerms) -> dict[str, Array]:
    """A term that many texts use and few authors choose is a stock phrase. `digests` are those of the folded terms."""
    documents, authors = established.counts(digests)
    return {
        "form": np.ones(len(word_odds)),
        "words": word_odds,
        "background documents": np.log1p(documents),
        "background authors": np.log1p(authors),
    }


def weighted(features: Mapping[str, Array]) -> Array:
    """The sum of the features under the shipped weights. For those of `form_features`, that is the termhood."""
    weights = ranking_weights()
    return np.asarray(sum(weights[name] * values for name, values in features.items()))
