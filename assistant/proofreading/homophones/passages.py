"""What a passage is about, and how well a word suits that."""

from collections.abc import Iterator, Sequence

import numpy as np

from assistant.knowledge.vectors import DIMENSIONS, vector_of
from assistant.model.token import Token
from assistant.proofreading.homophones.contexts import Contexts
from assistant.proofreading.ngrams.keys import Keys, Numbers, Positions, Series, key_of
from assistant.proofreading.ngrams.tables import ExactCounts, general_counts
from assistant.proofreading.ngrams.words import WordSequence, is_counted
from assistant.proofreading.sentence import LinkedSentence

_SENTENCES_OF_PASSAGE = 8
_HALF_WEIGHT_COUNT = 20_000
_NEAR = 3
_NO_VECTOR = np.zeros(DIMENSIONS, np.float32)


def vectors_of(words: Sequence[str]) -> Numbers:
    """A row each. It is zero for a word that has no vector."""
    rows = [_NO_VECTOR if not word or (vector := vector_of(word)) is None else vector for word in words]
    return np.array(rows, np.float32).reshape(len(words), DIMENSIONS)


class Passages:
    """A passage is a few sentences of one document."""

    def __init__(self, analyses: Sequence[LinkedSentence], sequence: WordSequence[Token], starts: Positions) -> None:
        self._sequence = sequence
        sentence = np.maximum(np.searchsorted(starts[:-1], np.arange(len(sequence.numbers)), "right") - 1, 0)
        self._passage = np.array(list(_passage_numbers(analyses)))[sentence]
        self._content = np.flatnonzero(sequence.is_content)
        self._counts = ExactCounts(self._keys(self._content, sequence.words[self._content]))
        self._vectors = vectors_of([unit.lemma * is_counted(unit) for unit in sequence.types])
        # Common words say little of the subject.
        self._weights = 1 / (1 + general_counts()[key_of(Series.WORDS, sequence.words)] / _HALF_WEIGHT_COUNT)
        weighted = self._vectors[sequence.numbers[self._content]] * self._weights[self._content, None]
        self._sums: Numbers = np.vstack((_NO_VECTOR, np.cumsum(weighted, axis=0)))

    def count(self, places: Positions, codes: Keys) -> Numbers:
        """How often each word is in the passage of each place."""
        return self._counts[self._keys(places, codes)]

    def fits(self, places: Contexts, site_of: Positions, rivals: Numbers) -> Iterator[Numbers]:
        """For a rival vector at each of `places[site_of]`: cosines of it and of what is written with their surroundings."""
        written = self._vectors[self._sequence.numbers[places.first]]
        is_whole = places.first == places.last
        yield _products(rivals, written[site_of])
        for around in self._surroundings(places, written):
            length = np.sqrt(_products(around, around)) + np.float32(0.3)
            ours = (_products(around, written) / length * is_whole)[site_of]
            theirs = _products(around[site_of], rivals) / length[site_of]
            yield from (theirs, ours, theirs - ours)

    def _surroundings(self, places: Contexts, written: Numbers) -> Iterator[Numbers]:
        """The passage, then the nearest words, each without the word in question."""
        sums, passages, passage = self._sums, self._passage[self._content], self._passage[places.first]
        first, end = np.searchsorted(passages, passage), np.searchsorted(passages, passage, "right")
        own = self.count(places.first, self._sequence.words[places.first]) * self._weights[places.first]
        yield sums[end] - sums[first] - written * own[:, None]
        before, after = np.searchsorted(self._content, places.first), np.searchsorted(self._content, places.last + 1)
        yield (
            sums[before] - sums[np.maximum(before - _NEAR, first)] + sums[np.minimum(after + _NEAR, end)] - sums[after]
        )

    def _keys(self, places: Positions, codes: Keys) -> Keys:
        return key_of(Series.PASSAGES, self._passage[places].astype(np.uint64), codes)


def _passage_numbers(analyses: Sequence[LinkedSentence]) -> Iterator[int]:
    number, document, length = -1, None, 0
    for analysis in analyses:
        if analysis.sentence.doc != document or length == _SENTENCES_OF_PASSAGE:
            number, document, length = number + 1, analysis.sentence.doc, 0
        length += 1
        yield number


def _products(first: Numbers, second: Numbers) -> Numbers:
    products: Numbers = np.einsum("ij,ij->i", first, second)
    return products
