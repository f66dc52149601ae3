"""Word bounds that Sudachi draws by accident, redrawn by counts in text: ナノ|スケール, but オートファジー whole."""

import re
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from math import log, sqrt

from assistant.knowledge.usage.nouns import phrase_count, word_usage
from assistant.model.pos import COMMON_NOUN
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.words import is_system_word, lookup

_KATAKANA = re.compile("[ァ-ヺー]+")
_THREE_KANJI = re.compile("[一-鿿]{3}")
_LONGEST_RUN = 40
# About the number of loanwords in the text that was counted. Each further word of a segmentation costs its logarithm.
_ALL_LOANWORDS = 2_500_000
# Two kana are a word by chance, as in カー|テン, unless it is as common as ナノ or ガス. Three need less.
_LEAST_USES = {2: 400, 3: 20}
# The cosines that the nearer and the further part must have with the whole.
_LIKE_ONE_PART, _LIKE_THE_OTHER = 0.4, 0.15
# An established compound may be this much commoner than its parts. Two words this long never fit by chance.
_ESTABLISHED, _NO_CHANCE = 4, 5
_CLEARLY_COMMONER = 10


def recut(units: Sequence[Token]) -> list[Token]:
    """The same text, with each token's offset. A word that Sudachi knows is cut only if it is the whole term."""
    found: list[Token] = []
    for is_katakana, group in groupby(units, lambda unit: bool(_KATAKANA.fullmatch(unit.surface))):
        run = list(group)
        is_alone = len(run) == len(units)
        found += _as_loanwords(run, is_alone) if is_katakana else _with_prefixes(_with_suffixes(run))
    start = 0
    for at, word in enumerate(found):
        found[at], start = word._replace(start=start), start + len(word.surface)
    return found


def is_common_loanword(text: str) -> bool:
    """Whether the text uses it as a word often enough that it is no chance run of kana."""
    return _uses(text) >= _LEAST_USES.get(len(text), 1)


def _uses(text: str) -> int:
    return word_usage(fold(text))["loanword"]


def _as_loanwords(run: list[Token], is_alone: bool) -> list[Token]:
    text = "".join(unit.surface for unit in run)
    known = {unit.surface: unit for unit in run if not unit.is_oov}
    if len(text) > _LONGEST_RUN or (text in known and not is_alone):
        return run
    words = _likeliest(text, frozenset(known))
    parts = _parts(words, () if is_alone and len(words) == 1 else known)
    return [known.get(part) or _token(part) for part in parts] or run


def _parts(words: Sequence[str], kept: Container[str]) -> list[str]:
    return [part for word in words for part in ((word,) if word in kept else _halves(word))]


def _likeliest(text: str, known: frozenset[str]) -> tuple[str, ...]:
    """The words whose frequencies have the greatest product. Empty if known words do not cover the text."""
    best: dict[int, tuple[float, tuple[str, ...]]] = {0: (0.0, ())}
    for end in range(2, len(text) + 1):
        words = ((start, text[start:end]) for start in best if end - start > 1)
        ways = [
            (best[start][0] + log((_uses(word) + 0.5) / _ALL_LOANWORDS), (*best[start][1], word))
            for start, word in words
            if is_common_loanword(word) or (word in known and len(word) > 2)
        ]
        if ways:
            best[end] = max(ways)
    return best.get(len(text), (0.0, ()))[1]


@lru_cache(maxsize=4096)
def _halves(word: str) -> tuple[str, ...]:
    """A compound is rarer than its parts are on average (Koehn and Knight), and means something like one of them."""
    cuts = [(word[:at], word[at:]) for at in range(2, len(word) - 1)]
    scored = ((sqrt(_uses(a) * _uses(b)), a, b) for a, b in cuts if is_common_loanword(a) and is_common_loanword(b))
    mean, left, right = max(scored, default=(0.0, "", ""))
    is_plain = min(len(left), len(right)) >= _NO_CHANCE
    if not (is_plain or (_ESTABLISHED * mean > _uses(word) and _means_its_parts(word, left, right))):
        return (word,)
    return tuple(part for side in (left, right) for part in ((side,) if is_system_word(side) else _halves(side)))


def _means_its_parts(word: str, left: str, right: str) -> bool:
    from assistant.knowledge.vectors import vector_of

    whole, sides = vector_of(word), [vector_of(side) for side in (left, right)]
    if whole is None:
        return min(len(left), len(right)) > 2 or not is_system_word(word)
    further, nearer = sorted(0.0 if side is None else float(whole @ side) for side in sides)
    return nearer > _LIKE_ONE_PART and further > _LIKE_THE_OTHER


def _with_suffixes(run: Sequence[Token]) -> list[Token]:
    """上水|道法 is 上水|道|法, because 上水道 is a word and far commoner than 道法."""
    found, rest = list(run[:1]), list(run[:0:-1])
    while rest:
        before, unit = found[-1].surface, rest.pop()
        if len(before) == len(unit.surface) == 2 and _takes_a_suffix(before, unit.surface):
            suffix, spare = unit.surface[0], unit.surface[1]
            if rest and len(rest[-1].surface) == 1 and word_usage(spare + rest[-1].surface)["alone"]:
                spare += rest.pop().surface
            found += [_token(suffix, is_suffix=True), _token(spare, is_suffix=len(spare) == 1)]
        else:
            found.append(unit)
    return found


def _takes_a_suffix(word: str, following: str) -> bool:
    longer = word + following[0]
    if not (_THREE_KANJI.fullmatch(longer) and is_system_word(longer)):
        return False
    return phrase_count(f"={longer}") > _CLEARLY_COMMONER * (word_usage(following)["alone"] + 0.2)


def _with_prefixes(run: Sequence[Token]) -> Iterator[Token]:
    """光電|子 is 光|電子, because 電子 stands alone far more often than 光電."""
    at = 0
    while at < len(run):
        text = "".join(unit.surface for unit in run[at : at + 2])
        is_miscut = len(run[at].surface) == 2 and _THREE_KANJI.fullmatch(text) and _has_a_prefix(text)
        yield from (_token(text[0]), _token(text[1:])) if is_miscut else (run[at],)
        at += 2 if is_miscut else 1


def _has_a_prefix(text: str) -> bool:
    first, last = word_usage(text[0]), word_usage(text[2])
    is_commoner = word_usage(text[1:])["alone"] > _CLEARLY_COMMONER * (word_usage(text[:2])["alone"] + 2)
    return (
        is_commoner
        and first["first"] > first["last"]
        and first["first"] > last["last"] / 2
        and is_system_word(text[1:])
    )


def _token(word: str, *, is_suffix: bool = False) -> Token:
    listed = (
        each
        for each in lookup(word)
        if each.pos.is_nominal and not (each.pos.is_prefix if is_suffix else each.pos.is_suffix)
    )
    best = min(listed, key=lambda each: (each.pos.is_proper_noun, not each.pos.is_affix), default=None)
    return best or Token(word, 0, COMMON_NOUN, word, word, word, True)
