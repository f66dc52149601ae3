"""Whether a span begins and ends where a phrase does."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from assistant.meaning.definitions.constructions import DefinitionSite
from assistant.meaning.definitions.spans import Span, after_connectives
from assistant.model.token import Token
from assistant.morphology.words import tokenize

_NOUNS = re.compile("[一-鿿ァ-ー]+")
_COMMAS = "、，, "
_LOOK_BACK = 12


def bound_features(site: DefinitionSite, span: Span) -> Iterator[str]:
    """Its place among the candidates, what stands outside it, and the bounds of shorter ones that it takes in."""
    start, end = span
    side = "left" if start < site.term[0] else "right"
    rank = site.spans.index(span)
    yield from (f"{side}/rank={rank}", f"{side}/longest={rank == len(site.spans) - 1}")
    yield f"{site.construction}/rank={min(2, rank)}"
    yield f"then={_NOUNS.sub('N', site.text[end : end + 5])}"
    yield from _left_bound(site, start) if side == "left" else _right_bound(site, span)


def _right_bound(site: DefinitionSite, span: Span) -> Iterator[str]:
    text, (start, end) = site.text, span
    # Reference works end a definition with the bare noun, and set the topic off with a comma.
    yield f"terse={text[end : end + 1] in '。．'}/{site.phrase[0] == 0}/{text[start - 1] in _COMMAS}"
    yield from (f"followed-by={text[end : end + size]}" for size in (1, 2, 3, 4))
    yield f"{site.construction}/followed-by={text[end : end + 2]}"
    yield f"skips={start > site.spans[0][0]}"
    yield from (f"takes-in={text[other : other + 3]}" for _, other in site.spans if start < other < end)


def _left_bound(site: DefinitionSite, start: int) -> Iterator[str]:
    is_first = start <= after_connectives(site.text, 0)
    names = _joint("" if is_first else site.text[max(0, start - _LOOK_BACK) : start])
    yield from (f"preceded-by={name}" for name in names)
    yield f"{site.construction}/preceded-by={names[0]}"
    for other, _ in site.spans:
        if other > start:
            yield from (f"takes-in={name}" for name in _joint(site.text[max(0, other - _LOOK_BACK) : other]))


@lru_cache(maxsize=64)
def _joint(before: str) -> tuple[str, ...]:
    """The word that ends the text, the most general description first."""
    words = tokenize(before.rstrip(_COMMAS))
    if not words:
        return ("start",)
    last, comma = words[-1], "、" * (before[-1] in _COMMAS)
    kind = last.surface if last.pos.is_particle else last.pos.major + _is_attributive(last)
    return kind + comma, last.surface + "|", "".join(word.surface for word in words[-2:]) + "||"


def _is_attributive(word: Token) -> str:
    return "*" * (word.pos.conjugates and word.surface in (word.lemma, "な"))


def opening_features(words: Sequence[Token]) -> Iterator[str]:
    """A span that begins with its verb has lost the verb's subject."""
    particles = [word.surface for word in words if word.pos.is_particle and word.surface != "の"]
    yield f"first-particle={''.join(particles[:1])}"
    verb = next((at for at, word in enumerate(words) if word.pos.conjugates), None)
    if verb is not None:
        yield f"bare-verb={not any(word.pos.is_particle for word in words[:verb])}"
    for one, other in pairwise(words):
        if one.pos.is_particle and other.surface in _COMMAS:
            yield f"pause={one.surface}"
