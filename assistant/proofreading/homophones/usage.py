"""How often words occur in contexts: in the text being checked, and in general."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from math import log
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from assistant.proofreading.homophones.contexts import (
    ABSENT,
    SLOTS,
    TOTALLED,
    context_code,
    contexts_of,
    is_counted,
    word_code,
)
from assistant.proofreading.sentence import LinkedSentence
from assistant.proofreading.word_lists import TABLES

Codes: TypeAlias = NDArray[np.uint32]
Numbers: TypeAlias = NDArray[np.floating[Any]]

GENERAL_COUNTS = TABLES / "counts.npz"
_SENTENCES_OF_PASSAGE = 8
_MOST_TOPIC_WORDS = 30
_STEPS_PER_DOUBLING = 2


class ContextCounts:
    def __init__(self, codes: Codes, counts: Numbers) -> None:
        """The codes ascend."""
        self.codes = np.append(codes, np.uint32(0xFFFFFFFF))
        self.counts = np.append(counts, 0).astype(np.float32)

    @classmethod
    def of(cls, codes: Codes) -> "ContextCounts":
        distinct, counts = np.unique(codes, return_counts=True)
        return cls(distinct, counts.astype(np.float32))

    @classmethod
    def load(cls, path: Path) -> "ContextCounts":
        with np.load(path) as file:
            gaps = np.ascontiguousarray(file["gaps"].T).view("<u4").ravel()
            return cls(
                np.cumsum(gaps, dtype=np.uint32), np.exp2(file["levels"].astype(np.float32) / _STEPS_PER_DOUBLING)
            )

    def save(self, path: Path) -> None:
        """Gaps stored byte plane by byte plane, and counts as rough logarithms, compress to under three bytes."""
        gaps = np.diff(self.codes[:-1], prepend=np.uint32(0)).astype("<u4").view(np.uint8).reshape(-1, 4)
        levels = np.rint(np.log2(self.counts[:-1]) * _STEPS_PER_DOUBLING).astype(np.uint8)
        np.savez_compressed(path, gaps=np.ascontiguousarray(gaps.T), levels=levels)

    def __getitem__(self, codes: Codes) -> Numbers:
        # Searching in ascending order stays within the processor's cache.
        order = np.argsort(codes, axis=None)
        at = np.empty(codes.shape, np.intp)
        at.flat[order] = np.searchsorted(self.codes, codes.ravel()[order])
        return np.where(self.codes[at] == codes, self.counts[at], np.float32(0))

    def count(self, word: str, context: str, salt: int = 0) -> float:
        code = np.uint32(word_code(word) ^ context_code(context) ^ salt)
        at = self.codes.searchsorted(code)
        return float(self.counts[at]) if self.codes[at] == code else 0.0


@cache
def general_counts() -> ContextCounts:
    return ContextCounts.load(GENERAL_COUNTS)


def occurrences(analyses: Iterable[LinkedSentence]) -> tuple[Codes, Codes]:
    """The code of each counted word, and a row of its contexts."""
    words, contexts = array("I"), array("I")
    for analysis in analyses:
        for at, unit in enumerate(analysis.units):
            if is_counted(unit):
                words.append(word_code(unit.lemma))
                contexts.extend(contexts_of(analysis, at, at + 1))
        analysis.forget_links()
    return np.array(words, np.uint32), np.array(contexts, np.uint32).reshape(len(words), len(SLOTS))


class TextUsage:
    """The text being checked. A sentence that is there twice counts once, or a copied typo would vouch for itself."""

    def __init__(self, analyses: Iterable[LinkedSentence]) -> None:
        self._passage_of: dict[str, int] = {}
        self._passages: list[Counter[str]] = []
        self._passages_with: dict[str, list[int]] = defaultdict(list)
        self._members = lru_cache(maxsize=1 << 14)(self._passage_set)
        words, contexts = occurrences(self._distinct(analyses))
        self.counts = ContextCounts.of((contexts ^ words[:, None])[contexts != ABSENT])
        self.totals = ContextCounts.of(contexts[:, TOTALLED].ravel())
        """How often each context occurs with any word."""

    @property
    def sentences(self) -> int:
        return len(self._passage_of)

    def in_passage(self, word: str, analysis: LinkedSentence) -> int:
        return self._passages[self._passage_of[analysis.sentence.text]][word]

    def topic_words(self, analysis: LinkedSentence) -> list[str]:
        """The telling words of the sentence, then of its passage."""
        near = [unit.lemma for unit in analysis.units if is_counted(unit)]
        words = dict.fromkeys((*near, *self._passages[self._passage_of[analysis.sentence.text]]))
        limit = len(self._passages) / 8
        return [word for word in words if 1 < len(self._passages_with[word]) < limit][:_MOST_TOPIC_WORDS]

    def topic_fit(self, word: str, topic: Sequence[str], analysis: LinkedSentence) -> float:
        """How much more often than by chance the word's other passages hold these words, as a mean logarithm."""
        members = self._members(word) & ~(1 << self._passage_of[analysis.sentence.text])
        if not members or not topic:
            return 0.0
        size, total = members.bit_count(), 0.0
        for other in topic:
            expected = size * (len(self._passages_with[other]) - 1) / len(self._passages)
            total += log(((members & self._members(other)).bit_count() + 0.3) / (expected + 0.3))
        return total / len(topic)

    def _distinct(self, analyses: Iterable[LinkedSentence]) -> Iterable[LinkedSentence]:
        document, length = None, 0
        for analysis in analyses:
            if analysis.text in self._passage_of:
                continue
            if analysis.sentence.doc != document or length == _SENTENCES_OF_PASSAGE:
                document, length = analysis.sentence.doc, 0
                self._passages.append(Counter())
            length += 1
            number, passage = len(self._passages) - 1, self._passages[-1]
            self._passage_of[analysis.text] = number
            for word in (unit.lemma for unit in analysis.units if is_counted(unit)):
                if word not in passage:
                    self._passages_with[word].append(number)
                passage[word] += 1
            yield analysis

    def _passage_set(self, word: str) -> int:
        """One bit for each passage, so that two words are compared in a single operation."""
        bits = bytearray(len(self._passages) // 8 + 1)
        for number in self._passages_with.get(word, ()):
            bits[number >> 3] |= 1 << (number & 7)
        return int.from_bytes(bits, "little")
