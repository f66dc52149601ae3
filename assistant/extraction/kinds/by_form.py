"""The kinds of unknown word that show in a term's form. Kind 0 needs its sentences: see `new_senses`."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from assistant.extraction.kinds.variants import entry_spelled_like, system_word_spelled_like
from assistant.extraction.spelling import tidy_parts
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, is_katakana
from assistant.model.token import Token
from assistant.morphology.noun_runs.roles import makes_compounds
from assistant.morphology.words import is_system_word, lookup

_LONGEST_ENTRY_IN_PARTS = 6
_LONGEST_COMPOUND = 40


def kind_of(term: str, lexicon: Lexicon) -> int | None:
    """None for a known word, 1 for a variant of one, 2 for a compound of known parts, 3 with an unknown part."""
    folded = fold(term)
    if lexicon.is_label(folded) or is_system_word(folded):
        return None
    if entry_spelled_like(term, lexicon) or system_word_spelled_like(term):
        return 1
    return 3 if len(tidy_parts(term)) == 0 or unknown_parts(term, lexicon) else 2


def unknown_parts(term: str, lexicon: Lexicon) -> list[str]:
    """The spans of the tidied term that are in no dictionary, though Sudachi may cut them into known scraps."""
    parts = tidy_parts(term)
    unknown = set(_unknown_places(parts, lexicon))
    if unknown and lexicon:
        unknown -= set(_places_in_entries(parts, lexicon))
    spans: list[str] = []
    for at in sorted(unknown):
        spans.append((spans.pop() if at - 1 in unknown else "") + parts[at].surface)
    return spans


def _unknown_places(parts: list[Token], lexicon: Lexicon) -> Iterator[int]:
    for at, part in enumerate(parts):
        if _is_unknown(part) and not (is_katakana(part.surface) and joins_known_words(part.surface, lexicon)):
            yield at
    for at, (left, right) in enumerate(pairwise(parts)):
        if _are_scraps(left, right):
            yield from (at, at + 1)


@lru_cache(maxsize=1 << 16)
def _is_unknown(part: Token) -> bool:
    text = part.surface
    if part.pos.is_numeral or not any(map(str.isalpha, text)):
        return False
    if part.is_oov:
        return not is_system_word(text) and not system_word_spelled_like(text)
    if len(text) == 1 and text.isascii():
        return True
    # Sudachi lists single kanji and kana as symbols, and takes kana that it cannot place for interjections.
    return part.pos.is_symbol or part.pos.is_punctuation or part.pos.is_space or part.pos.major == "感動詞"


def _are_scraps(left: Token, right: Token) -> bool:
    a, b = left.surface, right.surface
    if len(a) == len(b) == 1 and a.isalpha() and b.isalpha():
        return _make_one_word(left, right)
    if a.isascii() and b.isascii():
        return a.isalpha() and b.isalnum()
    return is_katakana(a[-1]) and is_katakana(b[0]) and (_is_fragment(left) or _is_fragment(right))


def _make_one_word(left: Token, right: Token) -> bool:
    """Two lone kanji are a word that the dictionary lacks (膜厚), unless one of them is an affix or a number."""
    are_nouns = all(part.pos.is_noun and not part.pos.is_numeral for part in (left, right))
    return are_nouns or (left.pos.is_prefix and right.pos.is_prefix)


@lru_cache(maxsize=1 << 16)
def _is_fragment(part: Token) -> bool:
    """Katakana that is in the dictionary by chance: a short name, or a syllable or two."""
    text = part.surface
    return is_katakana(text) and text != "・" and len(text) <= 3 and not part.is_oov and not _is_loanword(text)


@lru_cache(maxsize=1 << 16)
def _is_loanword(text: str) -> bool:
    return len(text) > 1 and any(
        makes_compounds(word.pos)
        and not word.pos.is_person_name
        and (
            len(text) > 2
            or (not word.pos.is_proper_noun and is_katakana(word.normalized) and bool(word.synonym_groups))
        )
        for word in lookup(text)
    )


def joins_known_words(run: str, lexicon: Lexicon) -> bool:
    """Sudachi makes one unknown word of katakana with a short word in it, such as シングルセル."""
    if len(run) > _LONGEST_COMPOUND:
        return False
    # For each place that known words reach, the fewest short ones on the way. Several would fit any word.
    shorts = {0: 0}
    for start in range(len(run)):
        if start in shorts:
            for end in range(start + 2, len(run) + 1):
                piece = run[start:end]
                if piece in lexicon.known_keys or _is_loanword(piece):
                    count = shorts[start] + (len(piece) < 4 and piece not in lexicon.known_keys)
                    shorts[end] = min(count, shorts.get(end, count))
    return shorts.get(len(run), 2) <= 1


def _places_in_entries(parts: list[Token], lexicon: Lexicon) -> Iterator[int]:
    for first in range(len(parts)):
        for end in range(first + 1, min(first + _LONGEST_ENTRY_IN_PARTS, len(parts)) + 1):
            if entry_spelled_like("".join(part.surface for part in parts[first:end]), lexicon):
                yield from range(first, end)
