"""Nouns beside a term: those that name its kind, and those listed with it."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from assistant.knowledge.elements import category_label, category_of
from assistant.knowledge.function_nouns import function_nouns
from assistant.locale.message import msg
from assistant.meaning.context.mentions import Mention, mentions_of, text_of
from assistant.meaning.context.noun_phrases import as_hypernym, first_noun, last_noun
from assistant.meaning.evidence import Clue, TermInContext
from assistant.model.hypothesis import Evidence
from assistant.model.text import fold, has_japanese
from assistant.model.token import Token

_LIST = r"(?:(?:[や、，,・]|および|及び)[^ぁ-ん、，,・。]{1,20}){,4}"
_NAMED_AFTER = (
    (re.compile("と(?:呼ばれる|よばれる|称される|いわれる|言われる|名付けた|名づけた|名付けられた|呼ぶ)"), 2.6),
    (re.compile("という(?:名前の|名の)?"), 2.0),
    (re.compile(f"{_LIST}(?:などの|等の|といった|をはじめとする|を始めとする|をはじめとした|に代表される)"), 1.8),
    (re.compile(f"{_LIST}(?:のような|以外の)"), 0.8),
)
_NAMED_BEFORE = (
    (re.compile("の(?:一種|[一1１]つ|ひとつ)(?:である|の|、|，)[、，]?$"), 3.0),
    (re.compile("(?:である|としての)[、，]?$"), 2.0),
)
_BEFORE_NO = 0.6
_BEFORE_QUOTE, _APPOSED_BEFORE, _APPOSED_AFTER = 1.8, 1.3, 1.4
_LISTED_WITH, _LISTED_WITH_ENTRY = 1.3, 1.0
HAVE_LATIN_NAMES = (
    "biomolecule",
    "chemical",
    "drug",
    "microbe",
    "software",
    "system",
    "method",
    "language",
    "company",
)


def _after(words: Sequence[Token], offset: int) -> Sequence[Token]:
    starts = accumulate((len(word.surface) for word in words), initial=0)
    return next((words[at:] for at, start in enumerate(starts) if start == offset), ())


def named_hypernyms(term: str, mention: Mention) -> Iterator[tuple[str, float]]:
    """The Y of XというY, XなどのY, YであるX and Y「X」, each with its weight."""
    for noun, weight in (*_named_after(mention), *_named_before(mention), *_apposed(term, mention)):
        hypernym = as_hypernym(noun)
        if hypernym and fold(term) not in fold(hypernym):
            pos = noun[-1].pos
            if not (pos.can_be_adjectival or pos.can_be_adverbial):
                yield hypernym, weight


def _named_after(mention: Mention) -> Iterator[tuple[Sequence[Token], float]]:
    for pattern, weight in _NAMED_AFTER if mention.starts_phrase else ():
        if found := pattern.match(mention.right):
            rest = _after(mention.after, found.end())
            noun = first_noun(rest)
            following = rest[rest.index(noun[-1]) + 1 :][:1] if noun else ()
            # In XなどのYする… and XというYのZ the noun that matters may come later.
            if not following or following[0].lemma != "する":
                yield noun, weight * (_BEFORE_NO if text_of(following) == "の" else 1)


def _named_before(mention: Mention) -> Iterator[tuple[Sequence[Token], float]]:
    for pattern, weight in _NAMED_BEFORE if mention.ends_phrase else ():
        if found := pattern.search(mention.left):
            cut = len(mention.before) - len(_after(mention.before, found.start()))
            yield last_noun(mention.before[:cut]), weight * (_BEFORE_NO if mention.right.startswith("の") else 1)
            return


def _apposed(term: str, mention: Mention) -> Iterator[tuple[Sequence[Token], float]]:
    """転写因子Nrf2, grep コマンド"""
    if not mention.ends_phrase:
        noun = first_noun(mention.after)
        if mention.starts_phrase and not has_japanese(term) and text_of(noun) in function_nouns("apposed"):
            yield noun, _APPOSED_AFTER
    elif (noun := last_noun(mention.before)) and (category := _category_of_plain(noun)):
        if mention.quote:
            yield noun, _BEFORE_QUOTE
        elif not has_japanese(term) and category in HAVE_LATIN_NAMES:
            yield noun, _APPOSED_BEFORE


def _category_of_plain(noun: Sequence[Token]) -> str | None:
    return category_of(text_of(noun)) if has_japanese(noun[-1].surface) and noun[-1].pos.detail == "一般" else None


def coordinates(mention: Mention) -> Iterator[str]:
    """The nouns directly before and after the term in a list."""
    yield from filter(None, (text_of(_listed_before(mention)), text_of(_listed_after(mention))))


def _listed_before(mention: Mention) -> Sequence[Token]:
    joint, following = text_of(mention.before[-1:]), text_of(mention.after[:1])
    if not mention.ends_phrase or joint not in function_nouns("coordinator"):
        return ()
    noun = last_noun(mention.before[:-1])
    # A comma also follows clauses and adverbs, so it counts only inside a longer list.
    is_list = joint not in "、，," or following in (*function_nouns("coordinator"), "など", "等")
    return noun if noun and not noun[-1].pos.can_be_adverbial and is_list else ()


def _listed_after(mention: Mention) -> Sequence[Token]:
    after = mention.after
    if not mention.starts_phrase or text_of(after[:1]) not in function_nouns("coordinator"):
        return ()
    noun = first_noun(after[1:])
    is_verb = text_of(after[1 + len(noun) :][:1]) in ("し", "する", "さ")
    return noun if noun and noun[0] == after[1] and not is_verb else ()


def hypernym_clues(question: TermInContext) -> Iterator[Clue]:
    for mention in mentions_of(question):
        for broader, weight in named_hypernyms(question.term, mention):
            reason = msg("The text counts it as a kind of {broader}", broader=broader)
            yield Clue("broader", broader, weight, Evidence(reason, mention.sentence))


def coordination_clues(question: TermInContext) -> Iterator[Clue]:
    """Things that are listed together are of one kind, so a confirmed neighbour lends its broader term too."""
    seen = {fold(question.term)}
    for mention in mentions_of(question):
        for other in coordinates(mention):
            category = category_of(other, question.lexicon)
            if fold(other) in seen or category in (None, "concept"):
                continue
            seen.add(fold(other))
            label = category_label(category or "")
            reason = msg("It is listed with {other} ({label})", other=other, label=label)
            evidence = Evidence(reason, mention.sentence)
            yield Clue("category", category or "", _LISTED_WITH, evidence)
            entry = question.lexicon.get(other)
            if entry and entry.is_vouched_for and entry.broader:
                yield Clue("broader", entry.broader, _LISTED_WITH_ENTRY, evidence)
