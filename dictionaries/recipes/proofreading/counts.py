"""Rebuild dictionaries/proofreading/ngrams.npy: counts of characters, words and word classes in public text.

python -m dictionaries.recipes.proofreading.counts DATA
"""

import argparse
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np

from assistant.model.pos import PosTag
from assistant.morphology.homophones import KANJI
from assistant.morphology.sudachi import system_dictionary
from assistant.morphology.units import units_of
from assistant.proofreading.keystrokes.prose import prose_of
from assistant.proofreading.ngrams.characters import points_of, symbols_of
from assistant.proofreading.ngrams.keys import ABSENT, Keys, Numbers, Positions, Series, codes_of, key_of
from assistant.proofreading.ngrams.language_model import ngram_keys
from assistant.proofreading.ngrams.tables import GENERAL_COUNTS, GeneralCounts
from assistant.proofreading.ngrams.words import TaggedWord, WordSequence, sequence_of
from dictionaries.recipes.corpora import CORPORA, Corpus, WordType, texts, tokenized
from dictionaries.recipes.juman_words import read_words
from dictionaries.recipes.proofreading.texts import add_arguments, is_set_aside, manuals

_BUCKETS = 800_000
# The least count that is kept, for each array of keys in turn. Typos in the public text itself stay below these.
_LEAST_OF_CHARACTERS = (1, 2, 3, 6, 12, 24)
_LEAST_OF_CLASSES = (1, 2, 3, 5, 9)
_LEAST_OF_WORDS = (2, 3, 5, 6, 4)
_WEIGHT_OF_MANUALS = 2
"""They are nearly all the polite prose that there is."""


def counted_text(data: Path, share: Path) -> tuple[WordSequence[TaggedWord], str]:
    """All the text that is counted, as short units and as prose."""
    sentences = [sentence for passage in manuals(share, counted=True) for sentence in passage]
    of_manuals = sequence_of(map(units_of, sentences))[0]
    types: list[TaggedWord] = list(of_manuals.types)
    numbers, written = [of_manuals.numbers] * _WEIGHT_OF_MANUALS, sentences * _WEIGHT_OF_MANUALS
    for corpus in CORPORA:
        all_texts = list(texts(data, corpus))
        is_counted = [not is_set_aside(text) for text in all_texts]
        written += [text.text for text, kept in zip(all_texts, is_counted, strict=True) if kept]
        more, units = _short_units(data, corpus, is_counted)
        numbers.append(units + len(types))
        types += more
    return WordSequence(types, np.concatenate([*numbers, of_manuals.numbers[:2]])), "\n".join(map(prose_of, written))


def _short_units(data: Path, corpus: Corpus, is_counted: list[bool]) -> tuple[list[WordType], Positions]:
    found = tokenized(data, corpus)
    tokens = found.tokens[np.repeat(is_counted, np.diff(found.starts))]
    units = [word.units or (number,) for number, word in enumerate(found.types)]
    sizes = np.array([len(some) for some in units])
    flat, lengths = np.array([unit for some in units for unit in some]), sizes[tokens]
    shift = (np.cumsum(sizes) - sizes)[tokens] - (np.cumsum(lengths) - lengths)
    return found.types, flat[np.repeat(shift, lengths) + np.arange(lengths.sum())]


def compound_keys(share: Path) -> Iterator[Keys]:
    """The parts of the dictionaries' compounds that have kanji, alone and in pairs."""
    compounds = list(_compounds(share))
    yield key_of(Series.COMPOUNDS, codes_of(part for parts in compounds for part in parts if KANJI.match(part)))
    pairs = [pair for parts in compounds for pair in pairwise(parts) if any(map(KANJI.match, pair))]
    yield key_of(Series.COMPOUNDS, *map(codes_of, zip(*pairs, strict=True)))


def _compounds(share: Path) -> Iterator[list[str]]:
    """Sudachi's common compounds and Wikipedia's headwords. Names of people, places and firms are left out."""
    seen = set()
    for entry in system_dictionary().entries():
        word, pos = entry.surface(), PosTag(*entry.part_of_speech())
        if pos.is_noun and not pos.is_proper_noun and word not in seen and word == entry.normalized_form():
            seen.add(word)
            if len(parts := [part.surface() for part in entry.split("A", add_single=False)]) > 1:
                yield parts
    for found in read_words(share / "juman" / "wikipediadic" / "Wikipedia.dic"):
        if found.subpos in ("普通名詞", "サ変名詞") and (word := found.spellings[0]) not in seen:
            seen.add(word)
            yield [unit.lemma for unit in units_of(word)]


def frequent(arrays: Iterable[Keys], leasts: Iterable[int]) -> Iterator[tuple[Keys, Numbers, Numbers]]:
    """The keys that are kept, their counts, and how far each is above its limit."""
    for keys, least in zip(arrays, leasts, strict=True):
        distinct, counts = np.unique(keys, return_counts=True)
        kept = (counts >= least) & (distinct != ABSENT)
        print(f"{kept.sum():,} of {len(distinct):,} occur {least} times or more", flush=True)
        yield distinct[kept], counts[kept].astype(np.float32), (counts[kept] / least).astype(np.float32)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser)
    arguments = parser.parse_args()
    sequence, text = counted_text(arguments.data, arguments.share)
    found = [
        *frequent(ngram_keys(Series.CHARACTERS, symbols_of(points_of(text))), _LEAST_OF_CHARACTERS),
        *frequent(ngram_keys(Series.CLASSES, sequence.classes), _LEAST_OF_CLASSES),
        *frequent(sequence.keys(), _LEAST_OF_WORDS),
        *frequent(compound_keys(arguments.share), (1, 1)),
    ]
    keys, counts, worth = (np.concatenate(column) for column in zip(*found, strict=True))
    GeneralCounts.of(keys, counts, worth, _BUCKETS).save(GENERAL_COUNTS)


if __name__ == "__main__":
    main()
