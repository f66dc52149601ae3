"""What a term's form says of its class."""

from collections.abc import Iterator
from math import log

from assistant.knowledge.categories import category_label, class_of_category
from assistant.knowledge.class_models import sense_examples
from assistant.knowledge.elements import (
    category_of,
    labelled_heads,
    listed_broader,
    senses_of,
    telling_ending,
)
from assistant.knowledge.vectors import Vector, vector_of
from assistant.locale.message import msg
from assistant.meaning.background.labelled import reason_for
from assistant.meaning.background.senses import labelled_sense
from assistant.meaning.classes.heads import family_of, head_of, is_amount
from assistant.meaning.classes.senses import HeadSense, by_class, head_senses
from assistant.meaning.classes.shared_endings import senses_by_endings, shared_endings
from assistant.meaning.classes.unlisted import word_senses
from assistant.meaning.classes.word_vectors import context_vector
from assistant.meaning.evidence import Clue, TermInContext, quoted
from assistant.meaning.support import shares
from assistant.model.hypothesis import Evidence
from assistant.model.records.classes import CLASSES, class_label
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, has_japanese, is_katakana
from assistant.morphology.terms import AnalysedTerm, analysed

_NAME_CATEGORIES = ("personal-name", "region")
_ENTRY_CLASS, _ENTRY_CATEGORY = 9.0, 2.0
# The weight of a certain category. A class without a clue has 0.
_LABELLED_TERM, _LABELLED_HEAD, _LISTED_NAME = 7.5, 5.8, 4.4
_LEAST_WEIGHT = 0.5
_LEAST_GUESS, _UNFORESEEN = 0.1, 0.03
# How many labelled terms with the same ending a head is worth: with examples of its senses, without, and if guessed.
_TRUST_IN_SENSE, _TRUST_IN_HEAD, _TRUST_IN_GUESS = 6.0, 2.0, 1.0
_LONGEST_SCRAP = 4
# Without a vector or a dictionary a guess rests on a few letters. It must be clear, and yields to what a sentence says.
_SURE_FROM_SPELLING, _FROM_SPELLING = 0.5, 2.0


def head_clues(question: TermInContext) -> Iterator[Clue]:
    """A compound is of its head's class. Where no labelled head tells, the class is guessed."""
    lexicon = question.lexicon
    head = head_of(question.term, lexicon)
    entry = lexicon.get(head) if head and head != question.term else None
    labelled = labelled_sense(question)
    if entry and entry.word_class and entry.is_vouched_for and (not labelled or labelled.is_kind_of(entry.term)):
        yield from _entry_clues(entry, entry.word_class, category_of(entry.term, lexicon) or "")
    elif labelled:
        yield Clue(
            "category", labelled.category, _LABELLED_TERM, Evidence(reason_for(category_label(labelled.category)))
        )
    elif head == question.term and senses_of(head)[0] in _NAME_CATEGORIES:
        sense = HeadSense(senses_of(head)[0], 1.0)
        yield Clue("category", sense.category, _LISTED_NAME, _by_head(head, head, sense))
    else:
        yield from _form_clues(question, head)


def _form_clues(question: TermInContext, head: str | None) -> Iterator[Clue]:
    term, context = family_of(question.term) or question.term, context_vector(question)
    head = head and _labelled_ending(head, question.lexicon)
    if is_amount(term):
        yield Clue(
            "category", "state", _LABELLED_HEAD, Evidence(msg("It tells how much {part} there is", part=term[1:]))
        )
    elif head and _is_labelled_word(term, head, question.lexicon):
        senses = by_class(head_senses(term, head, context))
        clues = [_clue(sense, _by_head(question.term, head, sense)) for sense in senses]
        trust = _TRUST_IN_SENSE if fold(head) in sense_examples() else _TRUST_IN_HEAD
        yield from _corrected(analysed(term, question.lexicon), clues, trust, context)
    else:
        clues = list(_guessed_clues(term, head, question.lexicon, context))
        yield from _corrected(analysed(term, question.lexicon), clues, _TRUST_IN_GUESS, context)


def _clue(sense: HeadSense, evidence: Evidence | None) -> Clue:
    return Clue("category", sense.category, max(_LEAST_WEIGHT, _LABELLED_HEAD + log(sense.probability)), evidence)


