"""A sentence cut into units and loosely linked. It needs no parse, so an error never stops it."""

from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from assistant.knowledge.frames import CASES
from assistant.model.document import Sentence
from assistant.model.token import Token
from assistant.morphology.noun_runs.runs import nominal_end
from assistant.morphology.units import units_of
from assistant.proofreading.word_lists import listed

NOMINAL = ("名詞", "代名詞", "接尾辞", "形状詞")
CONTENT = ("名詞", "動詞", "形容詞", "形状詞", "接尾辞", "接頭辞", "代名詞", "副詞")
TOPIC = "は"
ATTRIBUTE = "な"
"""Marks an adjective or a clause that modifies a noun."""
COMPOUND = "+"


class Link(NamedTuple):
    """Positions of two units. Each unit depends on one other at most, and that one follows it."""

    dependent: int
    marker: str
    head: int


class LinkedSentence:
    def __init__(self, sentence: Sentence, repaired: str | None = None) -> None:
        """`repaired` is the sentence with earlier findings put right. Offsets then count in it."""
        self.sentence = sentence
        self.text = sentence.text if repaired is None else repaired
        self.units = units_of(self.text)
        self._run = range(0)

    @cached_property
    def starts(self) -> list[int]:
        """Each unit's offset, then the length of the sentence."""
        return list(accumulate((len(unit.surface) for unit in self.units), initial=0))

    @cached_property
    def links(self) -> dict[int, Link]:
        """By the dependent's position. An argument goes to the next predicate, which is right for most."""
        links = {}
        for at, unit in enumerate(self.units[:-1]):
            if unit.pos.major in CONTENT and (link := self._link_from(at)):
                links[at] = link
        return links

    @cached_property
    def dependents(self) -> dict[int, list[Link]]:
        """By the head's position, the nearest first."""
        found: dict[int, list[Link]] = {}
        for link in reversed(self.links.values()):
            found.setdefault(link.head, []).append(link)
        return found

    def forget_links(self) -> None:
        """They take far more memory than the units, and are quickly found again."""
        for name in ("starts", "links", "dependents"):
            vars(self).pop(name, None)

    def is_passive(self, predicate: int) -> bool:
        return any(unit.lemma in ("れる", "られる") for unit in self.units[predicate + 1 : predicate + 3])

    def written(self, first: int, end: int) -> str:
        return self.text[self.starts[first] : self.starts[end]]

    def is_predicate(self, at: int) -> bool:
        """A verb, an adjective, or the 検索 of 検索する. Not the helper verb that follows one."""
        unit, following = self.units[at], self.units[at + 1] if at + 1 < len(self.units) else None
        if unit.pos.is_verb or unit.pos.is_adjective:
            return not (at and _is_helper(unit, self.units[at - 1]))
        if following is None or unit.pos.major not in NOMINAL:
            return False
        return (is_verbal_noun(unit) and following.lemma in listed("light verbs")) or following.lemma in ("だ", "です")

    def next_predicate(self, at: int, marker: str = "") -> int | None:
        """長い in 太郎が長い紙を貼る is passed over: an adjective before a noun seldom has an argument."""
        units, passed = self.units, None
        for head in range(at, min(at + 40, len(units))):
            if self.is_predicate(head):
                is_quality = not units[head].pos.is_verb and not is_verbal_noun(units[head])
                if not is_quality or (marker != "を" and self._modified_noun(head) is None):
                    return head
                passed = passed or head
        return passed

    def noun_end(self, at: int) -> int:
        """Where the compound that includes this unit ends."""
        # The last run is remembered, or a very long one would be walked again from each of its nouns.
        if at not in self._run:
            self._run = range(at, nominal_end(self.units, at))
        return self._run.stop

    def _link_from(self, at: int) -> Link | None:
        unit, following = self.units[at], self.units[at + 1]
        if self.is_predicate(at):
            noun = self._modified_noun(at)
            return None if noun is None else Link(at, ATTRIBUTE, noun)
        if unit.pos.is_verb:
            return None
        if not unit.pos.is_adverb and following.pos.major in NOMINAL:
            return Link(at, COMPOUND, at + 1)
        return self._link_by_particles(at)

    def _after_particles(self, at: int) -> int:
        while at < len(self.units) and (self.units[at].pos.is_particle or self.units[at].surface in "」』"):
            at += 1
        return at

    def _link_by_particles(self, at: int) -> Link | None:
        unit, following = self.units[at : at + 2]
        end = self._after_particles(at + 1)
        particles = [particle.surface for particle in self.units[at + 1 : end]]
        if particles and particles[-1] in ("の", "や"):
            last = self.noun_end(end) - 1
            return Link(at, particles[-1], last) if last >= end else None
        marker = next((p for p in particles if p in CASES), TOPIC if particles or not unit.pos.is_adverb else "")
        head = self.next_predicate(end, marker) if particles or following.pos.major in CONTENT else None
        return None if head is None else Link(at, marker, head)

    def _modified_noun(self, predicate: int) -> int | None:
        end = predicate + 1
        while end < len(self.units) and self._inflects(self.units[end]):
            end += 1
        if self.units[end - 1].pos.form[:2] not in ("連体", "終止"):
            return None
        last = self.noun_end(end) - 1
        return last if last >= end else None

    @staticmethod
    def _inflects(unit: Token) -> bool:
        return unit.pos.is_auxiliary or unit.lemma == "て" or (unit.pos.can_be_auxiliary and unit.surface[0] <= "ん")


def _is_helper(verb: Token, before: Token) -> bool:
    """Whether it only completes the word before it, as in 検索する and 読んでいる."""
    if verb.lemma in listed("light verbs") and is_verbal_noun(before):
        return True
    follows_a_verb = before.pos.sub == "接続助詞" or before.pos.is_verb or before.pos.is_auxiliary
    return follows_a_verb and verb.pos.can_be_auxiliary and verb.surface[0] <= "ん"


def is_verbal_noun(unit: Token) -> bool:
    return unit.pos.detail.startswith("サ変")
