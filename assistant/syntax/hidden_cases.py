"""The case that は, も or a relative clause hides: a logistic model of the noun, the frame and the slots still free."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from sys import intern
from typing import NamedTuple

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.syntax.bunsetsu import Content
from assistant.syntax.valency import CASE_NUMBERS, CLASS_NUMBERS, RECOVERABLE, Expectation

HIDDEN_CASES_FILE = DICTIONARIES / "syntax" / "hidden-cases.tsv"
OUTCOMES = ("", *RECOVERABLE)
"""Empty for a noun that is no argument, such as the 場合 of 読む場合."""
RELATIVE = ""


class HiddenCaseSite(NamedTuple):
    """A noun whose case is hidden, with its predicate."""

    marker: str
    """`RELATIVE` for the noun that a clause modifies."""
    noun: Content
    expectation: Expectation
    predicate_kind: str
    """`verb`, `adjective` or `copula`."""
    taken: str
    """The written cases that other phrases already fill."""

    def features(self) -> list[str]:
        """The names that the model has weights for."""
        way, frame = "T" if self.marker else "R", self.expectation.frame
        situation = f"{way}{self.predicate_kind}{self.expectation.voice}"
        word, last, _, tag, word_class, category, _ = self.noun.features
        found = [situation, f"{situation}/{self.taken}", f"m={self.marker}/{self.taken}"]
        found += [way + feature for feature in (word, last, tag, word_class, category)]
        found.append(f"{situation}/{self.taken}/{word_class}")
        if frame:
            found += [f"{way}v={frame.predicate}", f"{situation}/{self.taken}/{frame.transitive}"]
            found += _slot_features(self.expectation, self.taken, self.noun.word_class, _cases_filled_by(self))
        return found


def _cases_filled_by(site: HiddenCaseSite) -> str:
    """Those whose slot lists the noun itself."""
    return "".join([case for case, nouns in _listed_nouns(site.expectation) if site.noun.key in nouns])


@lru_cache(maxsize=1 << 14)
def _listed_nouns(expectation: Expectation) -> list[tuple[str, set[str]]]:
    return [(case, {noun for _, slot in expectation.choices(case) for noun in slot.nouns}) for case in RECOVERABLE]


@lru_cache(maxsize=1 << 14)
def _slot_features(expectation: Expectation, taken: str, word_class: str, filled: str) -> list[str]:
    found, column = list[str](), CLASS_NUMBERS.get(word_class, 0)
    for case in RECOVERABLE:
        row, free = CASE_NUMBERS[case], f"{case}{case in taken:d}"
        share, fit = expectation.shares.item(row), expectation.affinity.item(row, column)
        found += (f"{free}share{share}", f"{free}fit{fit}", f"{free}seen{case in filled:d}")
    return list(map(intern, found))


@cache
def _weights() -> dict[str, list[float]]:
    return {feature: [float(value) for value in values] for feature, *values in read_rows(HIDDEN_CASES_FILE)}


def best_case(question: HiddenCaseSite, weights: Mapping[str, Sequence[float]]) -> str:
    """The likeliest of the cases that are still free, or none."""
    rows = filter(None, map(weights.get, question.features()))
    totals = zip(map(sum, zip(*rows, strict=True)), OUTCOMES, strict=False)
    return max(((total, case) for total, case in totals if not case or case not in question.taken), default=(0, ""))[1]


@lru_cache(maxsize=1 << 16)
def recover_case(question: HiddenCaseSite) -> str:
    """The case as it would be written in the predicate's own voice, or nothing."""
    return best_case(question, _weights())
