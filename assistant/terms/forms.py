"""The spelling key, sound and kind of a candidate term.

A collection has several times more candidates than words. So a candidate is cut into chunks that do not affect each
other's spelling, and each chunk is analysed once.
"""

from collections.abc import Sequence
from itertools import pairwise
from zlib import crc32

from assistant.knowledge.spelling import kanji_forms, words_by_key
from assistant.model.digest import digest
from assistant.model.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.sudachi import pieces
from assistant.morphology.tagging import is_listed
from assistant.terms.kinds import unknown_parts
from assistant.terms.roles import Traits
from assistant.terms.spelling import spelling_key
from assistant.terms.variants import system_word_spelled_like
from assistant.terms.vocabulary import Vocabulary

Chunks = tuple[slice, ...]

_NO_ENTRIES = Lexicon()
# The scripts that meet inside a chunk, in the letters of `Traits`. A mark clings to anything.
_CLINGING = frozenset(("kk", "ll", "11", "1h", "h1", "ch"))


def chunks_of(traits: Sequence[Traits]) -> Chunks:
    scripts = enumerate((left.last + right.first for left, right in pairwise(traits)), 1)
    cuts = [at for at, pair in scripts if pair not in _CLINGING and "m" not in pair]
    return tuple(slice(start, end) for start, end in pairwise((0, *cuts, len(traits))))


class Forms(dict[str, tuple[str, str]]):
    """For each coded chunk its key, and the stretches that no dictionary has, each followed by a space."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__()
        self._vocabulary = vocabulary

    def __missing__(self, chunk: str) -> tuple[str, str]:
        text = chunk.translate(self._vocabulary.surfaces)
        if chunk in self._vocabulary.standard:
            found = text.translate(kanji_forms()), ""
        elif text.isspace():
            found = "", ""
        else:
            found = spelling_key(text), "".join(part + " " for part in unknown_parts(text, _NO_ENTRIES))
        self[chunk] = found
        return found

    def describe(self, words: str, chunks: Chunks | None = None) -> tuple[str, int, str]:
        """The key of these coded words, a number for their sound, and their unknown stretches."""
        key = unknown = ""
        for chunk in chunks or chunks_of([self._vocabulary.traits[ord(word)] for word in words]):
            its_key, its_unknown = self[words[chunk]]
            key += its_key
            unknown += its_unknown
        return key, crc32(words.translate(self._vocabulary.sounds).encode()), unknown

    def identity(self, text: str) -> tuple[int, int]:
        """The numbers that stand for the key and the sound of any text, such as an entry."""
        key, sound, _ = self.describe(self._vocabulary.coded(next(pieces(text))[1] or " "))
        return digest(key), sound


def is_variant(text: str, key: str, has_marks: bool) -> bool:
    """Of a system word. The first tests only spare most candidates the last."""
    possible = has_marks or key in words_by_key() or (key != text and key != fold(text) and is_listed(key))
    return possible and system_word_spelled_like(text, key) is not None
