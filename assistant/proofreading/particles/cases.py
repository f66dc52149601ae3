"""Which particle a noun should have. The choice stays open until its predicate and the other arguments are seen."""

from functools import cache
from math import exp, log

from assistant.knowledge.elements import category_of, class_of
from assistant.knowledge.frames import CASES, ValencyFrame, frame_of, frame_of_entry
from assistant.knowledge.partners import CATEGORY_MARK, partners_of
from assistant.knowledge.tables import read_rows
from assistant.model.records.lexicon import Lexicon
from assistant.morphology.words import lookup
from assistant.proofreading.homophones.sites import rivals_of
from assistant.proofreading.ngrams.keys import Series
from assistant.proofreading.ngrams.usage import TextUsage, general_count
from assistant.proofreading.sentence import NOMINAL, TOPIC, LinkedSentence
from assistant.proofreading.word_lists import TABLES, listed

CONCRETE = ("person", "organization", "place", "artifact", "organism", "substance")
_TAKEN = -4.0
_OTHER_CASE_SHARE, _OTHER_CLASS_SHARE = 0.05, 0.07


@cache
def _usual_cases() -> dict[str, tuple[float, dict[str, float]]]:
    return {
        case: (float(share), {name: float(part) for name, part in (item.split(":") for item in classes.split())})
        for case, share, classes in read_rows(TABLES / "usual-cases.tsv")
    }


