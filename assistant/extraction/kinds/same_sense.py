"""Whether two wordings of an abbreviation's long form may mean the same. In doubt, they do."""

import re
from functools import lru_cache

from assistant.extraction.spelling import spelling_key, standard_spelling
from assistant.knowledge.synonyms import synonyms_of
from assistant.model.text import fold, has_japanese
from assistant.morphology.parts import parts_of

_ENGLISH_WORD = re.compile("[a-z]{3,}")
_STEM = 5
_ALIKE_IN_JAPANESE = 0.6
_ALIKE_IN_ENGLISH = 0.8


def is_same_sense(one: str, other: str) -> bool:
    """For two wordings in one language."""
    from rapidfuzz.distance import LCSseq

    if has_japanese(one) != has_japanese(other):
        return False
    a, b = spelling_key(one), spelling_key(other)
    if min(len(a), len(b)) > 2 and (a in b or b in a):
        return True
    if not has_japanese(one):
        return LCSseq.normalized_similarity(a, b) >= _ALIKE_IN_ENGLISH
    if LCSseq.similarity(a, b) >= _ALIKE_IN_JAPANESE * max(len(a), len(b)):
        return True
    return _share_matched(one, other) > 0.5 and _share_matched(other, one) > 0.5


def could_be_original(one: str, other: str) -> bool:
    """For English and Japanese, in either order: whether the dictionary translates most words of one as the other's."""
    if has_japanese(one) == has_japanese(other):
        return False
    japanese, english = (one, other) if has_japanese(one) else (other, one)
    wanted = _stems(english)
    offered = {stem for word in _words(japanese) for alike in _alike(word) for stem in _stems(alike)}
    return 2 * len(wanted & offered) > len(wanted)


def _share_matched(one: str, other: str) -> float:
    words, others = _words(one), _words(other)
    return sum(any(_alike(word) & _alike(another) for another in others) for word in words) / max(len(words), 1)


def _stems(english: str) -> set[str]:
    return {word[:_STEM] for word in _ENGLISH_WORD.findall(fold(english))} - {"the", "and", "for"}


@lru_cache(maxsize=1 << 12)
def _words(text: str) -> list[str]:
    return [standard_spelling(part) for part in parts_of(text, "A") if len(part.surface) > 1]


@lru_cache(maxsize=1 << 12)
def _alike(word: str) -> frozenset[str]:
    return frozenset(map(fold, (word, *synonyms_of(word))))
