"""Learn how kanji are read in compounds.

python -m dictionaries.recipes.readings.model DATA [SHARE [--hold-out]]

The trees learn from words that SudachiDict lacks, each judged as if the tables had never seen it. With --hold-out, a fifth
of those words is reported by a second set of trees, which is not trained on it.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from math import prod
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import lightgbm
import numpy as np
from numpy.typing import NDArray

from assistant.knowledge.tables import SortedTable
from assistant.knowledge.usage.readings import FOLDER, SOURCES, Counts, sounds_of
from assistant.morphology.parts import parts_of
from assistant.morphology.readings.alignment import KANJI, aligned
from assistant.morphology.readings.contexts import counted
from assistant.morphology.readings.features import ReadingEvidence
from assistant.morphology.readings.kanji import choices
from assistant.morphology.words import lookup
from dictionaries.recipes.boosted_trees import shipped_trees
from dictionaries.recipes.corpora import texts
from dictionaries.recipes.readings.words import ReadWord, read_words

Context = tuple[str, tuple[int, ...]]
_LONGEST_LISTED = 8
_WEIGHTS = {"labelled": 2.0, "technical": 1.0, "other": 0.5, "plain": 1.0}
# Most of EDICT's other words are everyday or literary, and unlike terms.
_OTHERS_FOR_EACH_USED = 5
_PLAIN = 3000
_KANJI_ONLY = re.compile("[一-鿿]{4,10}")
_ROUNDS = 300
_PARAMETERS = {
    "objective": "binary",
    "num_leaves": 40,
    "max_depth": 7,
    "learning_rate": 0.07,
    "feature_fraction": 0.4,
    "min_data_in_leaf": 40,
    "lambda_l2": 10,
    "max_bin": 63,
    "num_threads": 1,
    "seed": 0,
    "deterministic": True,
    "force_row_wise": True,
    "verbose": -1,
}


class ReadingExample(NamedTuple):
    word: str
    group: str
    rows: NDArray[np.float32]
    right: list[list[bool]]
    """For each kanji, for each candidate."""

    @property
    def is_held_out(self) -> bool:
        return crc32(self.word.encode()) % 5 == 0


def counts_of(words: Iterable[ReadWord]) -> dict[Context, Counts]:
    """What the words add to each context."""
    found: dict[Context, list[int]] = defaultdict(lambda: [0] * len(SOURCES))
    for each in words:
        if sounds := aligned(each.word, each.reading):
            is_labelled = each.source == "labelled"
            for context in counted([unit.surface for unit in parts_of(each.word, "A")], sounds):
                counts = found[context]
                counts[0] += 1
                counts[1] += each.is_technical or is_labelled
                counts[2] += is_labelled
    return {context: tuple(counts) for context, counts in found.items()}


def write_tables(words: Sequence[ReadWord]) -> None:
    """The counts by context, and the words that SudachiDict lacks, unless their parts leave no doubt."""
    contexts, listed = defaultdict(list), defaultdict(list)
    for (context, sounds), counts in sorted(counts_of(words).items()):
        contexts[context].append(".".join(map(str, sounds)) + "=" + ",".join(str(n) for n in counts if n))
    SortedTable.write(FOLDER / "contexts.tsv", ([context, *cells] for context, cells in contexts.items()))
    for each in words:
        if each.source != "sudachi" and len(each.word) <= _LONGEST_LISTED:
            listed[each.word].append(each.reading)
    rows = ([word, *readings] for word, readings in listed.items() if readings != [_plain_reading(word)])
    SortedTable.write(FOLDER / "words.tsv", rows)


def examples(words: Sequence[ReadWord]) -> Iterator[ReadingExample]:
    """A word with several readings is taken with its first."""
    by_word = defaultdict(list)
    for each in words:
        by_word[each.word].append(each)
    for word, every in by_word.items():
        first = every[0]
        group = "labelled" if first.source == "labelled" else "technical" if first.is_technical else "other"
        is_used = group != "other" or crc32(word.encode()) // 5 % _OTHERS_FOR_EACH_USED == 0
        is_new = is_used and all(found.pos.is_proper_noun for found in lookup(word))
        if is_new and (sounds := aligned(word, first.reading)):
            yield _example(ReadingEvidence(word, counts_of(every)), sounds, group)


def plain_examples(data: Path, known: Container[str]) -> Iterator[ReadingExample]:
    """Dictionaries list the exceptions. Most terms are just their words in a row, as these keywords are taken to be."""
    keywords = {
        keyword for text in texts(data, "abstracts") for keyword in text.keywords if _KANJI_ONLY.fullmatch(keyword)
    }
    sample = sorted(keywords, key=lambda keyword: (crc32(keyword.encode()[::-1]), keyword))
    unknown = (keyword for keyword in sample if keyword not in known and not lookup(keyword))
    for keyword, reading in islice(((each, kana) for each in unknown if (kana := _plain_reading(each))), _PLAIN):
        if sounds := aligned(keyword, reading):
            yield _example(ReadingEvidence(keyword, {}), sounds, "plain")


def _plain_reading(keyword: str) -> str | None:
    """For words of several kanji with one reading each. That is an on reading, so it is hardly ever voiced."""
    units = parts_of(keyword, "A")
    readings = ["" if unit.pos.is_proper_noun else _only_reading(unit.surface) for unit in units]
    return "".join(readings) if len(units) > 1 and all(readings) else None


@cache
def _only_reading(word: str) -> str:
    reading, *others = {each.reading for each in lookup(word) if not each.pos.is_proper_noun} or {""}
    sounds = aligned(word, reading) if not others and len(word) > 1 and KANJI.match(word) else None
    return reading if sounds and sounds_of(word[0])[sounds[0]].is_on else ""


def _example(evidence: ReadingEvidence, sounds: Sequence[int], group: str) -> ReadingExample:
    rows, right = [], []
    for at in evidence.kanji:
        candidates = evidence.candidates(at)
        rows += evidence.rows(at, candidates)
        right.append([number == sounds[at] for number in candidates])
    return ReadingExample(evidence.text, group, np.array(rows, np.float32), right)


def trained(every: Sequence[ReadingExample]) -> lightgbm.Booster:
    """Each candidate is a row, right or wrong."""
    labels = [is_right for each in every for kanji in each.right for is_right in kanji]
    weights = np.repeat([_WEIGHTS[each.group] for each in every], [len(each.rows) for each in every])
    rows = np.vstack([each.rows for each in every])
    return lightgbm.train(_PARAMETERS, lightgbm.Dataset(rows, np.array(labels), weight=weights), _ROUNDS)


def report(booster: lightgbm.Booster, every: Sequence[ReadingExample]) -> None:
    """How often whole words are right, and how that goes with their probability."""
    scores = iter(booster.predict(np.vstack([each.rows for each in every]), raw_score=True, num_threads=1))
    marks = defaultdict(list)
    for each in every:
        best = [choices(list(map(str, kanji)), [next(scores) for _ in kanji])[0] for kanji in each.right]
        marks[each.group].append((all(name == "True" for name, _ in best), prod(chance for _, chance in best)))
    for group, found in marks.items():
        right, chance = np.array(found).T
        print(f"{group}: {right.mean():.1%} of {len(right)} right")
        for least in (0.8, 0.9, 0.95, 0.97, 0.98):
            print(f"  from {least}: {(chance >= least).mean():.1%}, {right[chance >= least].mean():.1%} of them right")


def main(data: Path, share: Path = Path("/usr/share"), *, hold_out: bool = False) -> None:
    words = read_words(data, share)
    write_tables(words)
    every = [*examples(words), *plain_examples(data, {each.word for each in words})]
    shipped_trees(trained(every)).save(FOLDER / "trees.npz")
    if hold_out:
        report(trained([each for each in every if not each.is_held_out]), [each for each in every if each.is_held_out])


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:3]), hold_out="--hold-out" in sys.argv)
