"""The spelling key, sound and kind of a candidate term.

A collection has several times more candidates than words. So a candidate is cut into chunks that do not affect each
other's spelling, and each chunk is analysed once.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, pairwise
from zlib import crc32

from assistant.extraction.kinds.by_form import unknown_parts
from assistant.extraction.kinds.variants import system_word_spelled_like
from assistant.extraction.spelling import spelling_key
from assistant.extraction.word_codes import WordCodes
from assistant.knowledge.spelling import kanji_forms, words_by_key
from assistant.model.digest import digest
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.noun_runs.roles import Script, Traits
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


def _chunks_of(traits: Sequence[Traits]) -> tuple[slice, ...]:
    scripts = enumerate(((left.last, right.first) for left, right in pairwise(traits)), 1)
    cuts = [at for at, pair in scripts if pair not in _CLINGING and Script.MARK not in pair]
    return tuple(slice(start, end) for start, end in pairwise((0, *cuts, len(traits))))


class Forms:
    def __init__(self, vocabulary: WordCodes) -> None:
        self._vocabulary = vocabulary
        self._chunks = lru_cache(1 << 16)(lambda shape: _chunks_of(vocabulary.traits_in(shape)))
        self._keys: dict[str, str] = {}
        self._unknown: dict[str, str] = {}
        """For each coded chunk the spans that no dictionary has, each followed by a space."""

    def __len__(self) -> int:
        return len(self._keys)

    def describe(self, coded: Sequence[str]) -> list[tuple[str, int, str]]:
        """For each span of coded words: its key, a number for its sound, and its unknown spans."""
        shapes, sounds = self._vocabulary.shapes, self._vocabulary.sounds
        chunked = [[words[chunk] for chunk in self._chunks(words.translate(shapes))] for words in coded]
        for chunk in set(chain.from_iterable(chunked)).difference(self._keys):
            self._analyse(chunk)
        key, unknown = self._keys.__getitem__, self._unknown.__getitem__
        return [
            ("".join(map(key, chunks)), crc32(words.translate(sounds).encode()), "".join(map(unknown, chunks)))
            for words, chunks in zip(coded, chunked, strict=True)
        ]

    def identities(self, texts: Sequence[str]) -> list[tuple[str, int, int]]:
        """Each text, such as an entry, with the numbers that stand for its key and its sound."""
        described = self.describe(self._vocabulary.coded(next(pieces(text))[1] or " " for text in texts))
        return [(text, digest(key), sound) for text, (key, sound, _) in zip(texts, described, strict=True)]

    def _analyse(self, chunk: str) -> None:
        text, unknown = chunk.translate(self._vocabulary.surfaces), ""
        if chunk in self._vocabulary.standard:
            key = text.translate(kanji_forms())
        elif text.isspace():
            key = ""
        else:
            key, unknown = spelling_key(text), "".join(part + " " for part in unknown_parts(text, _NO_ENTRIES))
        self._keys[chunk], self._unknown[chunk] = key, unknown


def is_variant(text: str, key: str, has_marks: bool) -> bool:
    """Of a system word. The first tests only spare most candidates the last."""
    possible = has_marks or key in words_by_key() or (key != text and key != fold(text) and is_listed(key))
    return possible and system_word_spelled_like(text, key) is not None
