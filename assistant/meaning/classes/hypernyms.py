"""The hypernyms that a compound has by its endings: 地域日本語教育 is a kind of 日本語教育, and so of 教育."""

import re
from collections.abc import Iterator
from math import log1p
from typing import Literal, NamedTuple

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import (
    category_of,
    chemical_elements,
    class_of,
    hypernym_weights,
    labelled_heads,
    senses_of,
)
from assistant.knowledge.established import usage_of
from assistant.locale.message import msg
from assistant.meaning.background.labelled import LabelledTerm, reason_for
from assistant.meaning.background.senses import labelled_sense
from assistant.meaning.classes.attested import free_uses
from assistant.meaning.classes.heads import as_broader_term, family_of, head_of, is_amount, is_labelled
from assistant.meaning.classes.shared_endings import shared_endings
from assistant.meaning.context.neighbours import HAVE_LATIN_NAMES
from assistant.meaning.evidence import TermInContext
from assistant.model.collection import Collection
from assistant.model.hypothesis import Evidence
from assistant.model.odds import probability
from assistant.model.text import fold, is_katakana
from assistant.model.token import Token
from assistant.morphology.loanwords import is_common_loanword, loanword_parts
from assistant.morphology.terms import AnalysedTerm
from assistant.morphology.words import is_system_word

# After one of these the rest is what the term is not: 非線形光学 is no 線形光学.
_PRIVATIVE = frozenset("非 不 無 未 反 抗 脱 準 擬 亜 擬似 疑似 ノン アンチ".split())
_JOINERS = frozenset("・･-‐－―ー/／")
_COORDINATED = re.compile("[一-鿿][・･、]")
_LAST_SCRIPT = re.compile("(.*[一-鿿])([ァ-ヺ][ァ-ヺー]{2,}|[A-Z]{2,})")
_LAST_RUN = re.compile("[ァ-ヺーヽヾ]*$")
_COMBINED = ("化", "酸")
_COMPOUND = "化合物"
_MOST_ENDINGS = 6
_MOST_SENTENCES = 40
LEAST_PROBABILITY = 0.8
_SURE = 0.95
_FEWEST_AUTHORS = 3
_LONGEST_SCRAP = 3
_DOCUMENTS_PER_USE = 3
"""The background lists a term from three texts on, and one use in the user's own text says as much."""


class Hypernym(NamedTuple):
    """A broader term, with the probability that the term is a kind of it, and where it is known from."""

    term: str
    probability: float
    source: Literal["entry", "collection", "labelled", "background", "structure"]
    evidence: Evidence


def hypernyms_by_ending(question: TermInContext, word_class: str | None) -> list[Hypernym]:
    """The nearest first. The last is the head as a free noun. A term without a head has none."""
    if is_amount(question.term):
        return []
    lexicon, found = question.lexicon, dict[str, Hypernym]()
    endings = [*_family(question), *_by_long_endings(question), *_by_head(question, word_class)]
    endings = endings or list(_by_last_script(question))
    labelled = labelled_sense(question)
    if labelled and labelled.broader and class_of_category(labelled.category) == word_class:
        endings = _with_label(question, labelled, endings)
    else:
        endings = _with_examples(question, word_class, endings)
    for hypernym in endings:
        entry = lexicon.get(hypernym.term)
        if entry and entry.is_vouched_for:
            reason = msg("It is a kind of your entry {term}", term=entry.term)
            hypernym = Hypernym(entry.term, max(hypernym.probability, _SURE), "entry", Evidence(reason))
        if fold(hypernym.term) != question.analysed.key and (entry or not lexicon.is_rejected(hypernym.term)):
            found.setdefault(fold(hypernym.term), hypernym)
    return list(found.values())


def _with_label(question: TermInContext, labelled: LabelledTerm, endings: list[Hypernym]) -> list[Hypernym]:
    """The labelled broader term leads, but for a nearer entry. An ending of another class is a figure of speech."""
    word_class, lexicon = class_of_category(labelled.category), question.lexicon
    kept = [each for each in endings if labelled.is_kind_of(each.term) or class_of(each.term, lexicon) == word_class]
    nearer = [each for each in kept if lexicon.get(each.term) and not fold(labelled.broader).endswith(fold(each.term))]
    return [*nearer, Hypernym(labelled.broader, _SURE, "labelled", Evidence(reason_for(labelled.broader))), *kept]


