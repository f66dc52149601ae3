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
from assistant.locale.message import Message, msg
from assistant.meaning.evidence import Clue, TermInContext
from assistant.model.hypothesis import Evidence
from assistant.model.records.classes import class_label
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, has_japanese, is_katakana
from assistant.morphology.words import lookup, tokenize

# What tells the members of a family apart: インターロイキン-19, ロタウイルスA.
_DESIGNATOR = re.compile(
    r"(?<=[ァ-ー一-鿿])(?<![用型性的式系第])[-‐－ ]?"
    r"(?:[A-ZＡ-Ｚα-ω]?\d{1,3}[A-Za-z型]?|[A-ZＡ-Ｚα-ωⅠ-Ⅻ]|[IVX]{2,3}|アルファ|ベータ|ガンマ)$"
)
_ENGLISH_HEAD = re.compile(r"(?:^|[ -])([a-z]{4,})(?:[ -]?\d+| (?:of|for|in|on|with|to|from) .*)?$")
_NAME_CATEGORIES = ("personal-name", "region")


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
    words = tokenize(term, lexicon)
    if len(words) > 1 and (entry := words[-1].entry) and entry.word_class:
        return words[-1].surface
    ending = known_ending(term)
    if ending and words and len(ending) > len(words[-1].surface):
        # An ending that starts inside a word is there by chance, like 内科学 in 体内科学.
        starts = {word.start for word in tokenize(term, mode="A")}
        ending = ending if len(term) - len(ending) in starts else known_ending(words[-1].surface) or ending
    elif ending and len(ending) < len(words[-1].surface) and is_katakana(ending) and not words[-1].is_oov:
        # Nor is ストレージ any kind of レージ.
        starts = {word.start for word in tokenize(term, mode="A")}
        ending = (
            ending
            if len(term) - len(ending) in starts or len(ending) > 3 or senses_of(term.removesuffix(ending))
            else None
        )
    # A lone kanji says too little inside a word, but it is the head where it stands as a word.
    return ending or next((word.surface for word in words[1:][-1:] if senses_of(word.surface)), None)


def as_broader_term(head: str, word_class: str | None) -> str | None:
    """A suffix is no heading, so 器 gives 装置 and 法 gives 方法 or 法律."""
    if noun := _free_nouns().get((head, word_class)):
        return noun
    is_noun = any(word.pos.is_noun for word in lookup(head))
    return head if len(head) > 1 or (is_noun and head in labelled_heads()) else None


def head_clues(question: TermInContext) -> Iterator[Clue]:
    term, lexicon = question.term, question.lexicon
    head = head_of(term, lexicon)
    if head is None:
        yield from _ending_clues(family_of(term) or term)
        return
    entry = lexicon.get(head) if head != term else None
    if entry and entry.word_class and entry.is_vouched_for:
        label = class_label(entry.word_class)
        reason = msg("It ends in your entry {term} ({label})", term=entry.term, label=label)
        yield Clue("class", entry.word_class, 9.0, Evidence(reason))
        yield Clue("category", category_of(head, lexicon) or "", 2.0)
        yield Clue("broader", entry.term, 3.0, Evidence(reason))
        return
    senses = senses_in(family_of(term) or term, head) or senses_in(head)
    weight = 5.8 if fold(head) in labelled_heads() else 3.5 if senses[:1] == ("concept",) or len(head) == 1 else 4.4
    for rank, category in enumerate(senses):
        if head != term and category in _NAME_CATEGORIES and fold(head) not in labelled_heads():
            continue
        label = category_label(category)
        if head == term:
            reason = msg("The dictionary classes it as: {label}", label=label)
        else:
            reason = msg("Its head is {head} ({label})", head=head, label=label)
        if class_of_category(category) not in map(class_of_category, senses[:rank]):
            yield Clue("category", category, weight - 2.0 * bool(rank), Evidence(reason))


def _ending_clues(term: str) -> Iterator[Clue]:
    if told := telling_ending(fold(term)):
        category, share, examples = told
        label = category_label(category)
        reason = Message(
            f"It ends like {' and '.join(examples)} ({label.en})",
            f"語末が「{'」「'.join(examples)}」（{label.ja}）と同じです",
        )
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