class Cases:
    def __init__(self, lexicon: Lexicon, usage: TextUsage) -> None:
        self._lexicon, self._usage = lexicon, usage

    def ranked(
        self, analysis: LinkedSentence, noun: int, head: int, particles: tuple[str, ...]
    ) -> list[tuple[str, float]]:
        """Each particle with its probability, the likeliest first."""
        taken = cases_taken(analysis, head, noun)
        weights = {p: exp(self._score(analysis, noun, p, head) + _TAKEN * _is_taken(p, taken)) for p in particles}
        total = sum(weights.values())
        return sorted(((p, weight / total) for p, weight in weights.items()), key=lambda pair: -pair[1])

    def attested(self, analysis: LinkedSentence, noun: int, case: str, head: int) -> float:
        """How often this very noun is known in this case of the predicate."""
        word, predicate = analysis.units[noun].lemma, analysis.units[head].lemma
        counted = Series.ARGUMENTS, word, case, predicate
        own = max(self._usage.count(*counted) - (analysis.links.get(noun) == (noun, case, head)), 0)
        frame, partners = self.frame(analysis, head), partners_of(predicate)
        is_listed = case in partners.get(word, ()) or bool(
            frame and case in frame.slots and word in frame.slots[case].nouns
        )
        return own + general_count(*counted) + 3 * is_listed

    def attested_in_any(self, analysis: LinkedSentence, noun: int, cases: tuple[str, ...]) -> bool:
        """Whether the noun is known in one of these cases of the predicate straight after it."""
        return any(self.attested(analysis, noun, case, noun + 1) for case in cases)

    def attested_by_sound(self, analysis: LinkedSentence, noun: int, case: str, head: int) -> bool:
        """Whether the noun, or a word that it may be a wrong conversion of, is known there."""
        partners = partners_of(analysis.units[head].lemma)
        rivals = (rival.lemma for rival in rivals_of(analysis.units[noun]) if rival.rank < 3)
        return self.attested(analysis, noun, case, head) > 0 or any(case in partners.get(r, ()) for r in rivals)

    def go_together(self, analysis: LinkedSentence, left: int) -> bool:
        """Whether this unit and the next are found side by side anywhere else."""
        first, second = analysis.units[left : left + 2]
        pair = first.lemma, second.lemma
        return bool(
            self._usage.count(Series.WORDS, *pair) > 2
            or general_count(Series.WORDS, *pair)
            or general_count(Series.COMPOUNDS, *pair)
            or lookup(first.surface + second.lemma)
        )

    def share(self, analysis: LinkedSentence, head: int, case: str) -> float:
        frame = self.frame(analysis, head)
        return frame.share(case) if frame else 0

    def frame(self, analysis: LinkedSentence, head: int) -> ValencyFrame | None:
        predicate = analysis.units[head].lemma
        entry = self._lexicon.get(predicate)
        return frame_of_entry(entry) if entry else frame_of(predicate)

    def class_at(self, analysis: LinkedSentence, noun: int) -> str | None:
        unit = analysis.units[noun]
        if self._lexicon.get(phrase := noun_phrase(analysis, noun)):
            return class_of(phrase, self._lexicon)
        if unit.lemma in listed("personal pronouns") or unit.lemma in listed("honorifics") or unit.pos.is_person_name:
            return "person"
        if unit.pos.is_place_name:
            return "place"
        found = class_of(phrase) or class_of(unit.lemma)
        return found or ("person" if is_given_name(unit.surface) else None)

    def _score(self, analysis: LinkedSentence, noun: int, particle: str, head: int) -> float:
        case = "が" if particle in (TOPIC, "も") else particle
        is_passive = analysis.is_passive(head)
        share, fit = self._case_share(analysis, case, head), self._class_share(analysis, noun, case, head)
        category = CATEGORY_MARK + (category_of(noun_phrase(analysis, noun), self._lexicon) or "")
        by_category = case in partners_of(analysis.units[head].lemma).get(category, ())
        known = self.attested(analysis, noun, "を" if is_passive and case == "が" else case, head) + 2 * by_category
        return log(share * fit) + 1.5 * log(1 + known) - 0.3 * (particle != case)

    def _case_share(self, analysis: LinkedSentence, case: str, head: int) -> float:
        """How often the predicate has this case."""
        frame = self.frame(analysis, head)
        share = frame.share(case) + 0.03 if frame else _usual_cases().get(case, (_OTHER_CASE_SHARE,))[0]
        is_intransitive = analysis.units[head].pos.is_adjective or (frame and frame.transitive is False)
        return share * 0.1 if case == "を" and (is_intransitive or analysis.is_passive(head)) else share

    def _class_share(self, analysis: LinkedSentence, noun: int, case: str, head: int) -> float:
        """How often this case of the predicate holds a noun of this one's class."""
        word_class, frame = self.class_at(analysis, noun), self.frame(analysis, head)
        slot = frame.slots.get(case) if frame else None
        classes = _usual_cases()[case][1] if case in _usual_cases() else {}
        usual = classes.get(word_class or "", _OTHER_CLASS_SHARE)
        if not slot or not word_class or analysis.is_passive(head):
            return usual
        return usual + slot.count / (slot.count + 15) * (slot.classes.get(word_class, 0.01) - usual)


def cases_taken(analysis: LinkedSentence, head: int, besides: int) -> set[str]:
    return {
        link.marker
        for link in analysis.dependents.get(head, ())
        if link.dependent != besides and _is_marked(analysis, link.dependent)
    }


def noun_phrase(analysis: LinkedSentence, last: int) -> str:
    return analysis.written(phrase_start(analysis, last), last + 1)


def phrase_start(analysis: LinkedSentence, last: int) -> int:
    first = last
    while first and last - first < 8 and analysis.units[first - 1].pos.major in (*NOMINAL, "接頭辞"):
        first -= 1
    return first


def is_given_name(word: str) -> bool:
    return len(word) > 1 and any(found.pos.is_person_name and found.pos.kind == "名" for found in lookup(word))


def _is_marked(analysis: LinkedSentence, at: int) -> bool:
    return analysis.units[at + 1].pos.is_particle


def _is_taken(particle: str, taken: set[str]) -> float:
    """A topic usually stands for the subject. Only が and を can hardly come twice."""
    if particle in ("が", TOPIC):
        return 1 if particle in taken else 0.4 * bool(taken & {"が", TOPIC})
    return (1 if particle == "を" else 0.4) * (particle in taken and particle in CASES)
