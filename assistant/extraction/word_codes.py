"""The words that a process has met, each standing for itself as one character.

A passage then becomes a string with a character for each word. Any span of words is a slice, which is a cheap key
for a cache, and `str.translate` turns it into its text, its roles or its sound without a loop in Python.
"""

import re
from collections.abc import Iterable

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


class WordCodes(dict[tuple[str, int], str]):
    """The lists are translation tables, by a word's character."""

    def __init__(self) -> None:
        super().__init__()
        self.surfaces: list[str] = []
        self.lengths: list[int] = []
        self.roles: list[str] = []
        self.odds = WordOdds()
        self.sounds: list[str] = []
        self.indexed: list[str] = []
        """Its shortest units as the index holds them, each followed by a space."""
        self.shapes: list[str] = []
        """Words with equal traits have the same character here."""
        self.traits: list[Traits] = []
        """By the character of a shape."""
        self.standard: set[str] = set()
        """The words in kanji that are known and spelled as the dictionary prefers."""
        self._shape_of: dict[Traits, str] = {}
        self._new: list[tuple[str, str, PosTag]] = []

    def coded(self, pieces: Iterable[str], bounds: AnsweredBounds | None = None) -> list[str]:
        words = (bounds.recut(piece, tagged(piece)) if bounds else tagged(piece) for piece in pieces)
        coded = ["".join(map(self.__getitem__, each)) for each in words]
        new, self._new = self._new, []
        traits = [traits_of(surface, folded, pos) for surface, folded, pos in new]
        anatomies = [_anatomy(*word, its.role) for word, its in zip(new, traits, strict=True)]
        for (surface, folded, _), its, inside in zip(new, traits, anatomies, strict=True):
            self._describe(surface, folded, its, inside)
        return coded

    def __missing__(self, word: tuple[str, int]) -> str:
        surface, pos_id = word
        self[word] = code = chr(len(self.surfaces) + len(self._new)) if surface else ""
        if surface:
            self._new.append((surface, fold(surface), pos_tag(pos_id)))
        return code

    def _describe(self, surface: str, folded: str, traits: Traits, inside: Anatomy) -> None:
        if inside.is_standard and surface == folded and _PLAIN_KANJI.fullmatch(surface):
            self.standard.add(chr(len(self.surfaces)))
        self.surfaces.append(surface)
        self.lengths.append(len(surface))
        self.roles.append(traits.role)
        self.odds.append(folded)
        self.sounds.append(inside.sound)
        self.indexed.append(" ".join(map(indexed_form, inside.units)) + " ")
        if (shape := self._shape_of.get(traits)) is None:
            shape = self._shape_of[traits] = chr(len(self.traits))
            self.traits.append(traits)
        self.shapes.append(shape)

    def traits_in(self, shape: str) -> list[Traits]:
        return [self.traits[ord(word)] for word in shape]


def _anatomy(surface: str, folded: str, pos: PosTag, role: Role) -> Anatomy:
    """Only a word that can be part of a term is worth asking Sudachi about."""
    if role.isupper() or pos.is_noun:
        if _READ_OTHERWISE.search(folded):
            return anatomy(surface)
        if len(surface) > 4 and not folded.isascii():
            return anatomy(surface)._replace(sound=folded)
    return Anatomy([surface], folded, False)
