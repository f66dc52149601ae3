"""The nouns at either end of a sequence of words, and the hypernym that one makes."""

from collections.abc import Sequence

from assistant.knowledge.function_nouns import function_nouns
from assistant.meaning.context.mentions import is_noun_part, text_of
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.noun_runs.runs import nominal_end, nominal_start

_LONGEST_HYPERNYM = 12
_COMMAS = ("、", "，", ",")


def last_noun(words: Sequence[Token]) -> Sequence[Token]:
    """The compound noun that ends the words, if one does."""
    return words[nominal_start(words, len(words)) :] if words and is_noun_part(words[-1]) else ()


def first_noun(words: Sequence[Token]) -> Sequence[Token]:
    """The compound noun that begins the words, after any adjectives such as 新しい or 様々な."""
    start = 0
    while start < len(words) - 1 and (following := _after_modifier(words, start)):
        start = following
    found = words[start : nominal_end(words, start)]
    return found if found and is_noun_part(found[-1]) else ()


def _after_modifier(words: Sequence[Token], start: int) -> int | None:
    word, end = words[start], nominal_end(words, start)
    if word.pos.is_adjective or word.pos.is_adnominal or word.surface in _COMMAS:
        return start + 1
    if start < end < len(words) and words[end].surface == "な":
        return end + 1
    return start + 2 if word.surface in function_nouns("quantifier") and words[start + 1].surface == "の" else None


def as_hypernym(noun: Sequence[Token]) -> str | None:
    """The noun without counts, and short enough for a heading; None if it names no kind of thing."""
    while noun and noun[-1].surface in function_nouns("after-hypernym"):
        noun = noun[:-1]
    if _is_empty(noun) or noun[-1].pos.is_numeral:
        return None
    short = _shortened(_without_count(noun))
    # What is left of 2段目 or 3番 once the count is gone.
    is_counter = len(short) == 1 and short[0].pos.is_suffix and any(word.pos.is_numeral for word in noun)
    return None if is_counter or _is_empty(short) else text_of(short)


def _is_empty(noun: Sequence[Token]) -> bool:
    return not noun or fold(text_of(noun)) in function_nouns("empty")


def _without_count(noun: Sequence[Token]) -> Sequence[Token]:
    counts = [at for at, word in enumerate(noun) if word.pos.is_numeral]
    if not counts or (counts[0] != 0 and counts[-1] != len(noun) - 2):
        return noun
    rest = noun[counts[-1] + 1 :]
    return rest[1:] if rest[0].pos.is_suffix or rest[0].pos.detail == "助数詞可能" else rest


def _shortened(noun: Sequence[Token]) -> Sequence[Token]:
    while len(noun) > 1 and (noun[0].surface in function_nouns("before-hypernym") or noun[0].pos.can_be_adverbial):
        noun = noun[1:]
    while len(noun) > 1 and len(text_of(noun)) > _LONGEST_HYPERNYM and (len(noun) > 2 or len(noun[1].surface) > 1):
        noun = noun[1:]
    while len(noun) > 2 and noun[0].pos.is_suffix:
        noun = noun[1:]
    return noun
