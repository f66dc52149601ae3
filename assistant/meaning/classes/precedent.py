"""Class and broader term by analogy with entries that a person has vouched for."""

from collections.abc import Iterator

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of, senses_of
from assistant.locale.message import msg
from assistant.meaning.classes.heads import head_of
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.same_ending import entries_ending_like
from assistant.model.hypothesis import Evidence
from assistant.model.records.classes import class_label
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.words import tokenize

_NO_ENTRIES = Lexicon()


def _head(term: str) -> str:
    """Without the user's entries, so that 医用画像解析 and 動画解析 have the same head."""
    words = tokenize(term)
    return fold(head_of(term[1:], _NO_ENTRIES) or (words[-1].surface if len(words) > 1 else ""))


def precedent_clues(question: TermInContext) -> Iterator[Clue]:
    term, lexicon = question.term, question.lexicon
    head = _head(term) if lexicon else ""
    if not head:
        return
    modifier = fold(term).removesuffix(head)
    listed = {class_of_category(category) for category in senses_of(head)}
    for entry in (each for each in entries_ending_like(term, head, lexicon) if _head(each.term) == head):
        theirs = fold(entry.term).removesuffix(head)
        alike = category_of(modifier) == category_of(theirs) and category_of(theirs) not in (
            None,
            "concept",
            "activity",
        )
        if entry.word_class:
            label = class_label(entry.word_class)
            reason = msg(
                "You classed {term}, which has the same head, as {label}", term=entry.term, label=label, head=head
            )
            # 著作権法 says little about 有限要素法: where the head has several senses, the rest must be alike too.
            chooses_a_sense = len(listed) > 1 and entry.word_class in listed
            weight = (4.0 if alike else 1.2) if chooses_a_sense else 8.0 if alike else 6.5 if listed else 5.0
            yield Clue("class", entry.word_class, weight, Evidence(reason))
            if entry.category and class_of_category(entry.category) == entry.word_class:
                yield Clue("category", entry.category, 0.0)
        broader = fold(entry.broader or "")
        of_its_own = theirs in broader or (broader.endswith(head) and not fold(term).endswith(broader))
        if entry.broader and broader not in (head, fold(term)) and (alike or not of_its_own):
            reason = msg(
                "You put {term}, which has the same head, under {broader}",
                term=entry.term,
                broader=entry.broader,
                head=head,
            )
            yield Clue("broader", entry.broader, 4.0 if alike else 1.8, Evidence(reason))
