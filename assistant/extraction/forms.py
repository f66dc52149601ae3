"""The spelling key, sound and kind of a candidate term.

A collection has several times more candidates than words. So a candidate is cut into chunks that do not affect each
other's spelling, and each chunk is analysed once.
"""

from collections.abc import Sequence
from itertools import repeat
from typing import NamedTuple
from zlib import crc32

import numpy as np

from assistant.extraction.code_arrays import Numbering, code_points, fingerprints, lengths, slices
from assistant.extraction.kinds.by_form import unknown_parts
from assistant.extraction.kinds.variants import system_word_spelled_like
from assistant.extraction.spelling import spelling_key, tidy_parts
from assistant.extraction.word_codes import WordCodes
from assistant.knowledge.spelling import kanji_forms, words_by_key
from assistant.model.digest import digests
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.noun_runs.roles import Script
from assistant.morphology.sudachi import pieces
from assistant.morphology.tagging import is_listed

_NO_ENTRIES = Lexicon()
# The scripts that meet inside a chunk. A mark clings to anything.
_CLINGING = frozenset(
    (
        (Script.KATAKANA, Script.KATAKANA),
        (Script.LATIN, Script.LATIN),
        (Script.LONE_KANJI, Script.LONE_KANJI),
        (Script.LONE_KANJI, Script.HIRAGANA),
        (Script.HIRAGANA, Script.LONE_KANJI),
        (Script.KANJI, Script.HIRAGANA),
    )
)
_SCRIPTS = {script: number for number, script in enumerate(Script)}
_CLINGS = np.array([[(a, b) in _CLINGING or Script.MARK in (a, b) for b in Script] for a in Script])
# No text that Sudachi accepts has it.
_END = "\ud800"
# Few enough for the analyses of one step to be still remembered in the next.
_CHUNKS_AT_ONCE = 1000


class Described(NamedTuple):
    """Columns, with a row for each span."""

    keys: list[str]
    sounds: list[int]
    unknown: list[str]
    """The spans that no dictionary has, each followed by a space."""


class Forms:
    def __init__(self, vocabulary: WordCodes) -> None:
        self._vocabulary = vocabulary
        self._numbering = Numbering()
        # By a chunk's number. The last, as -1, ends a span.
        self._keys, self._unknown = [_END], [_END]

    def __len__(self) -> int:
        return len(self._keys)

    def describe(self, coded: Sequence[str]) -> Described:
        """From spans of coded words."""
        chunks = self._chunks(coded)
        keys, unknown = ("".join(map(of.__getitem__, chunks)).split(_END)[:-1] for of in (self._keys, self._unknown))
        sounds = map(str.encode, map(str.translate, coded, repeat(self._vocabulary.sounds)))
        return Described(keys, list(map(crc32, sounds)), unknown)

    def identities(self, texts: Sequence[str]) -> list[tuple[str, int, int]]:
        """Each text, such as an entry, with the numbers that stand for its key and its sound."""
        keys, sounds, _ = self.describe(self._vocabulary.coded([next(pieces(text))[1] or " " for text in texts]))
        return list(zip(texts, digests(keys), sounds, strict=True))

    def _chunks(self, coded: Sequence[str]) -> list[int]:
        """The numbers of each span's chunks, then -1."""
        words, span_ends = "".join(coded), lengths(coded).cumsum()
        scripts = [(_SCRIPTS[traits.first], _SCRIPTS[traits.last]) for traits in self._vocabulary.traits]
        firsts, lasts = np.array(scripts, np.intp).reshape(-1, 2).take(self._vocabulary.shapes_in(words), axis=0).T
        is_bound = np.ones(len(words) + 1, bool)
        is_bound[1:-1] = ~_CLINGS[lasts[:-1], firsts[1:]]
        is_bound[span_ends] = True
        starts, ends = (bounds := np.flatnonzero(is_bound))[:-1], bounds[1:]
        numbers, new = self._numbering.of(fingerprints(code_points(words), starts, ends))
        for at in range(0, len(new), _CHUNKS_AT_ONCE):
            some = new[at : at + _CHUNKS_AT_ONCE]
            self._analyse(list(slices(words, starts[some], ends[some])))
        return list(np.insert(numbers, np.searchsorted(starts, span_ends), -1).tolist())

    def _analyse(self, chunks: list[str]) -> None:
        texts = [chunk.translate(self._vocabulary.surfaces) for chunk in chunks]
        standard = self._vocabulary.standard
        others = [text for chunk, text in zip(chunks, texts, strict=True) if chunk not in standard and text.strip()]
        # Step by step, which keeps Sudachi's tables in the processor's cache.
        for text in others:
            tidy_parts(text)
        keys = dict(zip(others, map(spelling_key, others), strict=True))
        unknown = {text: "".join([part + " " for part in unknown_parts(text, _NO_ENTRIES)]) for text in others}
        for chunk, text in zip(chunks, texts, strict=True):
            is_plain = chunk in standard or text not in keys
            self._keys.insert(-1, text.strip().translate(kanji_forms()) if is_plain else keys[text])
            self._unknown.insert(-1, "" if is_plain else unknown[text])


def are_variants(texts: list[str], folded: list[str], keys: list[str], marks: list[bool]) -> list[bool]:
    """Of a system word. The first tests only spare most candidates the last."""
    by_key = words_by_key()
    return [
        (has_marks or key in by_key or (key != text and key != plain and is_listed(key)))
        and system_word_spelled_like(text, key) is not None
        for text, plain, key, has_marks in zip(texts, folded, keys, marks, strict=True)
    ]
