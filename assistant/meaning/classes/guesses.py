"""Guessing the class of a term that has no labelled head."""

from collections.abc import Iterator
from math import log

from assistant.knowledge.categories import category_label, class_of_category
from assistant.knowledge.elements import (
    senses_of,
    telling_ending,
)
from assistant.knowledge.vectors import Vector, vector_of
from assistant.locale.message import msg
from assistant.meaning.background.senses import SAME_SENSE, is_symbol
from assistant.meaning.classes.senses import HeadSense, by_class
from assistant.meaning.classes.unlisted import word_senses
from assistant.meaning.classes.word_vectors import cosine
from assistant.meaning.evidence import Clue, quoted
from assistant.model.hypothesis import Evidence
from assistant.model.records.classes import CLASSES
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, has_japanese, is_katakana
from assistant.morphology.terms import AnalysedTerm, analysed

NAME_CATEGORIES = ("personal-name", "region")
CERTAIN = 5.8
"""The weight of a certain category. A class without a clue has 0."""
UNFORESEEN = 0.03
_LEAST_GUESS = 0.1
_LONGEST_SCRAP = 4
# Without a vector or a dictionary a guess rests on a few letters. It must be clear, and yields to what a sentence says.
_SURE_FROM_SPELLING, _FROM_SPELLING = 0.5, 2.0


def guessed_clues(term: str, head: str | None, lexicon: Lexicon, context: Vector | None) -> Iterator[Clue]:
    """From the model of unlisted words."""
    word, listed = telling_word(term, head, lexicon)
    vector = vector_of(word)
    # The vector of a short symbol is that of its sense in other texts, which may not be the user's.
    if is_symbol(word) and context is not None and cosine(vector, context) < SAME_SENSE:
        vector = None
    senses = by_class(word_senses(word, listed, vector, context))
    is_blind = not listed and vector is None
    least, most = (_SURE_FROM_SPELLING, _FROM_SPELLING) if is_blind else (_LEAST_GUESS, CERTAIN)
    likely = [each for each in senses if each.probability >= least]
    for sense in likely:
        is_listed = class_of_category(sense.category) in map(class_of_category, listed)
        evidence = by_head(term, head, sense) if head and is_listed else _by_likeness(word, sense, vector is not None)
        yield Clue("category", sense.category, min(most, weight_among(sense, likely)), evidence)


def telling_word(term: str, head: str | None, lexicon: Lexicon) -> tuple[str, tuple[str, ...]]:
    """The word whose vector is to tell the class, with the categories that a dictionary gives the head.

    A compound's own vector shows its subject more than its class, so its head or its last word comes first.
    """
    endings = (each for each in _endings(analysed(term, lexicon), head) if _is_whole(term, each, head))
    word = next((each for each in endings if vector_of(each) is not None), term)
    listed = senses_of(head) if head else ()
    return word, tuple(category for category in listed if category not in NAME_CATEGORIES)


def _endings(term: AnalysedTerm, head: str | None) -> Iterator[str]:
    if head and term.text.endswith(head) and len(head) > 1 and not is_katakana(head):
        yield head
    yield from (word.surface for word in term.system_words[-1:] if len(word.surface) > 1 and has_japanese(word.surface))
    yield from (term.text[unit.start :] for unit in term.units)


def _is_whole(term: str, ending: str, head: str | None) -> bool:
    """A few katakana at the end of a loanword are a scrap of it, and so is the end of a symbol."""
    if ending in (term, head):
        return True
    joint = term[-len(ending) - 1 :][:2]
    return not fold(joint).isascii() and (len(ending) > _LONGEST_SCRAP or not is_katakana(joint))


def weight_among(sense: HeadSense, senses: list[HeadSense]) -> float:
    """Such that the classes without a clue share what the senses leave."""
    left = max(1 - sum(each.probability for each in senses), UNFORESEEN)
    return log(sense.probability * max(1, len(CLASSES) - len(senses)) / left)


def by_head(term: str, head: str, sense: HeadSense) -> Evidence:
    """The reason for a category that a dictionary gives the head."""
    label = category_label(sense.category)
    if head == term:
        return Evidence(msg("The dictionary classes it as: {label}", label=label))
    if sense.example:
        return Evidence(
            msg("Its head is {head} ({label}), as in {example}", head=head, label=label, example=sense.example)
        )
    return Evidence(msg("Its head is {head} ({label})", head=head, label=label))


def _by_likeness(word: str, sense: HeadSense, has_vector: bool) -> Evidence:
    label, told = category_label(sense.category), telling_ending(fold(word))
    if told and class_of_category(told[0]) == class_of_category(sense.category):
        return Evidence(msg("It ends like {examples} ({label})", examples=quoted(told[2]), label=label))
    if has_vector:
        return Evidence(msg("Other texts use {word} like words of this kind: {label}", word=word, label=label))
    return Evidence(msg("Its spelling and its sentences suggest: {label}", label=label))
