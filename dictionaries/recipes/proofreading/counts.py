"""Rebuild dictionaries/proofreading/counts.npz: how often words occur in contexts in public text and dictionaries.

python -m dictionaries.recipes.proofreading.counts CORPUS
"""

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from assistant.model.document import Sentence
from assistant.model.pos import PosTag
from assistant.morphology.sudachi import system_dictionary
from assistant.morphology.units import units_of
from assistant.proofreading.homophones.contexts import ABSENT, IN_DICTIONARY, context_code, word_code
from assistant.proofreading.homophones.evidence import GENERAL_SLOTS
from assistant.proofreading.homophones.usage import GENERAL_COUNTS, Codes, ContextCounts, occurrences
from assistant.proofreading.sentence import LinkedSentence
from dictionaries.recipes.juman_words import read_words
from dictionaries.recipes.proofreading.texts import add_arguments, corpora


def text_codes(passages: Iterable[list[str]]) -> Codes:
    """One code for each occurrence of a word in a context."""
    words, contexts = occurrences(LinkedSentence(Sentence(text)) for passage in passages for text in passage)
    contexts = contexts[:, GENERAL_SLOTS]
    codes: Codes = (contexts ^ words[:, None])[contexts != ABSENT]
    return codes


def dictionary_codes(share: Path) -> Codes:
    codes = []
    for parts in _compounds(share):
        for at, part in enumerate(parts):
            if "\u4e00" <= part[0] <= "\u9fff":
                contexts = [
                    "*",
                    *(f"<{p}" for p in parts[at - 1 : at] if at),
                    *(f">{p}" for p in parts[at + 1 : at + 2]),
                ]
                codes += [word_code(part) ^ context_code(context) ^ IN_DICTIONARY for context in contexts]
    return np.array(codes, np.uint32)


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


def merged(codes: dict[str, Codes]) -> ContextCounts:
    """What the manuals have only once is dropped. They are ten times the other text, and all on one subject."""
    distinct, position = np.unique(np.concatenate(list(codes.values())), return_inverse=True)
    weights = np.concatenate([np.full(len(some), 0.5 if _is_manual(name) else 1) for name, some in codes.items()])
    counts = np.bincount(position, weights).astype(np.float64)
    return ContextCounts(distinct[counts >= 1], counts[counts >= 1])


def _is_manual(name: str) -> bool:
    return not name.startswith(("wikipedia", "dictionary"))


def all_codes(arguments: argparse.Namespace, texts: dict[str, list[list[str]]]) -> dict[str, Codes]:
    codes = {}
    for name in (*texts, "dictionary"):
        kept = arguments.cache and arguments.cache / f"{name}.npy"
        if kept and kept.exists():
            codes[name] = np.load(kept)
            continue
        codes[name] = text_codes(texts[name]) if name in texts else dictionary_codes(arguments.share)
        if kept:
            np.save(kept, codes[name])
    return codes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser)
    arguments = parser.parse_args()
    merged(all_codes(arguments, corpora(arguments))).save(GENERAL_COUNTS)


if __name__ == "__main__":
    main()
