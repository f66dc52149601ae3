"""What a reference vocabulary says of a term that is one of its labels. It outranks the glossary, but not the text."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from assistant.locale.message import msg
from assistant.meaning.other_names.kinds import name_field
from assistant.model.hypothesis import Evidence, Explanation, Hypothesis
from assistant.model.records.proposal import Offer
from assistant.model.records.values import Citation
from assistant.model.references.match import Match

# Its other labels and its place are the reference's own choices, which the user need not share.
_OFFERED = 0.7


def with_heading(explanation: Explanation, match: Match) -> Explanation:
    """The heading's reading, English and definition go into each hypothesis. Its other labels are offered."""
    heading, reason = match.heading, msg("{reference} has it as a heading", reference=match.vocabulary)
    stated = {
        "reading": [heading.reading_of(explanation.term)],
        "english": heading.english[:1],
        "definition": [heading.definition],
    }
    values = [
        Offer(field, value, "reference", match.score, reason, Citation(value, heading.id, match.vocabulary))
        for field, found in stated.items()
        for value in filter(None, found)
    ]
    offers = tuple(replace(offer, reason=reason) for offer in _offers(explanation.term, match))
    hypotheses = (_with(each, values, offers, Evidence(reason)) for each in explanation.hypotheses)
    return replace(explanation, hypotheses=tuple(hypotheses))


def _offers(term: str, match: Match) -> Iterator[Offer]:
    heading = match.heading
    yield from (
        Offer(name_field(term, name), name, "reference", _OFFERED) for name in (heading.label, *heading.synonyms)
    )
    yield from (Offer("broader", name, "reference", _OFFERED) for name in heading.broader_labels)


def _with(hypothesis: Hypothesis, values: Sequence[Offer], offers: Sequence[Offer], evidence: Evidence) -> Hypothesis:
    if hypothesis.synonym and not hypothesis.values:
        # A variant only points at its standard spelling.
        return hypothesis
    from_text = {value.field for value in hypothesis.values if value.source == "text"}
    taken = [value for value in values if value.field not in from_text]
    kept = (own for own in hypothesis.values if all(own.field != value.field for value in taken))
    return replace(
        hypothesis,
        values=(*kept, *taken),
        offers=(*hypothesis.offers, *values, *offers),
        evidence=(*hypothesis.evidence, evidence),
    )
