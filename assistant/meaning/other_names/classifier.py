"""Deciding which of the things in a parenthesis are other names, and of what."""

from collections.abc import Iterator
from typing import NamedTuple

from assistant.extraction.acronyms import spelled_out
from assistant.knowledge.files import DICTIONARIES
from assistant.meaning.linear import LinearModels
from assistant.meaning.other_names.features import host_features, name_features
from assistant.meaning.other_names.mismatch import is_mismatch
from assistant.meaning.other_names.parentheses import Parenthesis, kind_of_name

MODELS = LinearModels(DICTIONARIES / "meaning" / "other-names.tsv")
# An acronym whose letters the English beside it spells out.
_SPELLED_OUT = 0.97
_ONLY_OFFERED = 0.4


class NamePair(NamedTuple):
    """Two names of one thing."""

    first: str
    second: str
    probability: float


def name_pairs(parenthesis: Parenthesis, host: str | None = None, *, is_host_sure: bool = False) -> Iterator[NamePair]:
    """The glossed noun with each item, and the items with each other. `host` asks about one noun, not the likeliest."""
    hosts = parenthesis.hosts(host)
    shares = MODELS.choice("host", [host_features(parenthesis, each) for each in hosts])
    guesses = [(share, each) for share, each in zip(shares, hosts, strict=True) if host in (None, each.text)]
    same = dict.fromkeys(parenthesis.items, 0.0)
    for share, guess in sorted(guesses, key=lambda pair: -pair[0])[:1]:
        for item in parenthesis.items:
            same[item] = MODELS.probability("same", name_features(parenthesis, guess, item))
            if same[item] > _ONLY_OFFERED and is_mismatch(guess.text, item):
                same[item] = _ONLY_OFFERED
            yield NamePair(guess.text, item, same[item] * (1 if is_host_sure else share))
    for at, item in enumerate(parenthesis.items):
        for other in parenthesis.items[:at]:
            yield NamePair(other, item, _SPELLED_OUT if _spell(other, item) else min(same[item], same[other]))


def _spell(one: str, other: str) -> bool:
    short, full = sorted((one, other), key=len)
    return kind_of_name(full) == "english" and kind_of_name(short) == "acronym" and bool(spelled_out(short, full))