def _with_examples(question: TermInContext, word_class: str | None, endings: list[Hypernym]) -> list[Hypernym]:
    """Labelled terms with the same ending may show it to be figurative, or agree on a broader term."""
    shared = shared_endings(question.analysed)
    figurative = {each.text for each in shared if each.is_figurative and not question.lexicon.get(each.text)}
    kept = [each for each in endings if fold(each.term) not in figurative]
    example = next(filter(None, (each.agreed_broader(word_class) for each in shared[::-1])), None)
    if example and all(len(each.term) == 1 and not question.lexicon.get(each.term) for each in kept):
        reason = msg("It ends like {example}, a kind of {broader}", example=example.term, broader=example.broader)
        return [Hypernym(example.broader, LEAST_PROBABILITY, "structure", Evidence(reason)), *kept]
    return kept


def _family(question: TermInContext) -> Iterator[Hypernym]:
    family = family_of(question.term)
    if family and (is_system_word(family) or question.lexicon.get(family) or any(usage_of(family))):
        yield Hypernym(family, _SURE, "structure", Evidence(msg("It is a word followed by a number or letter")))


def _by_long_endings(question: TermInContext) -> Iterator[Hypernym]:
    """Those of several units that are terms in their own right."""
    term = question.analysed
    for at in range(1, len(term.units) - 1)[-_MOST_ENDINGS:]:
        first = term.units[at]
        ending = term.text[first.start :]
        if not _can_begin(first, term.units[at - 1]) or _COORDINATED.search(ending):
            continue
        if question.lexicon.get(ending):
            if not _splits_a_word(term, first.start):
                yield Hypernym(ending, _SURE, "entry", _as_head(ending))
        elif hypernym := _attested(term, at, question.collection):
            yield hypernym


def _can_begin(first: Token, before: Token) -> bool:
    """The 性 of 市民性教育 belongs to the word before it, however well known 性教育 is."""
    is_bound = first.pos.is_function_word or (first.pos.is_suffix and before.pos.is_noun)
    return first.surface[0].isalnum() and not is_bound and before.surface not in _PRIVATIVE


def _splits_a_word(term: AnalysedTerm, start: int) -> bool:
    """The 語教育 of 日本語教育 does, but not the 幹細胞 of the one word 造血幹細胞."""
    return any(word.start < start < word.end < len(term.text) for word in term.system_words)


def _attested(term: AnalysedTerm, at: int, collection: Collection) -> Hypernym | None:
    ending = term.text[term.units[at].start :]
    usage, is_word, uses = usage_of(ending), is_system_word(ending), len(free_uses(ending, collection, _MOST_SENTENCES))
    if not (usage.authors >= _FEWEST_AUTHORS or is_word or uses):
        return None
    weights = hypernym_weights()
    chance = probability(sum(weights[name] * value for name, value in ending_features(term, at, uses).items()))
    if chance < LEAST_PROBABILITY:
        return None
    if uses:
        reason = msg("It ends in {term}, which your text uses by itself", term=ending)
        return Hypernym(ending, chance, "collection", Evidence(reason))
    if is_word:
        return Hypernym(ending, chance, "structure", _as_head(ending))
    return Hypernym(ending, chance, "background", Evidence(msg("It ends in the established term {term}", term=ending)))


def ending_features(term: AnalysedTerm, at: int, uses: int = 0) -> dict[str, float]:
    """Of the ending that begins with this unit. An ending is a fragment where its first word belongs to the one before."""
    before, first = term.units[at - 1], term.units[at]
    ending, across = term.text[first.start :], term.text[before.start : first.end]
    usage = usage_of(ending)
    return {
        "constant": 1.0,
        "documents": log1p(usage.documents + _DOCUMENTS_PER_USE * uses),
        "authors": log1p(usage.authors),
        "is a word": is_system_word(ending),
        "splits a word": _splits_a_word(term, first.start),
        "inside the last word": first.start > term.system_words[-1].start,
        "after a prefix": before.pos.is_prefix,
        "after one letter": len(before.surface) == 1 and not before.pos.is_suffix,
        "after a mark": before.surface in _JOINERS,
        "begins with a suffix": first.pos.is_suffix,
        "begins with one letter": len(first.surface) == 1 and not first.pos.is_prefix,
        "use across the cut": log1p(sum(usage_of(across))),
        "a word across the cut": is_system_word(across),
    }


