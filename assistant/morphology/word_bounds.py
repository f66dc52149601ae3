"""Word bounds that Sudachi draws by accident, redrawn by counts in text: ナノ|スケール, and 逆|運動|学 for 逆運|動学."""

import re
from collections.abc import Container, Sequence
from functools import lru_cache
from itertools import accumulate, chain, groupby, pairwise
from math import inf, log

from assistant.knowledge.usage.nouns import phrase_count, word_usage
from assistant.model.pos import COMMON_NOUN
from assistant.model.token import Token
from assistant.morphology.loanwords import LONGEST_RUN, loanword_parts
from assistant.morphology.words import is_system_word, lookup, tokenize

_SCRIPT = re.compile("(?P<katakana>[ァ-ヺー]+)|(?P<kanji>[一-鿿]+)")
# About the number of nouns that were counted.
_ALL_USES = 4_000_000
_LONGEST_WORD = 4
# The log of how much likelier a cut must be than Sudachi's.
_CLEARLY_LIKELIER = 2.5


def recut(units: Sequence[Token]) -> list[Token]:
    """The same text, with each token's offset. A loanword that Sudachi knows is cut only if it is the whole term."""
    found: list[Token] = []
    for script, group in groupby(units, _script):
        run = list(group)
        if script == "katakana":
            run = _as_loanwords(run, is_alone=len(run) == len(units))
        found += _as_kanji_words(run) if script == "kanji" else run
    starts = accumulate((len(word.surface) for word in found), initial=0)
    return [word._replace(start=start) for word, start in zip(found, starts, strict=False)]


def _script(unit: Token) -> str | None:
    found = _SCRIPT.fullmatch(unit.surface)
    return found.lastgroup if found and not unit.pos.is_numeral else None


def _as_loanwords(run: list[Token], is_alone: bool) -> list[Token]:
    text = "".join(unit.surface for unit in run)
    known = {unit.surface: unit for unit in run if not unit.is_oov}
    if len(text) > LONGEST_RUN or (text in known and not is_alone):
        return run
    parts = ([known[part]] if part in known else _units(part, is_first=True) for part in loanword_parts(text))
    return list(chain.from_iterable(parts))


def _as_kanji_words(run: list[Token]) -> list[Token]:
    text = "".join(unit.surface for unit in run)
    if len(run) < 2 or len(text) > LONGEST_RUN:
        return run
    given = dict(zip(pairwise(accumulate((len(unit.surface) for unit in run), initial=0)), run, strict=True))
    bounds = {0, *(end for _, end in given)}
    free, as_given = _likeliest(text, range(len(text) + 1), given), _likeliest(text, bounds, given)
    _, cut = free if free[0] + _CLEARLY_LIKELIER < as_given[0] else as_given
    found: list[Token] = []
    for start, end in pairwise(cut):
        kept = [unit for (first, last), unit in given.items() if start <= first and last <= end]
        found += _as_kanji_words(kept) if {start, end} <= bounds else _units(text[start:end], is_first=not found)
    return found


def _likeliest(text: str, bounds: Container[int], given: Container[tuple[int, int]]) -> tuple[float, tuple[int, ...]]:
    """Minus the log probability of the likeliest cut at one or more of the bounds, and its offsets."""
    best: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, (0,))}
    for end in (at for at in range(1, len(text) + 1) if at in bounds):
        longest = min(_LONGEST_WORD, len(text) - 1)
        starts = [start for start in best if end - start <= longest or (start, end) in given]
        cost, start = min((best[at][0] + _cost(text[at:end], (at, end) in given, at == 0), at) for at in starts)
        best[end] = (cost, (*best[start][1], end))
    return best[len(text)]


@lru_cache(maxsize=1 << 14)
def _cost(word: str, is_given: bool, is_first: bool) -> float:
    """Sudachi's own words count as somewhat common, or every rare one would be cut into common kanji."""
    if not (is_given or is_system_word(word)):
        return inf
    usage = word_usage(word)
    places = ("alone", "first", "inside", "last") if len(word) > 1 else ("first",) if is_first else ("inside", "last")
    uses = sum(usage[place] for place in places) + phrase_count(f"={word}")
    return log(_ALL_USES / (uses + (3 if is_given else 0.3)))


def _units(word: str, is_first: bool) -> list[Token]:
    """The parts that SudachiDict records for a word."""
    units = tokenize(word, mode="A") if len(word) > 2 and len(tokenize(word)) == 1 else []
    return units if len(units) > 1 else [_token(word, is_suffix=len(word) == 1 and not is_first)]


def _token(word: str, *, is_suffix: bool = False) -> Token:
    listed = (
        each
        for each in lookup(word)
        if each.pos.is_nominal and not (each.pos.is_prefix if is_suffix else each.pos.is_suffix)
    )
    best = min(listed, key=lambda each: (each.pos.is_proper_noun, not each.pos.is_affix), default=None)
    return best or Token(word, 0, COMMON_NOUN, word, word, word, True)
