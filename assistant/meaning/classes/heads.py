"""The head of a term, and what it says about the whole."""

import re
from collections.abc import Iterator
from functools import cache

from assistant.knowledge.categories import category_label, class_of_category
from assistant.knowledge.elements import (
    category_of,
    known_ending,
    labelled_heads,
    listed_broader,
    senses_in,
    senses_of,
    telling_ending,
)
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.locale.message import msg
from assistant.meaning.evidence import Clue, TermInContext, quoted
from assistant.model.hypothesis import Evidence
from assistant.model.records.classes import class_label
from assistant.model.records.entry import Entry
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
_NAME_CATEGORIES = ("personal-name", "region")
_LONGEST_SCRAP = 3
_ENTRY_CLASS, _ENTRY_CATEGORY, _ENTRY_BROADER = 9.0, 2.0, 3.0
_LABELLED_HEAD, _HEAD, _VAGUE_HEAD, _LATER_SENSE = 5.8, 4.4, 3.5, 2.0


@cache
def _free_nouns() -> dict[tuple[str, str | None], str]:
    rows = read_rows(DICTIONARIES / "meaning" / "bound_heads.tsv")
    return {(head, word_class): noun for word_class, pairs in rows for head, noun in map(_pair, pairs.split())}


def _pair(text: str) -> list[str]:
    return text.split("=")


def family_of(term: str) -> str | None:
    found = _DESIGNATOR.search(term)
    return term[: found.start()] if found else None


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
    """An ending that starts inside a word is there by chance, like 内科学 in 体内科学 or レージ in ストレージ."""
    last = term.words[-1]
    if any(unit.start == len(term.text) - len(ending) for unit in term.units):
        return ending
    if len(ending) > len(last.surface):
        return known_ending(last.surface) or ending
    is_scrap = is_katakana(ending) and not last.is_oov and len(ending) <= _LONGEST_SCRAP
    return None if is_scrap and not senses_of(term.text.removesuffix(ending)) else ending


def as_broader_term(head: str, word_class: str | None) -> str | None:
    """A suffix is no heading, so 器 gives 装置 and 法 gives 方法 or 法律."""
    if noun := _free_nouns().get((head, word_class)):
        return noun
    is_noun = any(word.pos.is_noun for word in lookup(head))
    return head if len(head) > 1 or (is_noun and head in labelled_heads()) else None


def head_clues(question: TermInContext) -> Iterator[Clue]:
    """A compound is of its head's class."""
    term, lexicon = question.term, question.lexicon
    head = head_of(term, lexicon)
    entry = lexicon.get(head) if head and head != term else None
    if head is None:
        yield from _ending_clues(family_of(term) or term)
    elif entry and entry.word_class and entry.is_vouched_for:
        yield from _entry_clues(entry, entry.word_class, category_of(head, lexicon) or "")
    else:
        yield from _sense_clues(term, head)


def _entry_clues(head: Entry, word_class: str, category: str) -> Iterator[Clue]:
    reason = msg("It ends in your entry {term} ({label})", term=head.term, label=class_label(word_class))
    yield Clue("class", word_class, _ENTRY_CLASS, Evidence(reason))
    yield Clue("category", category, _ENTRY_CATEGORY)
    yield Clue("broader", head.term, _ENTRY_BROADER, Evidence(reason))


def _sense_clues(term: str, head: str) -> Iterator[Clue]:
    senses = senses_in(family_of(term) or term, head) or senses_in(head)
    is_labelled = fold(head) in labelled_heads()
    weight = _LABELLED_HEAD if is_labelled else _VAGUE_HEAD if senses[:1] == ("concept",) or len(head) == 1 else _HEAD
    for rank, category in enumerate(senses):
        is_name = head != term and category in _NAME_CATEGORIES and not is_labelled
        if not is_name and class_of_category(category) not in map(class_of_category, senses[:rank]):
            yield Clue("category", category, weight - _LATER_SENSE * bool(rank), _classed(term, head, category))


def _classed(term: str, head: str, category: str) -> Evidence:
    if head == term:
        return Evidence(msg("The dictionary classes it as: {label}", label=category_label(category)))
    return Evidence(msg("Its head is {head} ({label})", head=head, label=category_label(category)))


def _ending_clues(term: str) -> Iterator[Clue]:
    if told := telling_ending(fold(term)):
        category, share, examples = told
        label = category_label(category)
        reason = msg("It ends like {examples} ({label})", examples=quoted(examples), label=label)
        yield Clue("category", category, 4.0 * share, Evidence(reason))


def encyclopedia_clues(question: TermInContext) -> Iterator[Clue]:
    """A short spelling is shared by too many things, and a word with a class of its own needs no album's."""
    term = question.term
    broader = listed_broader(term)
    if not broader or (term.isascii() and len(term) < 5) or len(term) < 3:
        return
    own = {class_of_category(category) for category in senses_of(term)} - {"concept"}
    said = category_of(broader) or ""
    if (own and class_of_category(said) not in own) or (said in ("work", "team") and senses_of(term)):
        return
    reason = msg("Wikipedia describes something of this name as {broader}", broader=broader)
    yield Clue("broader", broader, 0.3 if said in ("work", "team") else 1.6, Evidence(reason))
