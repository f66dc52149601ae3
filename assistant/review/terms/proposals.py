"""The entry that accepting a hypothesis would store."""

from dataclasses import replace

from assistant.locale.message import msg
from assistant.meaning.proposals.record import proposal_for
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.term import Term
from assistant.model.text import fold


def proposed_entry(term: Term, explanation: Explanation, choice: int, lexicon: Lexicon) -> Entry:
    """The record of a hypothesis, with what the scan knows of the term."""
    if not 0 <= choice < len(explanation.hypotheses):
        raise MichigoError(msg("{term} has no hypothesis {choice}", term=term.term, choice=choice + 1))
    hypothesis = explanation.hypotheses[choice]
    record = (hypothesis.proposal or proposal_for(explanation, hypothesis, lexicon)).record
    # Answers since the scan may have made an unknown part known.
    kind = 0 if term.kind == 0 else record.kind or term.kind
    return replace(record, kind=kind, spellings=tuple(dict.fromkeys((*record.spellings, *term.spellings))))


def with_synonym(entry: Entry, synonym: str, lexicon: Lexicon) -> Entry:
    """A synonym that is an entry lends its meaning."""
    linked = replace(entry, synonyms=(synonym, *entry.synonyms))
    if known := lexicon.get(synonym):
        meaning = ("word_class", "category", "broader", "definition")
        linked = replace(linked, **{name: value for name in meaning if (value := getattr(known, name))})
    return replace(linked, broader=None) if fold(linked.broader or "") in (fold(synonym), fold(linked.term)) else linked


def rejection(term: Term) -> Entry:
    return Entry(term.term, "rejected", kind=term.kind, spellings=term.spellings)


def why_chosen(explanation: Explanation, choice: int) -> str:
    hypothesis = explanation.hypotheses[choice]
    reasons = [evidence.reason.en for evidence in hypothesis.evidence[:2]]
    return "; ".join([f"hypothesis {choice + 1}, score {hypothesis.score:.2f}", *reasons])
