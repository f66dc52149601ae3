"""Word spacing (分かち書き), as Japanese library catalogues write readings: キュウセイ ジンショウガイ.

Words are the shortest that can stand alone. An affix or a lone kanji stays with the word that it belongs to.
"""

from collections.abc import Sequence
from itertools import pairwise

from assistant.knowledge.compounds import compound_count
from assistant.model.text import fold, has_japanese
from assistant.model.token import Token
from assistant.morphology.loanwords import is_common_loanword
from assistant.morphology.readings.alignment import KANJI
from assistant.morphology.word_bounds import recut
from assistant.morphology.words import is_system_word, tokenize


def word_starts(text: str) -> dict[int, bool]:
    """For the offset of each part, whether a word starts there."""
    units, long_starts = recut(tokenize(text, mode="A")), {word.start for word in tokenize(text)}
    leans_right = [_leans_right(units, at, long_starts) for at in range(len(units))]
    starts = {0: True}
    for at, (before, unit) in enumerate(pairwise(units), 1):
        if not _is_scrap(before, unit):
            is_bound = leans_right[at - 1] or (_is_bound(unit) and not leans_right[at])
            starts[unit.start] = not is_bound or before.pos.is_particle or _is_mark(before)
    return starts


def _is_mark(unit: Token) -> bool:
    return not any(letter.isalnum() for letter in unit.surface)


def _is_scrap(before: Token, unit: Token) -> bool:
    """Letters and digits in a row are one part, as are the pieces into which Sudachi cuts an unknown loanword."""
    if not has_japanese(before.surface + unit.surface):
        return not (before.pos.is_space or unit.pos.is_space)
    are_kana = not any(KANJI.search(each.surface) or _is_mark(each) or each.pos.is_particle for each in (before, unit))
    is_short = any(len(each.surface) < 3 and not is_common_loanword(each.surface) for each in (before, unit))
    return are_kana and is_short and has_japanese(before.surface) and has_japanese(unit.surface)


def _is_bound(unit: Token) -> bool:
    return unit.pos.is_affix or unit.pos.is_auxiliary or (len(unit.surface) == 1 and bool(KANJI.match(unit.surface)))


def _leans_right(units: Sequence[Token], at: int, long_starts: set[int]) -> bool:
    """Whether a bound unit belongs to the next word, as 腎 does in 慢性腎不全, and not to the last, as 語 in 日本語教育."""
    unit = units[at]
    if at == len(units) - 1 or not _is_bound(unit) or units[at + 1].pos.is_particle:
        return False
    if at == 0 or units[at - 1].pos.is_particle or _is_mark(units[at - 1]):
        return True
    if _ends_a_word(units[at - 1 : at + 2]):
        return False
    opens, closes = unit.start in long_starts, unit.end in long_starts
    if opens != closes:
        return opens
    return unit.pos.is_prefix or (not unit.pos.is_suffix and _usually_opens(units[at - 1 : at + 2]))


def _ends_a_word(units: Sequence[Token]) -> bool:
    """A dictionary word is never split, unless another claims its last kanji."""
    before, unit, after = (each.surface for each in units)
    return is_system_word(before + unit) and not (len(after) > 1 and is_system_word(unit + after))


def _usually_opens(units: Sequence[Token]) -> bool:
    before, key, after = (fold(unit.surface) for unit in units)
    left, right = compound_count(f"{before} {key}"), compound_count(f"{key} {after}")
    return (right + 0.5) * (compound_count(f"^{key}") + 1) > (left + 0.5) * (compound_count(f"{key}$") + 1)
