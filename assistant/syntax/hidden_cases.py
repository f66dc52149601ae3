"""The case that は, も or a relative clause hides: a logistic model of the noun, the frame and the slots still free."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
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
            column = CLASS_NUMBERS.get(self.noun.word_class, 0)
            for case in RECOVERABLE:
                row, free = CASE_NUMBERS[case], f"{case}{case in self.taken:d}"
                slots = self.expectation.choices(case)
                found.append(f"{free}share{self.expectation.shares[row]}")
                found.append(f"{free}fit{self.expectation.affinity[row, column]}")
                found.append(f"{free}seen{any(self.noun.key in slot.nouns for _, slot in slots):d}")
        return found


@cache
def _weights() -> dict[str, list[float]]:
    return {feature: [float(value) for value in values] for feature, *values in read_rows(HIDDEN_CASES_FILE)}


def best_case(question: HiddenCaseSite, weights: Mapping[str, Sequence[float]]) -> str:
    """The likeliest of the cases that are still free, or none."""
    rows = [weights[feature] for feature in question.features() if feature in weights]
    totals = zip(map(sum, zip(*rows, strict=True)), OUTCOMES, strict=False)
    return max(((total, case) for total, case in totals if not case or case not in question.taken), default=(0, ""))[1]


@lru_cache(maxsize=1 << 16)
def recover_case(question: HiddenCaseSite) -> str:
    """The case as it would be written in the predicate's own voice, or nothing."""
    return best_case(question, _weights())
