"""Saying why a heading is offered."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from assistant.locale.message import Message, joined, msg, msg_in
from assistant.model.references.heading import Heading
from assistant.model.references.match import MatchRelation
from assistant.references.index.forms import FormKind, key_of, label_forms
from assistant.references.matching.query import MatchQuery

_NEARLY_ALL = 0.9


class MatchEvidence(NamedTuple):
    query: MatchQuery
    heading: Heading
    key: str
    """Of the form that was compared."""
    values: Mapping[str, float]
    """The features."""
    child: str
    """The label of the heading's child that is closest to the term, if any is close."""

    @property
    def label(self) -> str:
        """The label that the compared form is of."""
        return self._compared()[0]

    @property
    def part(self) -> str:
        """The label, or that part of it which was compared."""
        return self._compared()[1]

    def _compared(self) -> tuple[str, str]:
        for label in self.heading.labels:
            for kind, text in label_forms(label):
                if key_of(text) == self.key:
                    return label, label if kind == FormKind.WHOLE else text
        return self.heading.label, self.heading.label


def why_matched(relation: MatchRelation, evidence: MatchEvidence) -> Message:
    """The most telling reason, and what the scanned records add."""
    finders = {"same": _why_same, "broader": _why_broader, "narrower": _why_narrower, "related": _why_alike}
    reasons = [next(finders[relation](evidence))]
    if evidence.values["subject"]:
        reasons.append(msg("records with the term have it as a subject"))
    if evidence.values["class_number"]:
        reasons.append(msg("records with the term have its class number"))
    return joined(reasons, msg_in("between the reasons for a match", "; "))


def _why_same(evidence: MatchEvidence) -> Iterator[Message]:
    values, label, term = evidence.values, evidence.label, evidence.query.term
    if values["equal"]:
        yield _why_equal(evidence)
    if values["read_alike"]:
        yield msg("read the same as {label}", label=label)
    if values["sound"] >= _NEARLY_ALL > values["spelling"]:
        yield msg("a transliteration of {label}", label=label)
    if values["other_name"] >= _NEARLY_ALL:
        yield msg("dictionaries or public text give {label} as another name of {term}", label=label, term=term)
    if values["initials"]:
        yield msg("the initials of {label}", label=label)
    if values["any_order"] == 1:
        yield msg("the parts of {label} in another order", label=label)
    if values["reworded"] == 1 or min(values["term_covered_equal"], values["form_covered_equal"]) >= _NEARLY_ALL:
        yield msg("{label} with a synonym for one part", label=label)
    yield from _why_alike(evidence)


def _why_equal(evidence: MatchEvidence) -> Message:
    label = evidence.label
    if evidence.values["kind"] != FormKind.WHOLE:
        return msg("{label} names it", label=label)
    if label != evidence.query.term:
        return msg("another way to write {label}", label=label)
    return (
        msg("the heading's own label") if label == evidence.heading.label else msg("one of the heading's other labels")
    )


def _why_broader(evidence: MatchEvidence) -> Iterator[Message]:
    values, label = evidence.values, evidence.part
    if values["equal"]:
        yield msg("{label} names it", label=evidence.label)
    if values["ends_term"]:
        yield msg("the term ends in {label}", label=label)
    if values["hypernym"] == 1:
        yield msg("public text calls it a kind of {label}", label=label)
    if evidence.child and values["best_child"] > values["closeness"]:
        yield msg("{child} is like the term, and stands under it", child=evidence.child)
    if values["in_term"]:
        yield msg("the term contains {label}", label=label)
    if values["centre"] > values["direction"]:
        yield msg("the term is close in meaning to the headings under it")
    yield from _why_alike(evidence)


def _why_narrower(evidence: MatchEvidence) -> Iterator[Message]:
    if evidence.values["in_form"]:
        yield msg("{label} contains the term", label=evidence.label)
    if evidence.heading.broader_labels:
        yield msg("it stands under {broader}", broader=evidence.heading.broader_labels[0])
    yield from _why_alike(evidence)


def _why_alike(evidence: MatchEvidence) -> Iterator[Message]:
    values, label = evidence.values, evidence.part
    if values["spelling"] >= 0.5 and values["codes_only_in_term"] and values["codes_only_in_form"]:
        yield msg("like {label}, but with another number or letter", label=label)
    if values["spelling"] >= 0.6:
        yield msg("spelled much like {label}", label=label)
    if values["term_covered_equal"] >= 0.25:
        yield msg("shares a word with {label}", label=label)
    if values["direction"] >= 0.5:
        yield msg("close in meaning to {label}", label=label)
    yield msg("only faintly like the term")
