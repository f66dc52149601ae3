"""The words that a process has met, each standing for itself as one character.

A passage then becomes a string with a character for each word. Any span of words is a slice, which is a cheap key
for a cache, and `str.translate` turns it into its text, its roles or its sound without a loop in Python.
"""

import re
from array import array
from collections.abc import Sequence
from itertools import chain

import numpy as np

from assistant.extraction.batch_counts import Array
from assistant.extraction.code_arrays import Numbering, as_text, code_points, fingerprints, lengths, slices
from assistant.extraction.ranking.termhood import WordOdds
from assistant.knowledge.spelling import KANJI
from assistant.model.pos import PosTag
from assistant.model.text import fold
from assistant.morphology.answered_bounds import AnsweredBounds
from assistant.morphology.noun_runs.roles import Role, Traits, traits_of
from assistant.morphology.sudachi import pos_tag
from assistant.morphology.tagging import Anatomy, anatomy, tagged
from assistant.storage.collection.index import indexed_form

_READ_OTHERWISE = re.compile(f"[{KANJI}ぁ-ゖ]")
_PLAIN_KANJI = re.compile(f"[{KANJI}]{{2,}}")


class WordCodes:
    """The lists are translation tables, by a word's character."""

    def __init__(self) -> None:
        self.surfaces: list[str] = []
        self.lengths: list[int] = []
        self.roles: list[str] = []
        self.odds = WordOdds()
        self.sounds: list[str] = []
        self.indexed: list[str] = []
        """Its shortest units as the index holds them, each followed by a space."""
        self.traits: list[Traits] = []
        """By the number of a shape. Words with equal traits have the same shape."""
        self.standard: set[str] = set()
        """The words in kanji that are known and spelled as the dictionary prefers."""
        self._shapes = array("I")
        self._shape_of: dict[Traits, int] = {}
        self._numbering = Numbering()

    def __len__(self) -> int:
        return len(self.surfaces)

    def coded(self, pieces: Sequence[str], bounds: AnsweredBounds | None = None) -> list[str]:
        """Each text with one character for each of its words."""
        words = [bounds.recut(piece, tagged(piece)) if bounds else tagged(piece) for piece in pieces]
        sizes = np.fromiter(chain.from_iterable(each.sizes for each in words), np.int64)
        pos_ids = np.fromiter(chain.from_iterable(each.pos_ids for each in words), np.int64)
        sizes, pos_ids = sizes[sizes > 0], pos_ids[sizes > 0]
        codes = self._codes_of("".join(pieces), sizes, pos_ids)
        ends = np.searchsorted(sizes.cumsum(), lengths(pieces).cumsum(), "right")
        return list(slices(as_text(codes), np.append(0, ends[:-1]), ends))

    def shapes_in(self, words: str) -> Array:
        """The number of each coded word's shape."""
        return np.frombuffer(self._shapes, np.uintc).take(code_points(words))

    def _codes_of(self, text: str, sizes: Array, pos_ids: Array) -> Array:
        ends = sizes.cumsum()
        codes, new = self._numbering.of(fingerprints(code_points(text), ends - sizes, ends) + pos_ids.astype(np.uint64))
        self._add(list(slices(text, (ends - sizes)[new], ends[new])), list(map(pos_tag, pos_ids[new].tolist())))
        return codes

    def _add(self, surfaces: list[str], tags: list[PosTag]) -> None:
        folded = list(map(fold, surfaces))
        traits = list(map(traits_of, surfaces, folded, tags))
        anatomies = list(map(_anatomy, surfaces, folded, tags, [word.role for word in traits]))
        for word in zip(surfaces, folded, traits, anatomies, strict=True):
            self._describe(*word)

    def _describe(self, surface: str, folded: str, traits: Traits, inside: Anatomy) -> None:
        if inside.is_standard and surface == folded and _PLAIN_KANJI.fullmatch(surface):
            self.standard.add(chr(len(self.surfaces)))
        self.surfaces.append(surface)
        self.lengths.append(len(surface))
        self.roles.append(str(traits.role))
        self.odds.append(folded)
        self.sounds.append(inside.sound)
        self.indexed.append(" ".join(map(indexed_form, inside.units)) + " ")
        if (shape := self._shape_of.get(traits)) is None:
            shape = self._shape_of[traits] = len(self.traits)
            self.traits.append(traits)
        self._shapes.append(shape)


def _anatomy(surface: str, folded: str, pos: PosTag, role: Role) -> Anatomy:
    """Only a word that can be part of a term is worth asking Sudachi about."""
    if role.isupper() or pos.is_noun:
        if _READ_OTHERWISE.search(folded):
            return anatomy(surface)
        if len(surface) > 4 and not folded.isascii():
            return anatomy(surface)._replace(sound=folded)
    return Anatomy([surface], folded, False)
