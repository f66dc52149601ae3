"""Rebuild dictionaries/proofreading/homophones.npz from wrong conversions made in public text.

python -m dictionaries.recipes.proofreading.homophone_trees DATA
"""

import argparse
from collections.abc import Iterator
from random import Random

import numpy as np

from assistant.proofreading.homophones import evidence
from assistant.proofreading.homophones.candidates import ConversionCandidates
from assistant.proofreading.ngrams.keys import Mask, Numbers
from assistant.proofreading.ngrams.usage import TextUsage
from assistant.proofreading.sentence import LinkedSentence
from assistant.proofreading.trees import forest_file
from dictionaries.recipes.boosted_trees import shipped_trees
from dictionaries.recipes.proofreading.conversion_typos import with_typos
from dictionaries.recipes.proofreading.texts import Passage, add_arguments
from dictionaries.recipes.proofreading.training import Plan, collections, grown

_TYPO_RATE = 0.5
_DRAWS = 2
"""Each text is used so often, with other typos."""
_SENTENCES_AT_ONCE = 2000
_PLAN: Plan = {
    "abstracts": ((5000, 2500), (2000, 500), (1500, 30), (500, 1)),
    "manuals": ((1200, 1200), (1200, 30), (200, 1)),
    "wikipedia": ((1000, 1000), (600, 20), (200, 1)),
    "laws": ((600, 600), (400, 20)),
}


def examples(passages: list[Passage], random: Random) -> Iterator[tuple[Numbers, Mask, list[int]]]:
    """Features, whether each row restores the text, and the directions of the features."""
    sentences = with_typos(passages, _TYPO_RATE, random)
    analyses = [LinkedSentence(sentence) for sentence, _ in sentences]
    usage = TextUsage(analyses)
    for at in range(0, len(analyses), _SENTENCES_AT_ONCE):
        candidates = ConversionCandidates(analyses[at : at + _SENTENCES_AT_ONCE])
        counted = evidence.count(candidates, usage)
        numbers = candidates.starts.searchsorted(counted.places.first, "right") - 1 + at
        restores = np.zeros(len(numbers), np.bool_)
        for row, (number, rival) in enumerate(zip(numbers.tolist(), counted.pairs.rival.tolist(), strict=True)):
            if (surface := candidates.rivals[rival].surface) in (meant := sentences[number][1]):
                site = candidates.site(counted.pairs.site[row])
                restores[row] = site.window(surface, len(site.analysis.units))[0] == meant
        features, directions = evidence.features(counted, usage)
        yield features, restores, directions


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser)
    random = Random(1)
    texts = list(collections(parser.parse_args(), _PLAN, random)) * _DRAWS
    found = (some for text in texts for some in examples(text, random))
    features, labels, directions = zip(*found, strict=True)
    booster = grown(
        np.vstack(features), np.concatenate(labels), 450, monotone_constraints=directions[0], max_delta_step=4
    )
    shipped_trees(booster).save(forest_file("homophones"))


if __name__ == "__main__":
    main()
