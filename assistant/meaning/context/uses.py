"""What is done with a term: the verbs that take it as an argument, and the subject of its sentences."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, islice

from assistant.knowledge.categories import categories_of_class, category_label, class_of_category
from assistant.knowledge.elements import category_of
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.frames import frame_of
from assistant.knowledge.tables import read_rows
from assistant.locale.message import Message, msg
from assistant.meaning.classes.heads import head_of
from assistant.meaning.context.arguments import arguments_of
from assistant.meaning.context.mentions import Mention, is_noun_part, mentions_of, text_of
from assistant.meaning.evidence import Clue, TermInContext, quoted
from assistant.model.document import Sentence
from assistant.model.hypothesis import Evidence
from assistant.model.records.classes import class_label
from assistant.model.text import fold
from assistant.model.token import Token

_MOST_MENTIONS = 20
_LONGEST_WORD = 3
_FEWEST_FILLERS = 8
_MOSTLY = 0.6
_NEAR = 12
_LISTED_USE, _USUAL_FILLER, _NEAR_SUBJECT = 2.8, 2.0, 1.6
_SYMBOL = re.compile(r"(?=.*[a-z])[a-z][a-zα-ω]{0,6}(?:[-/]?[0-9α-ω]{1,3}[a-zα-ω]{0,2}[0-9]?){0,2}")
# What a short Latin word usually is in a sentence about such things.
_SYMBOL_AMONG = {"biomolecule": "biomolecule", "cell": "biomolecule", "software": "software", "data": "software"}


@cache
def _uses() -> dict[tuple[str, str], list[str]]:
    uses: dict[tuple[str, str], list[str]] = {}
    for category, link, words in read_rows(DICTIONARIES / "meaning" / "uses.tsv"):
        for word in words.split():
            uses.setdefault((link, fold(word)), []).append(category)
    return uses


def _openings(words: Sequence[Token]) -> Iterator[str]:
    """The compounds that begin the words, the longest first."""
    return (text_of(words[:length]) for length in range(min(_LONGEST_WORD, len(words)), 0, -1))


def _compounded(mention: Mention) -> Iterator[tuple[str, str]]:
    """The Y of XY and XのY, where Y is in the table."""
    after = mention.after
    if after and mention.starts_phrase and (is_noun_part(after[0]) or after[0].surface == "の"):
        link, rest = ("+", after) if is_noun_part(after[0]) else ("の", after[1:])
        yield from islice(((link, word) for word in _openings(rest) if (link, fold(word)) in _uses()), 1)


def use_clues(question: TermInContext) -> Iterator[Clue]:
    """Each verb or noun once, however often it is used."""
    mentions = mentions_of(question)[:_MOST_MENTIONS]
    uses: dict[tuple[str, str], Sentence] = {}
    for mention in mentions:
        for use in _compounded(mention):
            uses.setdefault(use, mention.sentence)
    for case, predicate, sentence in arguments_of(question, mentions):
        uses.setdefault((case, predicate), sentence)
    for (link, word), sentence in uses.items():
        verbal = link not in "+の" and not re.search("[ぁ-ん]$", word)
        phrase = f"〜{link.strip('+')}{word}{'する' if verbal else ''}"
        if listed := _uses().get((link, fold(word))):
            for category in listed:
                yield Clue(
                    "category", category, _LISTED_USE, Evidence(_said_of(phrase, category_label(category)), sentence)
                )
        elif expected := _usual_filler(word, link):
            category, weight = expected
            label = class_label(class_of_category(category) or "")
            yield Clue("category", category, weight, Evidence(_said_of(phrase, label), sentence))


def _usual_filler(predicate: str, case: str) -> tuple[str, float] | None:
    """A category of the class that mostly fills this slot of the verb's frame, and its weight."""
    frame = frame_of(predicate)
    slot = frame.slots.get(case) if frame else None
    if not slot or not slot.classes or slot.count < _FEWEST_FILLERS:
        return None
    word_class, share = next(iter(slot.classes.items()))
    finer = (
        name for name, part in slot.categories.items() if class_of_category(name) == word_class and part > share / 2
    )
    category = next(chain(finer, categories_of_class(word_class)), None)
    return (category, _USUAL_FILLER * share) if category and share >= _MOSTLY else None


def _said_of(phrase: str, label: Message) -> Message:
    return msg("It is used in {phrase}, which is usually said of: {label}", phrase=phrase, label=label)


def subject_clues(question: TermInContext) -> Iterator[Clue]:
    """For a symbol such as Nrf2 or dpkg, whose form tells nothing."""
    if not _SYMBOL.fullmatch(question.analysed.key) or head_of(question.term, question.lexicon):
        return
    mentions = mentions_of(question)[:_MOST_MENTIONS]
    for category, counts in _subjects_near(mentions).items():
        if counts.total() >= max(2, len(mentions) / 2):
            label, named = category_label(category), [noun for noun, _ in counts.most_common(3)]
            reason = msg("Near {nouns}, such a symbol often stands for: {label}", nouns=quoted(named), label=label)
            sentence = next(each.sentence for each in mentions if named[0] in each.left + each.right)
            yield Clue("category", category, _NEAR_SUBJECT, Evidence(reason, sentence))


def _subjects_near(mentions: Sequence[Mention]) -> dict[str, Counter[str]]:
    nouns: dict[str, Counter[str]] = {}
    for mention in mentions:
        for word in (*mention.before[-_NEAR:], *mention.after[:_NEAR]):
            category = _SYMBOL_AMONG.get(category_of(word.surface) or "") if word.pos.is_common_noun else None
            if category and not word.surface.isascii():
                nouns.setdefault(category, Counter())[word.surface] += 1
    return nouns
