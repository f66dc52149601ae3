"""How well two linked words go together, by listed partners, noun classes and valency frames."""

from collections.abc import Mapping
from math import log
from typing import NamedTuple

from assistant.knowledge.elements import category_of, class_of
from assistant.knowledge.frames import frame_of
from assistant.knowledge.partners import ANY_CASE, CATEGORY_MARK, partners_of
from assistant.model.lexicon import Lexicon
from assistant.repair.sentence import ATTRIBUTE, CASES, COMPOUND, NOMINAL, TOPIC, Analysis, Link

_USUAL_CLASS_SHARE = 0.1


class Fit(NamedTuple):
    listed: float = 0
    """1 if one word lists the other in this relation, and less if in another."""
    category: float = 0
    """1 if the predicate takes nouns of this category in this case."""
    frame: float = 0
    """How usual the noun's class is in this case of the predicate's frame, as a logarithm."""


class Selection:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    def fit(self, analysis: Analysis, link: Link, dependent: str, head: str) -> Fit:
        """With these dictionary forms at the two ends of the link."""
        near, far = _names(analysis, link.dependent, dependent), _names(analysis, link.head, head)
        if link.marker == ATTRIBUTE:
            predicate, nouns, case = dependent, far, TOPIC
        else:
            predicate, nouns, case = head, near, link.marker
        is_passive = any(unit.lemma in ("れる", "られる") for unit in analysis.units[link.head + 1 : link.head + 3])
        cases = {case} if case != TOPIC and not (is_passive and case == "が") else {"が", "を", "に"}
        listed = max(_listed(head, near, cases), _listed(dependent, far, cases))
        if link.marker in (COMPOUND, "の", "や"):
            return Fit(listed)
        noun = next((name for name in nouns if self._lexicon.get(name)), nouns[0])
        category = CATEGORY_MARK + (category_of(noun, self._lexicon) or "")
        by_category = float(not listed and _listed(predicate, [category], cases) == 1)
        return Fit(listed, by_category, self._frame_fit(predicate, case, noun) if len(cases) == 1 else 0)

    def supporters(self, analysis: Analysis, at: int, words: Mapping[int, str]) -> list[str]:
        """The words that speak for the one chosen at this position, given those chosen elsewhere."""
        found = []
        for link in (link for link in analysis.links.values() if at in (link.dependent, link.head)):
            dependent, head = (words.get(end, analysis.units[end].lemma) for end in (link.dependent, link.head))
            fit = self.fit(analysis, link, dependent, head)
            if fit.listed or fit.category:
                other, word = (link.head, head) if at == link.dependent else (link.dependent, dependent)
                found.append(
                    word if link.marker == COMPOUND or len(word) > 1 else _names(analysis, other, word)[:2][-1]
                )
        return found or partners_nearby(analysis, at, at + 1, words[at])

    def _frame_fit(self, predicate: str, case: str, noun: str) -> float:
        frame = frame_of(predicate)
        slot = frame.slots.get(case) if frame and case in CASES else None
        word_class = class_of(noun, self._lexicon)
        if slot is None or not slot.classes or word_class is None:
            return 0
        trust = slot.count / (slot.count + 10)
        return log(trust * (slot.classes.get(word_class, 0) + 0.02) / _USUAL_CLASS_SHARE + 1 - trust)


def partners_nearby(analysis: Analysis, first: int, end: int, word: str) -> list[str]:
    """The word's partners anywhere else in the sentence. Those that are mere grammar say nothing from afar."""
    partners = partners_of(word)
    others = (*analysis.units[:first], *analysis.units[end:]) if partners else ()
    words = (unit.lemma for unit in others if unit.pos[0] != "接尾辞" and unit.lemma[0] > "ん")
    return list(dict.fromkeys(word for word in words if word in partners))


def _listed(word: str, names: list[str], cases: set[str]) -> float:
    partners = partners_of(word)
    found = [partners[name] for name in names if name in partners]
    if not found:
        return 0
    return 1 if any(ANY_CASE in listed or listed & cases for listed in found) else 0.3


def _names(analysis: Analysis, at: int, word: str) -> list[str]:
    """The word, then the compounds that end in it. 生徒たち is also 生徒."""
    units, names = analysis.units, [word]
    if units[at].pos[0] in NOMINAL:
        for before in units[max(0, at - 2) : at][::-1]:
            if before.pos[0] not in NOMINAL and before.pos[0] != "接頭辞":
                break
            names.append(before.surface + names[-1])
        if at and word in ("たち", "達", "ら", "さん", "様"):
            names.insert(0, units[at - 1].lemma)
    return names
