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
)
from assistant.knowledge.vectors import Vector, vector_of
from assistant.locale.message import msg
from assistant.meaning.background.labelled import reason_for
from assistant.meaning.background.senses import labelled_sense
from assistant.meaning.classes.guesses import CERTAIN, NAME_CATEGORIES, UNFORESEEN, by_head, guessed_clues, weight_among
from assistant.meaning.classes.heads import family_of, head_of, is_amount
from assistant.meaning.classes.senses import HeadSense, by_class, head_senses
from assistant.meaning.classes.shared_endings import senses_by_endings, shared_endings
from assistant.meaning.classes.word_vectors import context_vector
from assistant.meaning.evidence import Clue, TermInContext
from assistant.model.hypothesis import Evidence
from assistant.model.odds import shares
from assistant.model.records.classes import CLASSES, class_label
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, is_katakana
from assistant.morphology.terms import AnalysedTerm, analysed

_ENTRY_CLASS, _ENTRY_CATEGORY = 9.0, 2.0
_LABELLED_TERM, _LISTED_NAME = 7.5, 4.4
_LEAST_WEIGHT = 0.5
# How many labelled terms with the same ending a head is worth: with examples of its senses, without, and if guessed.
_TRUST_IN_SENSE, _TRUST_IN_HEAD, _TRUST_IN_GUESS = 6.0, 2.0, 1.0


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
    elif head == question.term and senses_of(head)[0] in NAME_CATEGORIES:
        sense = HeadSense(senses_of(head)[0], 1.0)
        yield Clue("category", sense.category, _LISTED_NAME, by_head(head, head, sense))
    else:
        yield from _form_clues(question, head)


def _form_clues(question: TermInContext, head: str | None) -> Iterator[Clue]:
    term, context = family_of(question.term) or question.term, context_vector(question)
    head = head and _labelled_ending(head, question.lexicon)
    if is_amount(term):
        yield Clue("category", "state", CERTAIN, Evidence(msg("It tells how much {part} there is", part=term[1:])))
    elif head and _is_labelled_word(term, head, question.lexicon):
        senses = by_class(head_senses(term, head, context))
        clues = [_clue(sense, by_head(question.term, head, sense)) for sense in senses]
        trust = _TRUST_IN_SENSE if fold(head) in sense_examples() else _TRUST_IN_HEAD
        yield from _corrected(analysed(term, question.lexicon), clues, trust, context)
    else:
        clues = list(guessed_clues(term, head, question.lexicon, context))
        yield from _corrected(analysed(term, question.lexicon), clues, _TRUST_IN_GUESS, context)


def _clue(sense: HeadSense, evidence: Evidence | None) -> Clue:
    return Clue("category", sense.category, max(_LEAST_WEIGHT, CERTAIN + log(sense.probability)), evidence)


def _corrected(term: AnalysedTerm, clues: list[Clue], trust: float, context: Vector | None) -> Iterator[Clue]:
    """By the labelled terms that end alike, if there are any."""
    if not shared_endings(term):
        yield from clues
        return
    chances = shares((clue.weight for clue in clues), len(CLASSES) - len(clues))
    expected = {clue.value: chance for clue, chance in zip(clues, chances, strict=True)}
    reasons = {clue.value: clue.evidence for clue in clues}
    senses = by_class(senses_by_endings(term, expected, trust, context))
    for sense in (each for each in senses if each.probability >= UNFORESEEN):
        reason = msg("It ends like {examples} ({label})", examples=sense.example, label=category_label(sense.category))
        weight = min(CERTAIN, weight_among(sense, senses))
        yield Clue(
            "category", sense.category, max(_LEAST_WEIGHT, weight), reasons.get(sense.category, Evidence(reason))
        )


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
