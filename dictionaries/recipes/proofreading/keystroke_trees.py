"""Rebuild dictionaries/proofreading/keystrokes.npz and keystrokes-screen.npz from typing errors made in public text.

python -m dictionaries.recipes.proofreading.keystroke_trees DATA
"""

import argparse
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

import numpy as np

from assistant.proofreading.keystrokes.edits import CharacterText, Edits
from assistant.proofreading.keystrokes.evidence import Spellings, by_characters, by_words
from assistant.proofreading.keystrokes.proposals import promising_edits
from assistant.proofreading.keystrokes.prose import prose_of
from assistant.proofreading.keystrokes.search import is_worth_analysing
from assistant.proofreading.ngrams.keys import Mask, Numbers
from assistant.proofreading.trees import forest_file
from dictionaries.recipes.boosted_trees import shipped_trees
from dictionaries.recipes.proofreading.keystroke_typos import Typist
from dictionaries.recipes.proofreading.texts import Passage, add_arguments
from dictionaries.recipes.proofreading.training import Plan, collections, grown

_TYPO_RATE = 0.6
_SENTENCES_AT_ONCE = 800
_PLAN: Plan = {
    "abstracts": ((2500, 2500), (1500, 500), (1200, 40), (300, 4)),
    "manuals": ((1500, 1500), (2600, 40), (400, 4)),
    "wikipedia": ((900, 900), (900, 20)),
    "laws": ((600, 600), (400, 20)),
}


class _Examples(NamedTuple):
    text: CharacterText
    edits: Edits
    features: Numbers
    restores: Mask


def examples(passages: list[Passage], typist: Typist, random: Random) -> Iterator[_Examples]:
    """The edits of one text, once typos have been made in it."""
    meant = [prose_of(sentence) for passage in passages for sentence in passage]
    written = [typist.mistyped(sentence, random)[1] if random.random() < _TYPO_RATE else sentence for sentence in meant]
    spellings = Spellings(written)
    for at in range(0, len(meant), _SENTENCES_AT_ONCE):
        text, edits, gains = promising_edits(written[at : at + _SENTENCES_AT_ONCE])
        starts, numbers = text.starts.tolist(), text.sentence_numbers(edits).tolist()
        restores = [
            text.text[starts[number] : start] + put + text.text[end : starts[number + 1] - 1] == meant[at + number]
            for number, (start, end, put) in zip(numbers, edits.listed(), strict=True)
        ]
        yield _Examples(text, edits, by_characters(text, edits, gains, spellings), np.array(restores, np.bool_))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser)
    random = Random(1)
    texts = list(collections(parser.parse_args(), _PLAN, random))
    typist = Typist(prose_of(passage[0]) for text in texts for passage in text if passage)
    found = [some for text in texts for some in examples(text, typist, random)]
    features, labels = np.vstack([some.features for some in found]), np.concatenate([some.restores for some in found])
    screen = grown(features, labels, 40, learning_rate=0.25, max_depth=5, max_delta_step=3)
    shipped_trees(screen).save(forest_file("keystrokes-screen"))
    kept = is_worth_analysing(np.asarray(screen.predict(features, raw_score=True, num_threads=1)))
    parts = zip(found, np.split(kept, np.cumsum([len(some.restores) for some in found])[:-1]), strict=True)
    analysed = np.vstack([by_words(some.text, some.edits.only(rows)) for some, rows in parts if rows.any()])
    shipped_trees(grown(np.hstack((features[kept], analysed)), labels[kept], 400)).save(forest_file("keystrokes"))


if __name__ == "__main__":
    main()
