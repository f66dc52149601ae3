"""The record on the card: a hypothesis's proposal with the reviewer's edits. Nothing else is ever stored."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self, TypeVar

from assistant.locale.message import msg
from assistant.model.document import Sentence
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Hypothesis
from assistant.model.reading import PartReading, spaced, variants
from assistant.model.records.entry import Entry
from assistant.model.records.fields import texts_of
from assistant.model.records.proposal import Offer
from assistant.model.records.rules import tidied
from assistant.model.term import Term
from assistant.model.text import fold, is_katakana
from assistant.review.terms.edits import (
    PREFERRED,
    ChooseReading,
    DropField,
    LinkHeading,
    QuoteAsNote,
    RecordEdit,
    StartFrom,
    TakeOffer,
    TypeField,
    has_field,
    require_label,
)
from assistant.review.terms.question import TermQuestion, cited

Edit = TypeVar("Edit", bound=RecordEdit)

MOST_OFFERS = 7
_MOST_OWN_OFFERS = 4


@dataclass(frozen=True)
class PendingRecord:
    """Each change gives a new one. The edits outlive a change of hypothesis; that hypothesis's own values do not."""

    question: TermQuestion
    choice: int = 0
    edits: tuple[RecordEdit, ...] = ()
    drafts: tuple[Offer, ...] = ()
    """A language model's. They come after the other offers, so that their arrival moves no key."""

    @property
    def term(self) -> Term:
        return self.question.term

    @property
    def hypothesis(self) -> Hypothesis:
        return self.question.explanation.hypotheses[self.choice]

    @property
    def record(self) -> Entry:
        """Exactly what accepting stores."""
        return self._stages[-1]

    @property
    def is_typed(self) -> bool:
        """Whether the reviewer wrote any of it."""
        return any(isinstance(edit, TypeField) for edit in self.edits)

    @cached_property
    def offers(self) -> tuple[Offer, ...]:
        """The doubtful values that the proposal lacks, taken or not."""
        proposal = self.question.proposal(self.choice)
        if self.record.status == "rejected":
            return ()
        new: dict[tuple[str, str], Offer] = {}
        for offers, most in ((proposal.offers, _MOST_OWN_OFFERS), (self.drafts, MOST_OFFERS)):
            for offer in offers:
                if len(new) < most and not _has(proposal.record, offer):
                    new.setdefault((offer.field, fold(offer.value)), offer)
        return tuple(new.values())

    def has_taken(self, offer: Offer) -> bool:
        return _has(self.record, offer)

    def before_dropping(self, field: str) -> Entry | None:
        """If the field is empty because it was dropped, the record as it was just before."""
        drop = DropField(field)
        if drop not in self.edits or has_field(self.record, field):
            return None
        earlier = self._stages[self.edits.index(drop)]
        return earlier if has_field(earlier, field) else None

    def choosing(self, choice: int) -> Self:
        """With another hypothesis, counting from 0."""
        self.question.proposal(choice)
        return replace(self, choice=choice)

    def toggling_field(self, field: str) -> Self:
        """Drop a field, or restore it."""
        drop = DropField(field)
        others = tuple(edit for edit in self.edits if edit != drop)
        if has_field(self.record, field):
            return replace(self, edits=(*others, drop))
        if drop not in self.edits:
            raise MichigoError(msg("that field is empty"))
        return replace(self, edits=others)

    def toggling_offer(self, offer: Offer) -> Self:
        """Take an offer, or put it back."""
        take = TakeOffer(offer)
        others = tuple(edit for edit in self.edits if edit != take)
        return replace(self.editable(), edits=others) if self.has_taken(offer) else self._with(others, take)

    @cached_property
    def readings(self) -> list[tuple[PartReading, ...]]:
        """The ways to read the term, likeliest first."""
        parts = self.question.explanation.reading_parts
        return list(variants(parts)) if parts and fold(self.term.term) in self.record.keys else []

    def with_next_reading(self, step: int = 1) -> Self:
        """Go round the readings of the doubtful parts. One that is chosen so counts as certain."""
        if len(self.readings) < 2:
            raise MichigoError(msg("no other reading is known; type one"))
        texts = [spaced(parts) for parts in self.readings]
        at = texts.index(self.record.reading) + step if self.record.reading in texts else 0
        others = tuple(edit for edit in self.edits if not isinstance(edit, ChooseReading))
        return self._with(others, ChooseReading(self.readings[at % len(texts)]))

    def with_next_note(self, sentences: Sequence[Sentence]) -> Self:
        """Take the next of these sentences as the scope note, and after the last one none."""
        if not sentences:
            raise MichigoError(msg("there is no sentence to quote"))
        return self._cycling(QuoteAsNote, [QuoteAsNote(cited(sentence, self.term)) for sentence in sentences])

    def without_note(self) -> Self:
        """As it was before a sentence was taken as the scope note."""
        return replace(self, edits=tuple(edit for edit in self.edits if not isinstance(edit, QuoteAsNote)))

    def with_next_heading(self) -> Self:
        """Link the next matching heading, and after the last one none."""
        if not self.question.headings:
            raise MichigoError(msg("no heading of a reference matches"))
        return self._cycling(LinkHeading, self.question.headings)

    def with_typed(self, field: str, text: str) -> Self:
        """With a field as the reviewer typed it. Refuses what could not be stored."""
        if field == PREFERRED:
            require_label(self.record, text)
        sentences = tuple(cited(sentence, self.term) for sentence in self.question.explanation.sentences)
        typed = self._with(self.edits, TypeField(field, text.strip(), sentences))
        tidied(typed.record)
        return typed

    def with_synonym(self, name: str) -> Self:
        """With another name. If that is an entry, storing this merges the two."""
        return self._with(self.edits, TakeOffer(Offer("synonyms", name.strip(), "user", 1)))

    def editable(self) -> Self:
        """The same, unless it would reject the term: then the term alone."""
        return self._with(self.edits)

    def term_and_reading(self) -> Entry:
        """The term in its scanned spellings, with the reading on the card, and nothing more."""
        term, record, explanation = self.term, self.record, self.question.explanation
        bare = Entry(term.term, kind=term.kind, spellings=term.spellings)
        if record.term == term.term and record.status != "rejected":
            marks = tuple(mark for mark in record.provenance if mark.field in ("reading", "spellings"))
            spellings = tuple(each for each in record.spellings if each in term.spellings)
            bare = replace(bare, kind=record.kind, spellings=spellings, provenance=marks)
            return replace(bare, reading=record.reading, reading_certain=record.reading_certain)
        reading = spaced(explanation.reading_parts) or explanation.reading
        reading = reading if reading and is_katakana(reading.replace(" ", "")) else None
        return replace(bare, reading=reading, reading_certain=explanation.reading_certain or not reading)

    def _cycling(self, kind: type[Edit], choices: Sequence[Edit]) -> Self:
        """Replace the edit of this kind by the next of the choices, and the last of them by none."""
        at = next((at + 1 for at, choice in enumerate(choices) if choice in self.edits), 0)
        return self._with(tuple(edit for edit in self.edits if not isinstance(edit, kind)), *choices[at : at + 1])

    def _with(self, edits: tuple[RecordEdit, ...], *more: RecordEdit) -> Self:
        start = (StartFrom(self.term_and_reading()),) if self.record.status == "rejected" else ()
        return replace(self, edits=(*start, *edits, *more))

    @cached_property
    def _stages(self) -> list[Entry]:
        """The record before each edit, and after the last."""
        stages = [self.question.proposal(self.choice).record]
        for edit in self.edits:
            applies = stages[-1].status != "rejected" or isinstance(edit, StartFrom)
            stages.append(_as_stored(edit, stages[-1]) if applies else stages[-1])
        return stages


def _as_stored(edit: Callable[[Entry], Entry], record: Entry) -> Entry:
    edited = edit(record)
    try:
        return tidied(edited)
    except MichigoError:
        return edited


def _has(record: Entry, offer: Offer) -> bool:
    return fold(offer.value) in map(fold, texts_of(record, offer.field))