def _by_head(question: TermInContext, word_class: str | None) -> Iterator[Hypernym]:
    head = head_of(question.term, question.lexicon)
    nouns = [*_last_words(question.analysed, head == question.term), head if head != question.term else None]
    # The suffix of 水防団員 still tells, although Sudachi's 水防団 leaves no 団員.
    nouns += [unit.surface for unit in question.analysed.units[1:][-1:] if unit.pos.is_suffix]
    for word in sorted(filter(None, nouns), key=len, reverse=True):
        if _is_element_of_a_compound(question.term, word):
            yield Hypernym(_COMPOUND, _SURE, "structure", Evidence(msg("It is a compound of {element}", element=word)))
        elif _is_kind_of(question, word, word_class) and (noun := as_broader_term(word, word_class)):
            yield Hypernym(noun, _SURE if noun == word else LEAST_PROBABILITY, "structure", _as_head(word))


def _by_last_script(question: TermInContext) -> Iterator[Hypernym]:
    """A loanword or a symbol after kanji is a word, though no dictionary has it, if other texts or the user's use it alone."""
    found = _LAST_SCRIPT.fullmatch(question.term)
    # 転写因子STAT3 names the kind first.
    if not found or found[1] in _PRIVATIVE or (found[2].isascii() and category_of(found[1]) in HAVE_LATIN_NAMES):
        return
    if any(usage_of(found[2])) or free_uses(found[2], question.collection, _MOST_SENTENCES):
        yield Hypernym(found[2], LEAST_PROBABILITY, "structure", _as_head(found[2]))


def _is_element_of_a_compound(term: str, word: str) -> bool:
    """窒化ガリウム is no kind of gallium."""
    return term.removesuffix(word).endswith(_COMBINED) and word in chemical_elements()


def _last_words(term: AnalysedTerm, is_listed: bool) -> Iterator[str]:
    """The last of Sudachi's words and of its units, where they are common nouns."""
    for words in (term.system_words, term.units):
        if len(words) > 1 and _is_free_noun(words[-1], is_listed or words[-2].is_oov):
            is_negated = words[-2].surface in _PRIVATIVE and len(words) == 2
            yield from () if is_negated else [words[-1].surface]


def _is_free_noun(word: Token, may_be_scrap: bool) -> bool:
    is_scrap = may_be_scrap and is_katakana(word.surface) and not is_labelled(word.surface)
    return word.pos.is_common_noun and not (word.is_oov or word.surface.isascii() or is_scrap)


def _is_kind_of(question: TermInContext, word: str, word_class: str | None) -> bool:
    """The end of a word is often another word by chance: a フットプリント is no print, and a 検体 no 体."""
    term = question.analysed
    if question.lexicon.get(word) or not term.text.endswith(word):
        return True
    if _splits_a_word(term, len(term.text) - len(word)) and word not in labelled_heads():
        return False
    if is_katakana(term.text[-len(word) - 1 :]):
        return _can_be(word, word_class) and _is_last_loanword(term.text, word)
    last = term.units[-1]
    is_whole = any(unit.start == len(term.text) - len(word) for unit in term.units)
    return is_whole or last.is_oov or (len(term.units) == 1 and _can_be(word, word_class))


def _is_last_loanword(term: str, word: str) -> bool:
    """A short ending must begin where the loanword is cut, or follow a word: ディザリング has no リング."""
    if len(word) > _LONGEST_SCRAP:
        return True
    run = _LAST_RUN.findall(term)[0]
    parts, rest = loanword_parts(run), run.removesuffix(word)
    follows_word = is_labelled(word) and len(rest) > _LONGEST_SCRAP and is_common_loanword(loanword_parts(rest)[-1])
    return follows_word or any("".join(parts[at:]) == word for at in range(len(parts)))


def _can_be(word: str, word_class: str | None) -> bool:
    classes = set(map(class_of_category, senses_of(word)))
    return word_class in classes or word_class is None or fold(word) not in labelled_heads()


def _as_head(head: str) -> Evidence:
    return Evidence(msg("It ends in {head}", head=head))
