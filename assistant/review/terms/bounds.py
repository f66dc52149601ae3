"""Other places where a term could begin and end."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.noun_runs.runs import is_nominal
from assistant.morphology.words import tokenize

_FURTHEST = 3
_CONTEXT = 30


def other_bounds(term: str, sentences: Sequence[str]) -> list[tuple[str, int]]:
    """Longer and shorter stretches around the term, each with the number of the sentences that have it."""
    parts = [word.surface for word in tokenize(term, mode="A")]
    shorter = ("".join(rest) for cut in range(1, len(parts)) for rest in (parts[cut:], parts[:-cut]))
    longer = (text for sentence in sentences for text in _longer(term, sentence))
    texts = dict.fromkeys(trimmed for text in (*shorter, *longer) if len(trimmed := text.strip(" ・-")) > 1)
    plain = [fold(sentence) for sentence in sentences]
    counted = [(text, sum(fold(text) in sentence for sentence in plain)) for text in texts if text != term]
    return sorted(counted, key=lambda pair: -pair[1])


def _longer(term: str, sentence: str) -> Iterator[str]:
    before, found, after = sentence.partition(term)
    if not found:
        return
    before, after = before[-_CONTEXT:], after[:_CONTEXT]
    start, end = len(before), len(before) + len(term)
    text = before + term + after
    words = tokenize(text, mode="A")
    starts = [word.start for word in _reach([word for word in reversed(words) if word.start < start])]
    ends = [word.end for word in _reach([word for word in words if word.end > end])]
    yield from (text[first:last] for first in (start, *starts) for last in (end, *ends))


def _reach(outwards: list[Token]) -> list[Token]:
    """The nouns that a term could take in, across a の or a middle dot."""
    joined = takewhile(lambda word: is_nominal(word) or word.surface in ("の", "・", "-"), outwards[:_FURTHEST])
    return [word for word in joined if is_nominal(word)]
