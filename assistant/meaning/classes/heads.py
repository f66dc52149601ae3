"""The head of a term."""

import re
from functools import cache

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import (
    chemical_elements,
    known_ending,
    labelled_heads,
    senses_of,
)
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.meaning.background.labelled import labelled_term
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, has_japanese, is_katakana
from assistant.morphology.terms import AnalysedTerm, analysed
from assistant.morphology.words import lookup

# What tells the members of a family apart: インターロイキン-19, ロタウイルスA.
_DESIGNATOR = re.compile(
    r"(?<=[ァ-ー一-鿿])(?<![用型性的式系第])[-‐－ ]?"
    r"(?:[A-ZＡ-Ｚα-ω]?\d{1,3}[A-Za-z型]?|[A-ZＡ-Ｚα-ωⅠ-Ⅻ]|[IVX]{2,3}|アルファ|ベータ|ガンマ)$"
)
_ENGLISH_HEAD = re.compile(r"(?:^|[ -])([a-z]{4,})(?:[ -]?\d+| (?:of|for|in|on|with|to|from) .*)?$")
_DEGREES = ("高", "低", "無")
_LONGEST_SCRAP = 3
_THINGS = frozenset(("artifact", "place", "organism", "substance"))


@cache
def _free_nouns() -> dict[tuple[str, str | None], str]:
    rows = read_rows(DICTIONARIES / "meaning" / "bound_heads.tsv")
    return {(head, word_class): noun for word_class, pairs in rows for head, noun in map(_pair, pairs.split())}


def _pair(text: str) -> list[str]:
    return text.split("=")


def family_of(term: str) -> str | None:
    """The term without a number or letter that makes it one of a family."""
    found = _DESIGNATOR.search(term)
    return term[: found.start()] if found else None


def is_amount(term: str) -> bool:
    """低カリウム is a state, and no kind of potassium."""
    return term.startswith(_DEGREES) and term[1:] in chemical_elements()


def english_head(text: str) -> str | None:
    """The loanword for the head of an English phrase: レセプター for Toll-like receptor."""
    found = _ENGLISH_HEAD.search(fold(text))
    forms = (found[1], found[1].removesuffix("s"), re.sub("ies$", "y", found[1])) if found else ()
    loans = (word.normalized for form in forms for word in lookup(form) if word.pos.is_common_noun)
    return next((loan for loan in loans if is_katakana(loan) and loan in labelled_heads()), None)


def head_of(term: str, lexicon: Lexicon) -> str | None:
    """The longest ending that a dictionary gives a class, or the term itself if one has it."""
    if senses_of(term):
        return term
    if not has_japanese(term) and " " in fold(term) and (loan := english_head(term)):
        return loan
    if family := family_of(term):
        return head_of(family, lexicon)
    compound = analysed(term, lexicon)
    last = compound.words[-1] if len(compound.words) > 1 else None
    if last and last.entry and last.entry.word_class:
        return last.surface
    return _whole_ending(compound)


def _whole_ending(term: AnalysedTerm) -> str | None:
    if not term.words:
        return None
    ending, last = known_ending(term.text), term.words[-1]
    if ending and len(ending) != len(last.surface):
        ending = _aligned(term, ending)
    # A lone kanji says too little inside a word, but it is the head where it stands as a word.
    return ending or (last.surface if len(term.words) > 1 and senses_of(last.surface) else None)


def _aligned(term: AnalysedTerm, ending: str) -> str | None:
    """An ending that starts inside a word is there by chance, like 文学 in 天文学 or レージ in ストレージ."""
    last, rest = term.words[-1], len(term.text) - len(ending)
    if any(unit.start == rest for unit in term.units):
        return ending
    shorter = (term.text[unit.start :] for unit in term.units if unit.start > rest)
    if whole := next((each for each in shorter if senses_of(each) and not is_katakana(each)), None):
        return whole
    if len(ending) > len(last.surface):
        return known_ending(last.surface) or ending
    return None if _is_scrap(term, ending) else ending


def _is_scrap(term: AnalysedTerm, ending: str) -> bool:
    is_short = is_katakana(ending) and len(ending) <= _LONGEST_SCRAP
    return is_short and not term.words[-1].is_oov and not senses_of(term.text.removesuffix(ending))


def as_broader_term(head: str, word_class: str | None) -> str | None:
    """A suffix is no heading, so 器 gives 装置 and 法 gives 方法 or 法律."""
    if noun := _free_nouns().get((head, word_class)):
        return noun
    is_noun = any(word.pos.is_noun for word in lookup(head)) and all(head != suffix for suffix, _ in _free_nouns())
    is_thing = not _THINGS.isdisjoint(map(class_of_category, senses_of(head)))
    return head if len(head) > 1 or (is_noun and (is_thing or is_labelled(head))) else None


def is_labelled(word: str) -> bool:
    """As a head, or as an established term."""
    return word in labelled_heads() or labelled_term(word) is not None
