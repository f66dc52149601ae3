"""The compounds of a corpus in KNP format, with their bracketing and cases."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from dictionaries.recipes.knp import CASES, BasePhrase, KnpSentence, compounds


@dataclass(frozen=True)
class Compound:
    doc: str
    parts: tuple[str, ...]
    spans: frozenset[tuple[int, int]]
    """Character offsets of every constituent."""
    cases: tuple[tuple[int, int, int, str | None], ...]
    """Start, split and end of each constituent whose head is a verbal noun, with the case of its left side."""

    @property
    def term(self) -> str:
        return "".join(self.parts)


def case_pairs(sentence: KnpSentence) -> Iterator[tuple[str, str, str | None]]:
    """A noun, the verbal noun after it, and their case, in any phrase: 施設 and 利用 in 施設利用者."""
    for noun, head in (pair for _, units in sentence.phrases for pair in pairwise(units)):
        is_plain = all(word.nominal and word.subpos not in ("数詞", "時相名詞") for word in noun.words)
        if is_plain and (noun.head, noun.kind, head.words[0].subpos) == (head.index, "D", "サ変名詞"):
            found = {CASES[name] for name in sentence.relations(head, noun) if name in CASES}
            if len(found) == 1:
                yield noun.noun, head.words[0].text, found.pop()


def compounds_in(doc: str, sentence: KnpSentence) -> Iterator[Compound]:
    for units in compounds(sentence):
        if all(unit.index < unit.head <= units[-1].index for unit in units[:-1]):
            yield _compound(doc, sentence, units)


def _compound(doc: str, sentence: KnpSentence, units: list[BasePhrase]) -> Compound:
    bounds = list(accumulate((len(unit.noun) for unit in units), initial=0))
    starts, spans, cases = bounds[:-1], set(pairwise(bounds)), []
    for at, head in enumerate(units):
        is_verbal = [w.subpos for w in head.words if w.nominal] == ["サ変名詞"]
        for before in reversed(range(at)):
            if units[before].head == head.index:
                starts[at] = starts[before]
                spans.add((starts[at], bounds[at + 1]))
                found = {CASES[name] for name in sentence.relations(head, units[before]) if name in CASES}
                if is_verbal and len(found) == 1:
                    cases.append((starts[at], bounds[before + 1], bounds[at + 1], found.pop()))
    return Compound(doc, tuple(unit.noun for unit in units), frozenset(spans), tuple(cases))
