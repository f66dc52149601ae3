"""Sentences full of made typos, as the cells that the network is trained on."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Prefix

from assistant.model.sentences import split_sentences
from assistant.morphology.units import units_of
from assistant.proofreading.keystrokes.cells import cells_of
from assistant.proofreading.keystrokes.network import SWAP, trait_rows
from assistant.proofreading.keystrokes.prose import prose_of
from assistant.proofreading.ngrams.keys import Mask, Positions
from dictionaries.recipes.corpora import Corpus, texts
from dictionaries.recipes.proofreading.keystroke_typos import Typist, Typo
from dictionaries.recipes.proofreading.polite import polite
from dictionaries.recipes.proofreading.texts import is_set_aside, manuals

NO_EDIT, RARE_EDIT = -2, -1
_CHARACTERS: dict[Corpus, int] = {"abstracts": 17_000_000, "wikipedia": 5_000_000, "laws": 1_200_000}
_TIMES_FOR_MANUALS = 3
_SENTENCES = 500_000
_MADE_POLITE = 0.3
_CHARACTERS_A_TYPO = 24
_APART = 6
_SAMPLE = 20_000
_SENTENCES_AT_ONCE = 20_000
_TRAITS_KEPT = 14_000
_LEAST_OF_AN_EDIT = 40


class TypoExamples(NamedTuple):
    """`rows`, `is_end` and `edits` have a row for each cell."""

    traits: Positions
    inventory: list[tuple[int, str]]
    rows: NDArray[np.int16]
    is_end: Mask
    edits: NDArray[np.int16]
    """The place in the inventory of the edit that starts there."""


def training_sentences(data: Path, share: Path, random: Random) -> list[str]:
    """Counted text only, so that the trees can learn how far to trust the network on other text."""
    found = [prose_of(sentence) for passage in manuals(share, counted=True) for sentence in passage]
    found *= _TIMES_FOR_MANUALS
    for corpus in _CHARACTERS:
        found += _sample(data, corpus, random)
    random.shuffle(found)
    return [sentence for sentence in found if sentence][:_SENTENCES]


def _sample(data: Path, corpus: Corpus, random: Random) -> Iterator[str]:
    lines = [line for text in texts(data, corpus) if not is_set_aside(text) for line in text.text.split("\n")]
    random.shuffle(lines)
    size = 0
    for line in lines * 2:
        if (size := size + len(line)) > _CHARACTERS[corpus]:
            return
        sentences = [prose_of(sentence.text) for sentence in split_sentences(line)]
        yield from map(polite, sentences) if corpus != "laws" and random.random() < _MADE_POLITE else sentences


def _with_typos(meant: str, typist: Typist, random: Random) -> tuple[str, list[tuple[int, tuple[int, str]]]]:
    """The sentence as typed, and each edit that repairs it with its offset."""
    typos: list[Typo] = []
    for _ in range(int(2 * random.random() * len(meant) / _CHARACTERS_A_TYPO + random.random())):
        typo = typist.typo(meant, random)[1]
        if typo and all(abs(typo.start - other.start) >= _APART for other in typos):
            typos.append(typo)
    written, edits = meant, []
    for typo in sorted(typos):
        shift = len(written) - len(meant)
        start, edit = _repair(typo, meant)
        edits.append((start + shift, edit))
        written = Typo(typo.start + shift, typo.end + shift, typo.typed).made_in(written)
    return written, edits


def _repair(typo: Typo, meant: str) -> tuple[int, tuple[int, str]]:
    """Of several edits with the same result, the last."""
    rest = meant[typo.end : typo.end + 3]
    wrong, right = typo.typed + rest, meant[typo.start : typo.end] + rest
    head = Prefix.similarity(wrong, right)
    tail = Prefix.similarity(wrong[head:][::-1], right[head:][::-1])
    removed, put = wrong[head : len(wrong) - tail], right[head : len(right) - tail]
    return typo.start + head, (len(removed), SWAP if len(put) == 2 and put == removed[::-1] else put)


def _batches(sentences: Sequence[str], random: Random) -> Iterator[tuple[Positions, Mask, dict[int, tuple[int, str]]]]:
    typist = Typist(sentences[:_SAMPLE], hiragana_only=True)
    for first in range(0, len(sentences), _SENTENCES_AT_ONCE):
        typed = [_with_typos(sentence, typist, random) for sentence in sentences[first : first + _SENTENCES_AT_ONCE]]
        cells, starts = (
            cells_of(units_of(text) for text, _ in typed),
            np.cumsum([0, *(len(text) + 1 for text, _ in typed)]),
        )
        edits = {
            start + at: edit for start, (_, some) in zip(starts.tolist(), typed, strict=False) for at, edit in some
        }
        # An edit inside a cell, where a lost particle has joined two words, cannot be learned.
        rows = np.flatnonzero(np.isin(cells.offsets, list(edits)))
        places = zip(rows.tolist(), cells.offsets[rows].tolist(), strict=True)
        yield cells.traits.astype(np.uint32), cells.is_end, {row: edits[offset] for row, offset in places}


def typo_examples(sentences: Sequence[str], random: Random) -> TypoExamples:
    """With the commonest traits, and the edits that are not rare."""
    batches = list(_batches(sentences, random))
    distinct, counts = np.unique(np.concatenate([traits for traits, _, _ in batches[:12]]), return_counts=True)
    known = np.r_[0, np.sort(distinct[np.argsort(-counts, kind="stable")[:_TRAITS_KEPT]])]
    frequency = Counter(edit for _, _, edits in batches for edit in edits.values())
    numbers = {edit: at for at, edit in enumerate(sorted(e for e, n in frequency.items() if n >= _LEAST_OF_AN_EDIT))}
    labels = [np.full(len(is_end), NO_EDIT, np.int16) for _, is_end, _ in batches]
    for some, (_, _, edits) in zip(labels, batches, strict=True):
        some[list(edits)] = [numbers.get(edit, RARE_EDIT) for edit in edits.values()]
    rows = np.vstack([trait_rows(known, traits).astype(np.int16) for traits, _, _ in batches])
    return TypoExamples(known, list(numbers), rows, np.concatenate([b[1] for b in batches]), np.concatenate(labels))
