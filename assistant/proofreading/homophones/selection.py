"""How well two linked words go together, by listed partners, noun classes and valency frames."""

from collections.abc import Mapping
from math import log
from typing import NamedTuple

from assistant.knowledge.elements import category_of, class_of
from assistant.knowledge.frames import CASES, frame_of
from assistant.knowledge.partners import ANY_CASE, CATEGORY_MARK, partners_of
from assistant.model.records.lexicon import Lexicon
from assistant.proofreading.sentence import ATTRIBUTE, COMPOUND, NOMINAL, TOPIC, Link, LinkedSentence
from assistant.proofreading.word_lists import listed

_USUAL_CLASS_SHARE = 0.1
_NEARBY = 40


class Fit(NamedTuple):
    argument: float = 0
    """1 if the predicate lists the noun in this case."""
    predicate: float = 0
    """1 if the noun lists its predicate."""
    compound: float = 0
    """1 if one of two adjacent nouns lists the other."""
    partner: float = 0
    """1 if one word lists the other in any looser way."""
    category: float = 0
    """1 if the predicate takes nouns of this category in this case."""
    frame: float = 0
    """How usual the noun's class is in this case of the predicate's frame, as a logarithm."""

    def weighed(self, weights: "Fit") -> float:
        return sum(value * weight for value, weight in zip(self, weights, strict=True))


class Selection:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    def fit(self, analysis: LinkedSentence, link: Link, dependent: str, head: str) -> Fit:
        """With these dictionary forms at the two ends of the link."""
        near, far = _names(analysis, link.dependent, dependent), _names(analysis, link.head, head)
        if link.marker in (COMPOUND, "の", "や"):
            longer = [*far, *_longer(analysis, link, head)]
            paired = float(ANY_CASE in _cases_listed(head, near) | _cases_listed(dependent, longer))
            return Fit(compound=paired) if link.marker == COMPOUND else Fit(partner=paired)
        predicate, nouns, at = (dependent, far, link.dependent) if link.marker == ATTRIBUTE else (head, near, link.head)
        cases = _possible_cases(analysis, link, at)
        noun = next((name for name in nouns if self._lexicon.get(name)), nouns[0])
        frame = self._frame_fit(predicate, link.marker, noun) if len(cases) == 1 else 0
        # A relative clause need not be about the noun after it, and the 方 of 見方 is not the noun 方.
        is_direct = (link.marker != ATTRIBUTE or ANY_CASE in cases) and not _is_bound(analysis, link, nouns)
        if fit := _listed_fit(predicate, nouns, cases, is_direct):
            return fit._replace(frame=frame)
        category = CATEGORY_MARK + (category_of(noun, self._lexicon) or "")
        return Fit(category=float(bool(_cases_listed(predicate, [category]) & cases)), frame=frame)

    def supporters(self, analysis: LinkedSentence, at: int, words: Mapping[int, str]) -> list[str]:
        """The words that speak for the one chosen at this position, given those chosen elsewhere."""
        found = []
        for link in filter(None, (*reversed(analysis.dependents.get(at, ())), analysis.links.get(at))):
            dependent, head = (words.get(end, analysis.units[end].lemma) for end in (link.dependent, link.head))
            if any(self.fit(analysis, link, dependent, head)._replace(frame=0)):
                other, word = (link.head, head) if at == link.dependent else (link.dependent, dependent)
                is_suffix = analysis.units[other].pos.is_suffix and link.marker != COMPOUND
                found.append(_names(analysis, other, word)[:2][-1] if is_suffix else word)
        return found or partners_nearby(analysis, at, at + 1, words[at])

    def _frame_fit(self, predicate: str, case: str, noun: str) -> float:
        frame = frame_of(predicate)
        slot = frame.slots.get(case) if frame and case in CASES else None
        word_class = class_of(noun, self._lexicon)
        if slot is None or not slot.classes or word_class is None:
            return 0
        trust = slot.count / (slot.count + 10)
        return log(trust * (slot.classes.get(word_class, 0) + 0.02) / _USUAL_CLASS_SHARE + 1 - trust)


def partners_nearby(analysis: LinkedSentence, first: int, end: int, word: str) -> list[str]:
    """The word's partners elsewhere in the sentence. Those that are mere grammar say nothing from afar."""
    partners, units = partners_of(word), analysis.units
    others = (*units[max(0, first - _NEARBY) : first], *units[end : end + _NEARBY]) if partners else ()
    found = (unit for unit in others if unit.lemma in partners)
    return list(dict.fromkeys(unit.lemma for unit in found if not unit.pos.is_suffix and unit.lemma[0] > "ん"))


def _possible_cases(analysis: LinkedSentence, link: Link, predicate: int) -> set[str]:
    """A topic, the noun after a relative clause and the subject of a passive may each be subject or object."""
    is_hidden = link.marker in (TOPIC, ATTRIBUTE) or (link.marker == "が" and analysis.is_passive(predicate))
    cases = {"が", "を"} if is_hidden else {link.marker}
    return cases | {ANY_CASE} if analysis.units[predicate].pos.is_adjective else cases


def _listed_fit(predicate: str, nouns: list[str], cases: set[str], is_direct: bool) -> Fit | None:
    known, lists_predicate = _cases_listed(predicate, nouns), predicate in partners_of(nouns[0])
    if is_direct and known & cases:
        return Fit(argument=1)
    if is_direct and (ANY_CASE in known or lists_predicate) and predicate not in listed("go with anything"):
        return Fit(predicate=1)
    return Fit(partner=1) if known & (cases | {ANY_CASE}) or lists_predicate else None


def _cases_listed(word: str, names: list[str]) -> set[str]:
    partners = partners_of(word)
    return {case for name in names for case in partners.get(name, ())}


def _is_bound(analysis: LinkedSentence, link: Link, nouns: list[str]) -> bool:
    """Whether the noun is a single kanji that ends a longer word, or a formal noun."""
    unit = analysis.units[link.head if link.marker == ATTRIBUTE else link.dependent]
    return len(unit.surface) == 1 and (unit.pos.is_suffix or unit.surface in "事方物者所時") and len(nouns[0]) == 1


def _longer(analysis: LinkedSentence, link: Link, head: str) -> list[str]:
    """図書館, which the word before it meets as 図書."""
    return [head + unit.surface for unit in analysis.units[link.head + 1 : link.head + 2]]


def _names(analysis: LinkedSentence, at: int, word: str) -> list[str]:
    """The word, then the compounds that end in it. 生徒たち is also 生徒."""
    units, names = analysis.units, [word]
    if units[at].pos.major in NOMINAL:
        for before in units[max(0, at - 2) : at][::-1]:
            if before.pos.major not in NOMINAL and not before.pos.is_prefix:
                break
            names.append(before.surface + names[-1])
        if at and word in listed("transparent suffixes"):
            names.insert(0, units[at - 1].lemma)
    return names
