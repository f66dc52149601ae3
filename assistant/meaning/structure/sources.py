"""Evidence about a compound's structure from the user's text and answers.

A relation clue's value is the name of a case frame, and it is `about` the left side of the top split.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from assistant.locale.message import msg
from assistant.meaning.evidence import Clue, EvidenceSource, TermInContext
from assistant.meaning.structure.elements import SEPARATORS, elements_of
from assistant.meaning.structure.precedent import structure_precedents
from assistant.meaning.structure.relations import Side, is_verbal, text_of
from assistant.model.document import Sentence
from assistant.model.hypothesis import Evidence
from assistant.model.text import fold

_MOST_ELEMENTS = 7
_MOST_SENTENCES = 12
_LETTER = re.compile("[一-鿿々ァ-ヺーa-z0-9]")
_AS_VERB = "(?:する|すれ|し|でき|せず)"
_BY = {"NV:means": 2.5, "NV:instrument": 2.0}
# What joins the sides, what must follow, and the frames that this shows.
_VERBAL_FORMS = (
    ("を", _AS_VERB, {"NV:object": 4.0}),
    ("を", "させ", {"NV:object": 1.5, "NV:agent": 1.5}),
    ("が", _AS_VERB, {"NV:agent": 4.0}),
    ("が", "され", {"NV:object": 3.0}),
    ("に", f"(?:{_AS_VERB}|され)", {"NV:position": 3.0, "NV:direction": 2.5, "NV:time": 3.0, "ADVV:manner": 3.0}),
    ("で", f"(?:{_AS_VERB}|され)", {**_BY, "NV:place": 2.5, "NV:condition": 2.0, "ADVV:manner": 2.0}),
    ("的に", f"(?:{_AS_VERB}|され)", {"ADVV:manner": 3.0}),
    ("への", "", {"NV:direction": 3.5, "NV:position": 3.0}),
    ("によって", "", _BY),
)
_NOMINAL_FORMS = (
    ("による", "", {"NN:means": 3.0, **_BY}),
    ("を用いた", "", {"NN:instrument": 3.0, "NN:material": 2.5, "NN:means": 2.0, **_BY, "NV:instrument": 3.0}),
    ("のための", "", {"NN:purpose": 3.5, "VN:purpose": 3.5, "NV:purpose": 3.5}),
    ("に関する", "", {"NN:object": 3.0, "VN:object": 3.0, "NV:modifier": 2.0}),
    ("における", "", {"NN:place": 2.5, "NN:situation": 2.0, "NN:existence": 2.0, "NV:place": 2.5}),
    ("の", "", {"NN:subject": 0.7, "NN:possession": 0.5, "NV:object": 0.7, "NV:agent": 0.7}),
)
_PARTICIPLE_FORMS = (
    ("する", "", {"VN:action": 2.5, "VN:purpose": 1.0}),
    ("した", "", {"VN:state": 3.0}),
    ("された", "", {"VN:state": 3.5}),
    ("するための", "", {"VN:purpose": 3.5}),
)


def _use_of(question: TermInContext, text: str, followed_by: str = "") -> Sentence | None:
    """A sentence in which the text is not part of a longer compound."""
    key = fold(text)
    for sentence in question.collection.sentences_with(text, _MOST_SENTENCES):
        for before, after in pairwise(fold(sentence.text).split(key)):
            ends_well = re.match(followed_by, after) if followed_by else not _LETTER.match(after)
            if ends_well and not _LETTER.match(before[-1:]):
                return sentence
    return None


def _elements(question: TermInContext) -> Side:
    elements = elements_of(question.term, question.lexicon)
    return elements if len(elements) <= _MOST_ELEMENTS else ()


def standing_alone(question: TermInContext) -> Iterator[Clue]:
    elements = _elements(question)
    for start in range(len(elements)):
        for end in range(start + 2, len(elements) + (start > 0)):
            part = text_of(elements[start:end])
            if sentence := _use_of(question, part):
                reason = msg("{part} also stands alone", part=part)
                yield Clue("constituent", part, 1.5, Evidence(reason, sentence))


def _forms(left: Side, right: Side) -> Iterator[tuple[str, tuple[str, str, dict[str, float]]]]:
    """The ways to spell the compound out, each with the word that ends it."""
    yield from ((text_of(right), form) for form in _NOMINAL_FORMS + _PARTICIPLE_FORMS * is_verbal(left))
    if is_verbal(right):
        verbs = [text_of(right), right[-1].text] if right[1:] and right[-1].surface == "V" else [text_of(right)]
        yield from ((verb, form) for verb in verbs for form in _VERBAL_FORMS)


def spelled_out(question: TermInContext) -> Iterator[Clue]:
    """画像を解析する for 画像解析, and 音声を認識する for 音声自動認識."""
    elements = _elements(question)
    for at in range(1, len(elements)):
        left, right = elements[:at], elements[at:]
        for head, (joint, followed_by, frames) in _forms(left, right):
            phrase = text_of(left).rstrip(SEPARATORS) + joint + head
            if sentence := _use_of(question, phrase, followed_by):
                reason = msg("The text spells it out as {phrase}", phrase=phrase)
                evidence = Evidence(reason, sentence)
                yield from (Clue("relation", name, odds, evidence, text_of(left)) for name, odds in frames.items())
                yield from (Clue("constituent", text_of(side), 1.5, evidence) for side in (left, right) if side[1:])


SOURCES: tuple[EvidenceSource, ...] = (standing_alone, spelled_out, structure_precedents)
