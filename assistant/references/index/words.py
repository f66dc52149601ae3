"""The distinct words of a vocabulary, and how alike each is to a word of a term."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist

from assistant.knowledge.vectors import frequency_rank, vector_of
from assistant.references.index.forms import form_of
from assistant.references.index.postings import Floats, Postings
from assistant.references.index.sounds import sound_of
from assistant.references.tables import FIRM, descriptor_vectors, descriptors_of, hypernyms, other_names

_RAREST_RANK = 100_000
_SYNONYM, _HYPERNYM = 0.95, 0.7
_LEAST_SOUND, _SHORTEST_SOUND = 0.66, 3


class WordMeaning(NamedTuple):
    vector: Floats
    """Of length 1, or 0 if nothing is known of the word or its characters."""
    descriptors: list[int]
    rarity: float
    """From 0.5 for the commonest word of general text to 1."""


class WordLikeness(NamedTuple):
    """Each has a row for each word asked about, with a value from 0 to 1 for every word of the vocabulary, and a last 0 for no word."""

    equal: Floats
    """The word itself, a synonym or a transliteration."""
    by_use: Floats
    by_description: Floats
    overall: Floats


@lru_cache(maxsize=1 << 12)
def meaning_of(word: str) -> WordMeaning:
    """The word's own vector, helped out by those of its descriptors, which are all that a rare word has."""
    vectors, weights = descriptor_vectors()
    descriptors = list(dict.fromkeys(descriptors_of(word)))
    vector, own, rank = unit(weights[descriptors] @ vectors[descriptors]), vector_of(word), frequency_rank(word)
    rarity = 0.5 + 0.5 * min(1, log(1 + (_RAREST_RANK if rank is None else rank)) / log(_RAREST_RANK))
    return WordMeaning(vector if own is None else unit(vector + own), descriptors, rarity)


def unit(vectors: Floats) -> Floats:
    """A vector, or each row, brought to length 1."""
    scaled: Floats = vectors / (np.sqrt((vectors * vectors).sum(axis=-1, keepdims=True)) + np.float32(1e-9))
    return scaled


def packed(vectors: Floats) -> NDArray[np.int8]:
    """Unit vectors in a byte for each dimension."""
    return np.rint(vectors * 127).astype(np.int8)


@dataclass(frozen=True)
class WordTable:
    texts: list[str]
    sounds: list[str]
    packed_vectors: NDArray[np.int8]
    rarities: Floats
    described: Postings

    @classmethod
    def of(cls, texts: Sequence[str]) -> "WordTable":
        vectors = np.zeros((len(texts), descriptor_vectors()[0].shape[1]), np.int8)
        rarities, descriptors, rows = np.zeros(len(texts), np.float32), list[int](), list[int]()
        for at, (vector, own, rarities[at]) in enumerate(map(meaning_of, texts)):
            vectors[at] = packed(vector)
            descriptors += own
            rows += [at] * len(own)
        described = Postings.of(np.array(descriptors, np.uint32), np.array(rows, np.int32), len(texts))
        return cls(list(texts), list(map(sound_of, texts)), vectors, rarities, described)

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {text: at for at, text in enumerate(self.texts)}

    @cached_property
    def vectors(self) -> Floats:
        """With a last row of zeros for no word."""
        return unit(np.pad(self.packed_vectors, ((0, 1), (0, 0))).astype(np.float32))

    def likeness(self, words: Sequence[str]) -> WordLikeness:
        """How alike each word of the table is to each of these."""
        meanings, equal = list(map(meaning_of, words)), np.stack(list(map(self._equal, words)))
        by_use = np.maximum((self.vectors @ np.column_stack([each.vector for each in meanings])).T, equal, order="C")
        by_description = np.zeros_like(equal)
        for at, (word, meaning) in enumerate(zip(words, meanings, strict=True)):
            by_description[at, :-1] = self.described.cosines(np.array(meaning.descriptors, np.uint32))
            by_description[at, self._hypernyms(word)] = _HYPERNYM
        np.maximum(by_description, equal, out=by_description)
        close = 0.6 * np.clip((by_use - 0.3) / 0.6, 0, 1) ** 2 + 0.5 * by_description
        return WordLikeness(equal, by_use, by_description, np.maximum(equal, np.minimum(close, 0.85)))

    def _hypernyms(self, word: str) -> list[int]:
        heads = (form_of(name).words[-1] for name in hypernyms(word))
        return [self.numbers[head] for head in heads if head in self.numbers]

    def _equal(self, word: str) -> Floats:
        equal = np.zeros(len(self.texts) + 1, np.float32)
        if len(sound := sound_of(word)) >= _SHORTEST_SOUND:
            rows, sounds, is_latin = self._foreign
            alike = cdist([sound], sounds, scorer=Indel.normalized_similarity, score_cutoff=_LEAST_SOUND)[0]
            # Two words in one script are spelled differently on purpose more often than not.
            equal[rows] = _SYNONYM * alike ** np.where(is_latin == word.isascii(), 4, 1.5)
        for name, firmness in other_names(word).items():
            if firmness == FIRM and (at := self.numbers.get(name.lower())) is not None:
                equal[at] = _SYNONYM
        if (at := self.numbers.get(word)) is not None:
            equal[at] = 1
        return equal

    @cached_property
    def _foreign(self) -> tuple[NDArray[np.intp], list[str], NDArray[np.bool_]]:
        rows = [at for at, sound in enumerate(self.sounds) if len(sound) >= _SHORTEST_SOUND]
        is_latin = np.array([self.texts[at].isascii() for at in rows], bool)
        return np.array(rows, np.intp), [self.sounds[at] for at in rows], is_latin
