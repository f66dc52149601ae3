"""Structure by analogy with entries that a person has vouched for."""

import re
from collections.abc import Iterator

from assistant.knowledge.categories import categories_of_class
from assistant.knowledge.relations import relation_label
from assistant.knowledge.synonyms import synonyms_of
from assistant.locale.message import msg
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.same_ending import entries_ending_like
from assistant.meaning.structure.elements import Element, elements_of
from assistant.meaning.structure.relations import Side, frames_for, text_of
from assistant.model.hypothesis import Evidence
from assistant.model.records.entry import Entry
from assistant.model.text import fold
from assistant.model.tree import bracketed, flatten

_KANJI = re.compile("[一-鿿]")


def structure_precedents(question: TermInContext) -> Iterator[Clue]:
    """After 画像解析 is answered with を, 動画解析 follows."""
    elements = elements_of(question.term, question.lexicon) if question.lexicon else []
    if len(elements) < 2:
        return
    for entry in entries_ending_like(question.term, elements[-1].key, question.lexicon):
        if not isinstance(entry.tree, tuple):
            continue
        their_left, their_right = map(flatten, entry.tree)
        for at in range(1, len(elements)):
            if fold(text_of(elements[at:])) == fold(their_right) and their_left:
                yield from _following(entry, elements_of(their_left)[-1], elements[:at], elements[at:])


def _likeness(ours: Element, theirs: Element) -> float:
    """Log odds. The model already knows the head, so only a nearly equal left side may overrule it."""
    if ours.key == theirs.key:
        return 5.5
    if ours.category and ours.category == theirs.category:
        if set(_KANJI.findall(ours.key)) & set(theirs.key) or theirs.key in synonyms_of(ours.key):
            return 5.0
        if ours.category not in categories_of_class(ours.word_class)[:1]:
            return 1.2
    return 0.7 if ours.word_class and ours.word_class == theirs.word_class else 0.2


def _following(entry: Entry, theirs: Element, left: Side, right: Side) -> Iterator[Clue]:
    likeness = _likeness(left[-1], theirs)
    if len(right) > 1 and entry.tree:
        shape = bracketed(entry.tree)
        reason = msg("You bracketed {term} as {shape}", term=entry.term, shape=shape)
        yield Clue("constituent", text_of(right), 1.5, Evidence(reason))
    if not (entry.relation or entry.case):
        return
    label = relation_label(entry.relation or entry.case or "")
    reason = msg(
        "You confirmed {term}, which also ends in {head}, as {meaning}",
        term=entry.term,
        head=text_of(right),
        meaning=entry.definition or label,
    )
    for frame in frames_for(left, right):
        if frame.case == entry.case and entry.relation in (None, frame.relation):
            yield Clue("relation", frame.name, likeness, Evidence(reason), text_of(left))
