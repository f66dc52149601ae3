"""Finding typing errors. It needs nothing but the sentences, so another process can do it."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from assistant.proofreading.keystrokes.edits import CharacterText, Edits
from assistant.proofreading.keystrokes.evidence import Spellings, by_characters, by_words
from assistant.proofreading.keystrokes.proposals import promising_edits
from assistant.proofreading.keystrokes.prose import prose_of, written_span
from assistant.proofreading.ngrams.keys import Mask, Numbers
from assistant.proofreading.trees import log_odds

_SCREEN = -2.5
_KEPT = -1.0
_CHARACTERS_AT_ONCE = 40_000
PlainRepair = tuple[int, int, int, str, float]


class Repair(NamedTuple):
    """An edit of one sentence."""

    operation: int
    start: int
    end: int
    put: str
    log_odds: float


def is_worth_analysing(screened: Numbers) -> Mask:
    """By the log-odds that the cheap evidence gives an edit."""
    return screened > _SCREEN


def searcher(all_sentences: Sequence[str]) -> Callable[[Sequence[int]], list[list[PlainRepair]]]:
    """A function from a range of the sentences to the repairs of each, as plain tuples."""
    prose = list(map(prose_of, all_sentences))
    spellings = Spellings(prose)

    def search(span: Sequence[int]) -> list[list[PlainRepair]]:
        found = (some for part in _parts(prose[slice(*span)]) for some in _repairs(part, spellings))
        return [list(_as_written(*pair)) for pair in zip(all_sentences[slice(*span)], found, strict=True)]

    return search


def _as_written(sentence: str, repairs: list[PlainRepair]) -> Iterator[PlainRepair]:
    """With their offsets in the sentence itself. One that would take markup with it is dropped."""
    for operation, first, last, put, score in repairs:
        start, end = written_span(sentence, first, last)
        if end - start == last - first:
            yield operation, start, end, put, score


def _parts(sentences: Sequence[str]) -> Iterator[Sequence[str]]:
    """Small enough for their arrays to stay in the processor's cache."""
    first = size = 0
    for end, sentence in enumerate(sentences, 1):
        size += len(sentence)
        if size > _CHARACTERS_AT_ONCE or end == len(sentences):
            yield sentences[first:end]
            first, size = end, 0


def _repairs(sentences: Sequence[str], spellings: Spellings) -> list[list[PlainRepair]]:
    text, edits, gains = promising_edits(sentences)
    edits, scores = _scored(text, edits, by_characters(text, edits, gains, spellings))
    found: list[list[PlainRepair]] = [[] for _ in sentences]
    numbers = text.sentence_numbers(edits)
    rows = zip(numbers.tolist(), text.starts[numbers].tolist(), edits.operation.tolist(), scores.tolist(), strict=True)
    for (number, offset, operation, score), (start, end, put) in zip(rows, edits.listed(), strict=True):
        found[number].append((operation, start - offset, end - offset, put, score))
    return found


def _scored(text: CharacterText, edits: Edits, features: Numbers) -> tuple[Edits, Numbers]:
    rows = np.flatnonzero(is_worth_analysing(log_odds("keystrokes-screen", features)))
    if not len(rows):
        return edits.only(rows), np.zeros(0, np.float32)
    edits = edits.only(rows)
    scores = log_odds("keystrokes", np.hstack((features[rows], by_words(text, edits))))
    return edits.only(scores > _KEPT), scores[scores > _KEPT]