def _corrected(term: AnalysedTerm, clues: list[Clue], trust: float, context: Vector | None) -> Iterator[Clue]:
    """By the labelled terms that end alike, if there are any."""
    if not shared_endings(term):
        yield from clues
        return
    chances = shares((clue.weight for clue in clues), len(CLASSES) - len(clues))
    expected = {clue.value: chance for clue, chance in zip(clues, chances, strict=True)}
    reasons = {clue.value: clue.evidence for clue in clues}
    senses = by_class(senses_by_endings(term, expected, trust, context))
    for sense in (each for each in senses if each.probability >= _UNFORESEEN):
        reason = msg("It ends like {examples} ({label})", examples=sense.example, label=category_label(sense.category))
        weight = min(_LABELLED_HEAD, _weight_among(sense, senses))
        yield Clue(
            "category", sense.category, max(_LEAST_WEIGHT, weight), reasons.get(sense.category, Evidence(reason))
        )


def _weight_among(sense: HeadSense, senses: list[HeadSense]) -> float:
    """Such that the classes without a clue share what the senses leave."""
    left = max(1 - sum(each.probability for each in senses), _UNFORESEEN)
    return log(sense.probability * max(1, len(CLASSES) - len(senses)) / left)


def _labelled_ending(head: str, lexicon: Lexicon) -> str:
    """The 者 of 運転者, where the dictionary's class for the whole word is one that this ending has. Else the head."""
    if fold(head) in labelled_heads():
        return head
    own = set(map(class_of_category, senses_of(head)))
    endings = (head[unit.start :] for unit in analysed(head, lexicon).units[1:])
    agreeing = (each for each in endings if own & set(map(class_of_category, labelled_heads().get(each, ()))))
    return next(agreeing, head)


def _is_labelled_word(term: str, head: str, lexicon: Lexicon) -> bool:
    """The end of one loanword is no head, if the loanword has a vector that can speak for it."""
    if fold(head) not in labelled_heads():
        return False
    last = analysed(term, lexicon).units[-1].surface
    return not (is_katakana(last) and len(head) < len(last) and vector_of(last) is not None)


def _entry_clues(head: Entry, word_class: str, category: str) -> Iterator[Clue]:
    reason = msg("It ends in your entry {term} ({label})", term=head.term, label=class_label(word_class))
    yield Clue("class", word_class, _ENTRY_CLASS, Evidence(reason))
    yield Clue("category", category, _ENTRY_CATEGORY)


def _by_head(term: str, head: str, sense: HeadSense) -> Evidence:
    label = category_label(sense.category)
    if head == term:
        return Evidence(msg("The dictionary classes it as: {label}", label=label))
    if sense.example:
        return Evidence(
            msg("Its head is {head} ({label}), as in {example}", head=head, label=label, example=sense.example)
        )
    return Evidence(msg("Its head is {head} ({label})", head=head, label=label))


def telling_word(term: str, head: str | None, lexicon: Lexicon) -> tuple[str, tuple[str, ...]]:
    """The word whose vector is to tell the class, with the categories that a dictionary gives the head.

    A compound's own vector shows its subject more than its class, so its head or its last word comes first.
    """
    endings = (each for each in _endings(analysed(term, lexicon), head) if _is_whole(term, each, head))
    word = next((each for each in endings if vector_of(each) is not None), term)
    listed = senses_of(head) if head else ()
    return word, tuple(category for category in listed if category not in _NAME_CATEGORIES)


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


def _guessed_clues(term: str, head: str | None, lexicon: Lexicon, context: Vector | None) -> Iterator[Clue]:
    word, listed = telling_word(term, head, lexicon)
    vector = vector_of(word)
    senses = by_class(word_senses(word, listed, vector, context))
    is_blind = not listed and vector is None
    least, most = (_SURE_FROM_SPELLING, _FROM_SPELLING) if is_blind else (_LEAST_GUESS, _LABELLED_HEAD)
    for sense in (each for each in senses if each.probability >= least):
        is_listed = class_of_category(sense.category) in map(class_of_category, listed)
        evidence = _by_head(term, head, sense) if head and is_listed else _by_likeness(word, sense, vector is not None)
        yield Clue("category", sense.category, min(most, _guess_weight(sense, senses, least)), evidence)


def _guess_weight(sense: HeadSense, senses: list[HeadSense], least: float) -> float:
    """Such that the classes without a clue share what the guesses leave."""
    others = [each.probability for each in senses if each.probability < least]
    return log(sense.probability * len(others) / max(sum(others), 0.01))


def _by_likeness(word: str, sense: HeadSense, has_vector: bool) -> Evidence:
    label, told = category_label(sense.category), telling_ending(fold(word))
    if told and class_of_category(told[0]) == class_of_category(sense.category):
        return Evidence(msg("It ends like {examples} ({label})", examples=quoted(told[2]), label=label))
    if has_vector:
        return Evidence(msg("Other texts use {word} like words of this kind: {label}", word=word, label=label))
    return Evidence(msg("Its spelling and its sentences suggest: {label}", label=label))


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
