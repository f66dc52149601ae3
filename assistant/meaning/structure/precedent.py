"""Structure by analogy with entries that a person has vouched for."""

import re
from collections.abc import Iterator
from heapq import nlargest
from typing import NamedTuple

from assistant.knowledge.categories import categories_of_class
from assistant.knowledge.relations import CaseFrame, relation_label
from assistant.knowledge.synonyms import synonyms_of
from assistant.locale.message import Message, msg
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.same_ending import entries_ending_like, keys_containing
from assistant.meaning.structure.elements import Element, elements_of
from assistant.meaning.structure.relations import Side, frames_for, ranked_frames, text_of
from assistant.meaning.structure.usage_features import likeness
from assistant.model.hypothesis import Evidence
from assistant.model.records.entry import Entry
from assistant.model.text import fold
from assistant.model.tree import bracketed, flatten

_KANJI = re.compile("[一-鿿]")
_MOST_FOLLOWED = 6
# Log odds for an answer that the model did not expect at all. It is the same word, nearly the same, or merely related.
_SAME, _NEARLY_SAME = 5.5, 5.0
_FOR_ANY, _FOR_EACH_COSINE, _UNRELATED, _FOR_A_CATEGORY = 1.0, 5.0, 0.2, 0.5
# The head decides more of a relation than the modifier does.
_OF_THE_MODIFIER = 0.6
_BRACKETED = 1.5


class _Precedent(NamedTuple):
    entry: Entry
    at: int
    """Where our term is split as the entry is."""
    weight: float
    shares_head: bool


def structure_precedents(question: TermInContext) -> Iterator[Clue]:
    """After 画像解析 is answered with を, 動画解析 follows; after 院内分娩 with で, 院内死亡."""
    elements = elements_of(question.term, question.lexicon) if question.lexicon else []
    if len(elements) < 2:
        return
    found = [each for entry in _neighbours(question, elements) for each in _aligned(entry, elements)]
    for each in nlargest(_MOST_FOLLOWED, found, key=lambda each: each.weight):
        left, right = elements[: each.at], elements[each.at :]
        shared = right if each.shares_head else left
        if len(shared) > 1 and each.entry.tree:
            reason = msg("You bracketed {term} as {shape}", term=each.entry.term, shape=bracketed(each.entry.tree))
            yield Clue("constituent", text_of(shared), _BRACKETED, Evidence(reason))
        if each.entry.relation or each.entry.case:
            yield from _following(each, left, right)


def _neighbours(question: TermInContext, elements: Side) -> list[Entry]:
    keys = (
        key for key in keys_containing(elements[0].key, question.lexicon, at_start=True) if key != fold(question.term)
    )
    openers = [
        entry for key in keys for entry in question.lexicon.senses(key) if entry.is_vouched_for and not entry.rival
    ]
    return list(dict.fromkeys([*entries_ending_like(question.term, elements[-1].key, question.lexicon), *openers]))


def _sides(entry: Entry) -> tuple[str, str]:
    return (flatten(entry.tree[0]), flatten(entry.tree[1])) if isinstance(entry.tree, tuple) else ("", "")


def _aligned(entry: Entry, elements: Side) -> Iterator[_Precedent]:
    their_left, their_right = _sides(entry)
    for at in range(1, len(elements)) if their_left and their_right else ():
        if fold(text_of(elements[at:])) == fold(their_right):
            yield _Precedent(entry, at, _weight(elements[at - 1], elements_of(their_left)[-1]), True)
        elif fold(text_of(elements[:at])) == fold(their_left):
            yield _Precedent(entry, at, _OF_THE_MODIFIER * _weight(elements[-1], elements_of(their_right)[-1]), False)


def _weight(ours: Element, theirs: Element) -> float:
    """By how alike the sides are in which the two terms differ."""
    if ours.key == theirs.key:
        return _SAME
    is_akin = bool(ours.category) and ours.category == theirs.category
    if is_akin and (set(_KANJI.findall(ours.key)) & set(theirs.key) or theirs.key in synonyms_of(ours.key)):
        return _NEARLY_SAME
    is_close = is_akin and ours.category not in categories_of_class(ours.word_class)[:1]
    return (
        _FOR_ANY + _FOR_EACH_COSINE * max(0, likeness(ours.key, theirs.key) - _UNRELATED) + _FOR_A_CATEGORY * is_close
    )


def _is_answered(frame: CaseFrame, entry: Entry) -> bool:
    return frame.case == entry.case and entry.relation in (None, frame.relation)


def _surprise(entry: Entry) -> float:
    """An answer that the model would have given teaches nothing. A correction teaches most."""
    left, right = map(elements_of, _sides(entry))
    return 1 - sum(chance for frame, chance in ranked_frames(left, right, {}) if _is_answered(frame, entry))


def _following(precedent: _Precedent, left: Side, right: Side) -> Iterator[Clue]:
    weight = precedent.weight * _surprise(precedent.entry)
    evidence = Evidence(_reason(precedent, left, right))
    for frame in frames_for(left, right):
        if _is_answered(frame, precedent.entry):
            yield Clue("relation", frame.name, weight, evidence, text_of(left))


def _reason(precedent: _Precedent, left: Side, right: Side) -> Message:
    entry = precedent.entry
    meaning = entry.definition or relation_label(entry.relation or entry.case or "")
    if precedent.shares_head:
        return msg(
            "You confirmed {term}, which also ends in {head}, as {meaning}",
            term=entry.term,
            head=text_of(right),
            meaning=meaning,
        )
    return msg(
        "You confirmed {term}, which also begins with {part}, as {meaning}",
        term=entry.term,
        part=text_of(left),
        meaning=meaning,
    )
