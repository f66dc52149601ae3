"""The rows of a candidate list: each motion, with what a member needs in order to judge it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from assistant.exchange.committee.layout import HEADING_OF, VERDICTS
from assistant.exchange.committee.votes import Motion, Vote
from assistant.locale.message import Message, msg
from assistant.model.collection import Collection
from assistant.model.document import Sentence
from assistant.model.hypothesis import Explanation
from assistant.model.records.entry import Entry
from assistant.model.records.fields import with_value
from assistant.model.records.labels import FIELDS, SOURCES, disagreement, state_label
from assistant.model.records.proposal import Offer
from assistant.model.records.rules import tidied
from assistant.model.records.values import Citation
from assistant.model.term import Term
from assistant.model.text import fold

_MOST_OFFERS, _MOST_COUNTED, _LONGEST_EXAMPLE = 3, 5000, 160
_SENTENCES_TRIED = 10


@dataclass(frozen=True, slots=True)
class CandidateRow:
    motion: Motion
    count: int
    documents: int
    example: Citation | None
    state: Message
    remarks: tuple[Message, ...] = ()
    deciders: tuple[str, ...] = ()
    """Who has decided what about it so far."""


def waiting_row(term: Term, explanation: Explanation, record: Entry, offers: Sequence[Offer]) -> CandidateRow:
    """For a term that nobody has answered. `record` is what Enter would store."""
    remarks = []
    if record.status == "rejected":
        remarks.append(msg("Probably a mistake for {term}", term=explanation.hypotheses[0].synonym or ""))
        record = Entry(term.term, kind=term.kind, spellings=term.spellings)
    if record.term != term.term:
        remarks.append(msg("To be filed under {term}", term=record.term))
    example = record.example or _example(explanation.sentences)
    if example and record.term == term.term and not record.example:
        record = with_value(record, "example", example, "text")
    suggested = [offer for offer in offers if offer.field in HEADING_OF and offer.field != "word_class"]
    remarks += (
        msg("Possible {field}: {value}", field=FIELDS[offer.field], value=offer.value)
        for offer in suggested[:_MOST_OFFERS]
    )
    motion = Motion(term.term, tidied(record))
    return CandidateRow(motion, term.count, term.documents, example, msg("undecided"), (*_sources(record), *remarks))


def stored_row(entry: Entry, collection: Collection, deciders: Sequence[str]) -> CandidateRow:
    """For a provisional entry."""
    sentences = {key: collection.sentences_with(key, _MOST_COUNTED) for key in entry.keys}
    count = sum(fold(sentence.text).count(key) for key, found in sentences.items() for sentence in found)
    docs = {sentence.doc for found in sentences.values() for sentence in found}
    documents = max(len(docs), collection.document_count(entry.term))
    example = entry.example or _example(sentences[entry.keys[0]])
    remarks = [*_sources(entry), *([msg("Answers disagree: {how}", how=disagreement(entry))] if entry.rival else [])]
    motion = Motion(entry.term, entry, is_stored=True)
    return CandidateRow(motion, count, documents, example, state_label(entry), tuple(remarks), tuple(deciders))


def with_earlier_votes(row: CandidateRow, kept: Mapping[str, Any]) -> CandidateRow:
    """A second list shows what each member said on the first."""
    earlier = kept.get(row.motion.key) or kept.get(replace(row.motion, is_stored=False).key)
    if not earlier:
        return row
    return replace(row, deciders=tuple(_said(Vote.from_json(vote)) for vote in earlier["votes"]))


def _said(vote: Vote) -> str:
    details = [f"{HEADING_OF[name]}→{'、'.join(values) or 'なし'}" for name, values in vote.edits.items()]
    detail = "／".join(filter(None, [*details, vote.comment]))
    return f"{vote.member}：{VERDICTS[vote.verdict]}" + (f"（{detail}）" if detail else "")


def _example(sentences: Sequence[Sentence]) -> Citation | None:
    """The first that can be read at a glance."""
    first = sentences[:_SENTENCES_TRIED]
    chosen = min(first, key=lambda each: max(len(each.text), _LONGEST_EXAMPLE), default=None)
    return Citation(chosen.text, chosen.doc) if chosen else None


def _sources(record: Entry) -> Iterator[Message]:
    if record.stated_definition and record.definition_from:
        cited = record.definition_source
        place = " ".join(filter(None, (cited.source, cited.doc))) if cited else ""
        source = (
            msg("{name}: {cause}", name=SOURCES[record.definition_from], cause=place)
            if place
            else SOURCES[record.definition_from]
        )
        yield msg("Source of the definition: {source}", source=source)
    for mark in record.provenance:
        if mark.source == "model" and mark.field != "definition":
            yield msg("Drafted by a language model: {value}", value=mark.value)
    for link in record.links:
        yield msg("Linked heading: {heading}", heading=" ".join(filter(None, (link.vocabulary, link.label or link.id))))
