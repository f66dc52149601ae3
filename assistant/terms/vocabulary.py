"""The words that a process has met, each standing for itself as one character.

A passage then becomes a string with a character for each word. Any stretch of words is a slice, which is a cheap key
for a cache, and `str.translate` turns it into its text, its roles or its sound without a loop in Python.
"""

import re

from assistant.knowledge.spelling import KANJI
from assistant.model.text import fold
from assistant.morphology.tagging import anatomy, part_of_speech, tagged
from assistant.store.collection_index import indexed_form
from assistant.terms.roles import Traits, traits_of
from assistant.terms.termhood import grade_of

_READ_OTHERWISE = re.compile(f"[{KANJI}ぁ-ゖ]")
_PLAIN_KANJI = re.compile(f"[{KANJI}]{{2,}}")


class Vocabulary(dict[tuple[str, int], str]):
    """The lists are translation tables, by a word's character."""

    def __init__(self) -> None:
        super().__init__()
        self.surfaces: list[str] = []
        self.lengths: list[int] = []
        self.roles: list[str] = []
        self.grades: list[str] = []
        self.sounds: list[str] = []
        self.indexed: list[str] = []
        """Its shortest units as the index holds them, each followed by a space."""
        self.shapes: list[str] = []
        """Words with equal traits have the same character here."""
        self.traits: list[Traits] = []
        self.standard: set[str] = set()
        """The words in kanji that are known and spelled as the dictionary prefers."""
        self._shape_of: dict[Traits, str] = {}

    def coded(self, piece: str) -> str:
        return "".join(map(self.__getitem__, tagged(piece)))

    def __missing__(self, word: tuple[str, int]) -> str:
        surface, pos = word[0], part_of_speech(word[1])
        self[word] = code = chr(len(self.surfaces)) if surface else ""
        if not surface:
            return code
        folded, units = fold(surface), [surface]
        traits, sound = traits_of(surface, folded, pos), folded
        if traits.role.isupper() or pos[0] == "名詞":
            needs_reading = _READ_OTHERWISE.search(folded)
            if needs_reading or (len(surface) > 4 and not folded.isascii()):
                units, spoken, is_standard = anatomy(surface)
                sound = spoken if needs_reading else folded
                if is_standard and surface == folded and _PLAIN_KANJI.fullmatch(surface):
                    self.standard.add(code)
        self.surfaces.append(surface)
        self.lengths.append(len(surface))
        self.roles.append(traits.role)
        self.grades.append(grade_of(folded))
        self.sounds.append(sound)
        self.indexed.append(" ".join(map(indexed_form, units)) + " ")
        self.shapes.append(self._shape_of.setdefault(traits, chr(len(self._shape_of))))
        self.traits.append(traits)
        return code
