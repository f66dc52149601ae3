"""The classifier of names in parentheses, from model-labelled ones. It prints cross-validated figures.

python -m dictionaries.recipes.meaning.other_names DATA
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from assistant.meaning.linear import Features
from assistant.meaning.other_names.classifier import MODELS
from assistant.meaning.other_names.features import host_features, name_features
from assistant.meaning.other_names.parentheses import Host, Parenthesis, kind_of_name, parentheses_in
from assistant.model.odds import probability
from dictionaries.recipes.meaning.fitting import (
    FOLDS,
    Choice,
    Weights,
    best,
    fit,
    fit_choice,
    log_odds,
    report,
    write_models,
)
from dictionaries.recipes.meaning.labelled import labelled_sentences

_STRENGTH = 0.3


class LabelledParenthesis(NamedTuple):
    """`right` is the place of the host, and `names` those of the items that name it."""

    parenthesis: Parenthesis
    hosts: list[Host]
    candidates: list[Features]
    right: int | None
    names: set[int]

    def host(self, weights: Weights) -> Host:
        """The labelled one, or else the likeliest."""
        return self.hosts[best(weights, self.candidates) if self.right is None else self.right]


def labelled_parentheses(data: Path) -> Iterator[LabelledParenthesis]:
    """Those that the patterns still find."""
    for sentence, (opening, length, names) in labelled_sentences(data, "other-names.tsv"):
        for parenthesis in parentheses_in(sentence):
            if len(parenthesis.left) == int(opening) and (hosts := parenthesis.hosts()):
                right = next((at for at, host in enumerate(hosts) if str(len(host.text)) == length), None)
                named = set(range(len(parenthesis.items))) if names == "all" else set(map(int, names.strip("-")))
                yield LabelledParenthesis(
                    parenthesis, hosts, [host_features(parenthesis, host) for host in hosts], right, named
                )


def train(labelled: Sequence[LabelledParenthesis]) -> dict[str, Weights]:
    """The host is chosen first, and each item is judged against it."""
    host = fit_choice([Choice(each.candidates, each.right) for each in labelled if each.right is not None], _STRENGTH)
    pairs = [
        (name_features(each.parenthesis, each.host(host), item), float(at in each.names))
        for each in labelled
        for at, item in enumerate(each.parenthesis.items)
    ]
    return {"host": host, "same": fit(pairs, _STRENGTH)}


def cross_validate(labelled: Sequence[LabelledParenthesis]) -> Iterator[tuple[LabelledParenthesis, int, int, float]]:
    """Each item's place, with the place of the chosen host and the probability that they name the same."""
    for fold in range(FOLDS):
        models = train([each for at, each in enumerate(labelled) if at % FOLDS != fold])
        for each in labelled[fold::FOLDS]:
            host = best(models["host"], each.candidates)
            for at, item in enumerate(each.parenthesis.items):
                yield (
                    each,
                    at,
                    host,
                    probability(log_odds(models["same"], name_features(each.parenthesis, each.hosts[host], item))),
                )


def main(data: Path) -> None:
    """Cross-validate, then train on all."""
    labelled = list(labelled_parentheses(data))
    judged = list(cross_validate(labelled))
    report("names", [(same, at in each.names) for each, at, _, same in judged])
    japanese = [
        (same, at in each.names)
        for each, at, _, same in judged
        if kind_of_name(each.parenthesis.items[at]) == "japanese"
    ]
    report("Japanese names", japanese)
    hosts = [host == each.right for each, at, host, _ in judged if each.names and not at and len(each.hosts) > 1]
    print(f"right host among several: {sum(hosts)} of {len(hosts)}")
    write_models(MODELS.path, train(labelled))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
