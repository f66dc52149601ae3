"""The fast path of a scan: only what it needs of each word, with no Python code run for each."""

import re
import threading
from bisect import bisect_right
from collections.abc import Iterable
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from sudachipy import Morpheme, Tokenizer

from assistant.morphology.lookalike_kana import with_katakana
from assistant.morphology.sudachi import pos_tag, system_dictionary

# Sudachi would swallow the reading in 膜厚(まくあつ) into the word before it.
_BEFORE_READING = re.compile("[(（](?<=[^ -ヿ][(（])[ぁ-ヿｦ-ﾟ]{1,4}[)）]")
_CONJUNCTION = re.compile("又は|及び|並びに|若しくは|且つ")
_of_thread = threading.local()


class Tagged(NamedTuple):
    """Adjacent words, in columns."""

    sizes: list[int]
    """In characters. A word may be empty."""
    pos_ids: list[int]


class Anatomy(NamedTuple):
    units: list[str]
    """The shortest words inside a word of Sudachi's longest kind."""
    sound: str
    is_standard: bool
    """Whether the dictionary lists every unit as a noun or affix, in this very spelling."""


def tagged(piece: str) -> Tagged:
    """The words of a text, which must be one of `sudachi.pieces`."""
    cuts = [found.start() for found in _BEFORE_READING.finditer(piece)]
    words = _tagged_apart(piece, cuts)
    return _tagged_apart(piece, sorted(cuts + more)) if (more := _missed_conjunctions(piece, words)) else words


def _tagged_apart(piece: str, cuts: list[int]) -> Tagged:
    words, tokenize = Tagged([], []), _tokenizers()[0].tokenize
    for start, end in pairwise((0, *cuts, len(piece))):
        morphemes = list(tokenize(with_katakana(piece[start:end])))
        words.sizes.extend(map(len, morphemes))
        words.pos_ids.extend(map(Morpheme.part_of_speech_id, morphemes))
    return words


def _missed_conjunctions(piece: str, words: Tagged) -> list[int]:
    """Where Sudachi took one for a noun or the end of one, as in 湖沼又は. That is right only for a word like 歯並び."""
    if not (conjunctions := list(_CONJUNCTION.finditer(piece, 1))):
        return []
    ends, missed = list(accumulate(words.sizes)), []
    for found in conjunctions:
        start, at = found.start(), bisect_right(ends, found.start())
        first, is_nominal = ends[at] - words.sizes[at], pos_tag(words.pos_ids[at]).is_nominal
        if is_nominal and (first == start or ends[at] == start + 1):
            missed.append(start)
    return missed


def anatomy(word: str) -> Anatomy:
    units, sound, is_standard = [], "", True
    for morpheme in _tokenizers()[1].tokenize(with_katakana(word)):
        if unit := morpheme.raw_surface():
            units.append(unit)
        sound += morpheme.reading_form()
        is_standard = (
            is_standard
            and unit == morpheme.normalized_form()
            and not morpheme.is_oov()
            and pos_tag(morpheme.part_of_speech_id()).is_nominal
        )
    return Anatomy(units, sound, is_standard)


def is_listed(text: str) -> bool:
    """`words.is_system_word` for a short text that Sudachi has already accepted."""
    return len(system_dictionary().lookup(text)) > 0


def are_listed(texts: Iterable[str]) -> list[bool]:
    """`is_listed` for many."""
    return list(map(bool, map(system_dictionary().lookup, texts)))


@cache
def analyser_version() -> str:
    from importlib.metadata import version

    return f"{version('sudachipy')} {version('sudachidict-core')}"


def _tokenizers() -> tuple[Tokenizer, Tokenizer]:
    if not hasattr(_of_thread, "pair"):
        make = system_dictionary().tokenizer
        _of_thread.pair = (
            make("C", fields={"pos"}),
            make("A", fields={"pos", "reading_form", "normalized_form", "split_a"}),
        )
    pair: tuple[Tokenizer, Tokenizer] = _of_thread.pair
    return pair
