"""Class and broader term by analogy with entries that a person has vouched for."""

from collections.abc import Iterator

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of, senses_of
from assistant.locale.message import msg
from assistant.meaning.classes.heads import head_of
from assistant.meaning.classes.senses import head_senses
from assistant.meaning.classes.word_vectors import cosine, phrase_vector
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.same_ending import entries_ending_like
from assistant.model.hypothesis import Evidence
from assistant.model.records.classes import class_label
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.terms import analysed

_NO_ENTRIES = Lexicon()
_UNTELLING = (None, "concept", "activity")
# Weights where the two modifiers are of different categories, and where they are alike.
_CHOOSES_A_SENSE, _LISTED_HEAD, _UNLISTED_HEAD, _BROADER = (1.2, 4.0), (6.5, 8.0), (5.0, 8.0), (1.8, 4.0)
_CORRECTS_A_SENSE = (4.5, 8.0)
"""A correction carries unless the other term is clearly of another sense."""
_ALIKE, _LIKELY = 0.5, 0.35


def _head(term: str) -> str:
    """Without the user's entries, so that 医用画像解析 and 動画解析 have the same head."""
    words = analysed(term, _NO_ENTRIES).words
    return fold(head_of(term[1:], _NO_ENTRIES) or (words[-1].surface if len(words) > 1 else ""))


def precedent_clues(question: TermInContext) -> Iterator[Clue]:
    """What the user said of other terms with the same head."""
    term, lexicon = question.term, question.lexicon
    head = _head(term) if lexicon else ""
    for entry in entries_ending_like(term, head, lexicon) if head else ():
        if _head(entry.term) == head:
            alike = _are_alike(*(fold(each).removesuffix(head) for each in (term, entry.term)))
            yield from _class_clues(entry, head, alike)
            yield from _broader_clues(fold(term), entry, head, alike)


def _are_alike(modifier: str, other: str) -> bool:
    category = category_of(modifier)
    same_category = category == category_of(other) and category not in _UNTELLING
    return same_category or cosine(phrase_vector(modifier), phrase_vector(other)) >= _ALIKE


def _was_corrected(entry: Entry, head: str) -> bool:
    """Whether the user gave the entry another sense of its head than one that was fairly likely."""
    senses = head_senses(entry.term, head, None)
    return sum(each.probability for each in senses if class_of_category(each.category) == entry.word_class) < _LIKELY


def _class_clues(entry: Entry, head: str, alike: bool) -> Iterator[Clue]:
    if not entry.word_class:
        return
    listed = {class_of_category(category) for category in senses_of(head)}
    label = class_label(entry.word_class)
    reason = msg("You classed {term}, which has the same head, as {label}", term=entry.term, label=label, head=head)
    # 著作権法 says little about 有限要素法: where the head has several senses, the rest must be alike too.
    chooses_a_sense = len(listed) > 1 and entry.word_class in listed
    weights = _LISTED_HEAD if listed else _UNLISTED_HEAD
    if chooses_a_sense:
        weights = _CORRECTS_A_SENSE if _was_corrected(entry, head) else _CHOOSES_A_SENSE
    yield Clue("class", entry.word_class, weights[alike], Evidence(reason))
    if entry.category and class_of_category(entry.category) == entry.word_class:
        yield Clue("category", entry.category, 0.0)


def _broader_clues(key: str, entry: Entry, head: str, alike: bool) -> Iterator[Clue]:
    broader = fold(entry.broader or "")
    of_its_own = fold(entry.term).removesuffix(head) in broader or (
        broader.endswith(head) and not key.endswith(broader)
    )
    if entry.broader and broader not in (head, key) and (alike or not of_its_own):
        reason = msg(
            "You put {term}, which has the same head, under {broader}",
            term=entry.term,
            broader=entry.broader,
            head=head,
        )
        yield Clue("broader", entry.broader, _BROADER[alike], Evidence(reason))
