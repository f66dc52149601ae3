"""What was learned about compounds: how often words join, and the weights of the two models."""

import mmap
from array import array
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING
from zlib import crc32

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.relations import CASES
from assistant.knowledge.tables import SortedTable, read_rows

if TYPE_CHECKING:
    from assistant.knowledge.boosted_trees import BoostedTrees
    from assistant.knowledge.usage.case_network import CaseNetwork

FOLDER = DICTIONARIES / "structure"
_COUNTS_FILE = FOLDER / "counts.bin"
_COUNT_BITS = 4
_STEP_MASK = (1 << _COUNT_BITS) - 1
# Small counts are exact, large ones rounded down.
_STEPS = (1, 2, 3, 4, 5, 7, 10, 15, 25, 40, 70, 120, 200, 400, 800, 1600)


def _slot(key: str) -> int:
    return crc32(key.encode(errors="replace")) & ~_STEP_MASK


def write_counts(path: Path, counts: Mapping[str, int]) -> None:
    """Sorted 32-bit words, each a key's checksum and its count. As text they would take five times the room."""
    steps = {_slot(key): bisect_left(_STEPS, count + 1) - 1 for key, count in sorted(counts.items())}
    path.write_bytes(array("I", sorted(slot | step for slot, step in steps.items())).tobytes())


@cache
def _counts(path: Path) -> memoryview:
    with path.open("rb") as file:
        return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)).cast("I")


@lru_cache(maxsize=65_536)
def compound_count(key: str) -> int:
    """In how many different compounds this occurs: "a b" side by side, "a>b" anywhere before the last word b,
    "^a" first, "a$" last, "-a-" inside. "=ab" is the number of sources that list it as a whole,
    and "a する" marks a verbal noun."""
    return count_in(_COUNTS_FILE, key)


def count_in(path: Path, key: str) -> int:
    """From a file that `write_counts` wrote. About one absent key in 250 is mistaken for another."""
    counts, slot = _counts(path), _slot(key)
    at = bisect_left(counts, slot)
    return _STEPS[counts[at] & _STEP_MASK] if at < len(counts) and counts[at] & ~_STEP_MASK == slot else 0


def count_keys(words: Sequence[str]) -> set[str]:
    """The keys to which one compound adds."""
    pairs = (f"{a} {b}" for a, b in pairwise(words))
    distant = (f"{a}>{words[-1]}" for a in words[:-2])
    inside = (f"-{word}-" for word in words[1:-1])
    return {*pairs, *distant, *inside, f"^{words[0]}", f"{words[-1]}$"}


def branching_keys(words: Sequence[str], listed: Callable[[str], int]) -> set[str]:
    """A compound of three words hints at its own tree: its Left pair is listed, or its Right, Both or Neither."""
    if len(words) != 3:
        return set()
    a, b, c = words
    left, right = listed(f"={a}{b}") > 0, listed(f"={b}{c}") > 0
    hint = "NRLB"[2 * left + right]
    pairs = [f"{hint}12 {a} {b}"] * left + [f"{hint}23 {b} {c}"] * right
    return {*pairs, *(f"{hint}{at} {word}" for at, word in enumerate(words, 1) if left != right)}


@cache
def linear_weights(model: str) -> dict[str, float]:
    """By feature, for `brackets` or for the bounds of `loanwords`."""
    return {feature: float(weight) for feature, weight in read_rows(FOLDER / f"{model}.tsv")}


@cache
def _trees(name: str) -> "BoostedTrees":
    from assistant.knowledge.boosted_trees import BoostedTrees

    return BoostedTrees.load(FOLDER / f"{name}.npz")


def join_scores(joins: Sequence[Mapping[str, float]]) -> list[float]:
    """For the features of each join, the mean of a linear model and of boosted decision trees."""
    weight_of = linear_weights("brackets").get
    linear = (sum(weight_of(name, 0.0) * value for name, value in join.items()) for join in joins)
    return [(one + other) / 2 for one, other in zip(linear, _trees("brackets").score_named(joins), strict=True)]


@cache
def _case_network() -> "CaseNetwork":
    from assistant.knowledge.usage.case_network import CaseNetwork

    return CaseNetwork.load(FOLDER / "case-network.npz")


def case_chances(noun: str, verb: str, features: Mapping[str, float]) -> dict[str | None, float]:
    """The probability of each case between a noun and a verbal noun: the mean of boosted trees and a network."""
    by_trees, by_network = _trees("cases").chances(features, len(CASES)), _case_network().chances(noun, verb, features)
    return {case: (one + other) / 2 for case, one, other in zip(CASES, by_trees, by_network, strict=True)}


@cache
def _relation_table() -> SortedTable:
    return SortedTable(FOLDER / "relations.tsv")


@lru_cache(maxsize=16_384)
def relation_weights(feature: str) -> tuple[tuple[str, float], ...]:
    """What the feature adds to single case frames, and to groups of them."""
    cells = (cell.partition("=") for cell in _relation_table().get(feature) or ())
    return tuple((name, float(weight)) for name, _, weight in cells)


@cache
def word_list(name: str) -> frozenset[str]:
    return frozenset(word for kind, words in read_rows(FOLDER / "words.tsv") if kind == name for word in words.split())


@cache
def affix_wordings() -> dict[str, list[str]]:
    """By affix, with a hyphen on the side of its stem: how it reads with a noun, a verb and an adjective."""
    rows = read_rows(FOLDER / "affixes.tsv")
    return {affix: (forms + forms[:1] * 2)[:3] for affixes, *forms in rows for affix in affixes.split()}


@cache
def free_nouns() -> dict[str, str]:
    """The word to say for one that only occurs in compounds: 部屋 for 室."""
    return dict(pair.partition("=")[::2] for pair in word_list("bound"))
