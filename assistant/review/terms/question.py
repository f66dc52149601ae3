"""One term as it is put to a reviewer: its hypotheses, and the record that each would store."""

import re
from dataclasses import dataclass, fields, replace

from assistant.locale.message import Message, msg
from assistant.model.document import Sentence
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation
from assistant.model.records.entry import Entry
from assistant.model.records.fields import VALUE_FIELDS, texts_of, with_value
from assistant.model.records.proposal import Offer, Proposal
from assistant.model.records.rules import tidied
from assistant.model.records.values import Citation
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.review.terms.edits import LinkHeading

# A hypothesis that would store the same values as a better one is worth a line only if it is this likely.
_RIVAL_ANALYSIS = 0.15
_RIVAL_RECORD = 0.05
_IN_A_COMPOUND = "[一-鿿ァ-ヺーa-z]"
_LONGEST_QUOTATION = 200
_HANDY_EXAMPLE = range(15, 55)
"""Characters: enough to show a use, and few enough for the card to show whole."""


@dataclass(frozen=True, slots=True, eq=False)
class TermQuestion:
    """Two are equal only if they are the same object, so a screen can tell whether this one has been seen."""

    term: Term
    explanation: Explanation
    proposals: tuple[Proposal, ...]
    """One for each hypothesis."""
    reason: Message | None = None
    """Why a term that the scan did not queue is asked about, or what is wrong with the references."""
    headings: tuple[LinkHeading, ...] = ()
    """The best matches among the references."""
    compounds: tuple[str, ...] = ()
    """Waiting terms under this one, or under the same head."""

    def proposal(self, choice: int) -> Proposal:
        """Of a hypothesis, counting from 0."""
        if not 0 <= choice < len(self.proposals):
            raise MichigoError(msg("{term} has no hypothesis {choice}", term=self.term.term, choice=choice + 1))
        return self.proposals[choice]

    @property
    def distinct_choices(self) -> list[int]:
        """The hypotheses worth showing: not those that only word a better one differently."""
        seen, choices = set(), []
        # However sure a definition or long form is, the reviewer must be able to refuse it for the term's plain sense.
        plain = next((at for at, each in enumerate(self.proposals) if _is_plain(each.record, self.term)), None)
        for at, (hypothesis, proposal) in enumerate(zip(self.explanation.hypotheses, self.proposals, strict=True)):
            record = proposal.record
            content = (record.term, record.status, *(texts_of(record, field) for field in VALUE_FIELDS))
            if at in (0, plain) or hypothesis.score >= (_RIVAL_ANALYSIS if content in seen else _RIVAL_RECORD):
                choices.append(at)
                seen.add(content)
        return choices

    def says_the_same_as(self, other: "TermQuestion") -> bool:
        return all(getattr(self, each.name) == getattr(other, each.name) for each in fields(self))

    def why(self, choice: int) -> str:
        """For the log."""
        hypothesis = self.explanation.hypotheses[choice]
        reasons = [evidence.reason.en for evidence in hypothesis.evidence if not evidence.is_general]
        return "; ".join([f"hypothesis {choice + 1}, score {hypothesis.score:.2f}", *reasons[:2]])


def question_about(term: Term, explanation: Explanation, offers: tuple[Offer, ...] = ()) -> TermQuestion:
    """Every way of accepting a term starts here, so all store the same record. `offers` come before its own."""
    proposals = (each.proposal or Proposal(Entry(term.term)) for each in explanation.hypotheses)
    scanned = (Proposal(_as_scanned(each.record, term, explanation), (*offers, *each.offers)) for each in proposals)
    return TermQuestion(term, explanation, tuple(scanned))


def rejection(term: Term) -> Entry:
    """The entry that keeps a term from being asked about again."""
    return Entry(term.term, "rejected", kind=term.kind, spellings=term.spellings)


def cited(sentence: Sentence, term: Term) -> Citation:
    """The sentence with the id of its record. Of a very long one, the part around the term."""
    text = sentence.text.strip()
    if len(text) > _LONGEST_QUOTATION:
        found = max(0, *(text.find(spelling) for spelling in (term.term, *term.spellings)))
        start = max(0, min(found - _LONGEST_QUOTATION // 3, len(text) - _LONGEST_QUOTATION))
        end = start + _LONGEST_QUOTATION
        text = "…" * (start > 0) + text[start:end] + "…" * (end < len(text))
    return Citation(text, sentence.doc)


def _is_plain(record: Entry, term: Term) -> bool:
    return record.term == term.term and record.status != "rejected" and not record.stated_definition


def _as_scanned(record: Entry, term: Term, explanation: Explanation) -> Entry:
    """With what only the scan knows: the term's kind, its spellings and where it is used."""
    if record.status == "rejected":
        return replace(record, kind=term.kind, spellings=term.spellings)
    if record.term == term.term:
        # Answers since the scan may have made an unknown part known.
        record = replace(record, kind=0 if term.kind == 0 else explanation.kind or term.kind)
    for spelling in term.spellings:
        if spelling not in (record.term, *record.spellings, *record.synonyms) and term.term not in record.synonyms:
            record = with_value(record, "spellings", spelling, "text")
    if record.example is None and (sentence := _example(record, explanation)):
        record = with_value(record, "example", cited(sentence, term), "text")
    try:
        return tidied(record)
    except MichigoError:
        # It is shown as it is, and storing it says what is wrong.
        return record


def _example(record: Entry, explanation: Explanation) -> Sentence | None:
    """Best is a short whole sentence that has the term by itself, and is not the one that the definition quotes."""
    defining = record.definition_source.text if record.definition_source else None

    alone = re.compile(f"(?<!{_IN_A_COMPOUND}){re.escape(fold(explanation.term))}(?!{_IN_A_COMPOUND})")

    def faults(sentence: Sentence) -> tuple[bool, ...]:
        text = sentence.text.strip()
        is_heading, is_long = not text.endswith(("。", "．", ".")), len(text) > _LONGEST_QUOTATION // 2
        return not alone.search(fold(text)), is_heading, text == defining, len(text) not in _HANDY_EXAMPLE, is_long

    return min(explanation.sentences, key=faults, default=None)
