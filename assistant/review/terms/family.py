"""Terms that belong together, asked as one question."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, islice
from typing import Literal, NamedTuple, Self, TypeAlias

from assistant.model.records.entry import Entry
from assistant.model.records.fields import texts_of, with_value, without_value
from assistant.model.records.proposal import Offer
from assistant.model.term import Term
from assistant.review.terms.pending import PendingRecord
from assistant.review.terms.question import rejection

Verdict: TypeAlias = Literal["file", "leave", "reject"]

MOST_COMPOUNDS = 8
_NAME_FIELDS = ("spellings", "synonyms", "abbreviations", "english")


class OtherName(NamedTuple):
    """A waiting term that is, or may be, another name of the record on the card."""

    term: Term
    offer: Offer
    is_taken: bool


@dataclass(frozen=True, slots=True)
class FamilyMember:
    term: Term
    verdict: Verdict
    pending: PendingRecord | None = None
    """None for another name of the first member, which gets no record of its own."""
    name: Offer | None = None


@dataclass(frozen=True, slots=True)
class Family:
    """Each change gives a new one."""

    members: tuple[FamilyMember, ...]

    @classmethod
    def of(cls, records: Sequence[PendingRecord], names: Iterable[OtherName] = ()) -> Self:
        """`names` are those of the first record. A name that is only offered is left until someone takes it."""
        first, *others = (FamilyMember(pending.term, "file", pending) for pending in records)
        named = (FamilyMember(each.term, "file" if each.is_taken else "leave", name=each.offer) for each in names)
        return cls((first, *named, *others))

    def record(self, at: int) -> Entry | None:
        """What filing this member stores, given which of the others are filed."""
        if (pending := self.members[at].pending) is None:
            return None
        record = pending.record
        for member in self.members if at == 0 else ():
            if member.name:
                record = _named(record, member.name, member.verdict == "file")
        return record if pending.is_typed else self._under_the_nearest(record)

    def answers(self) -> list[tuple[Term, Entry | None]]:
        """Each term that is answered, with its entry if it has one of its own."""
        return [
            (member.term, rejection(member.term) if member.verdict == "reject" else self.record(at))
            for at, member in enumerate(self.members)
            if self.verdict(at) != "leave"
        ]

    def verdict(self, at: int) -> Verdict:
        """Another name is filed only if its concept is."""
        member = self.members[at]
        is_orphan = member.name and member.verdict == "file" and self.members[0].verdict != "file"
        return "leave" if is_orphan else member.verdict

    def toggling(self, at: int, verdict: Verdict) -> Self:
        """Give a member this verdict or, if it has that, go between filing it and leaving it."""
        if self.members[at].verdict == verdict:
            verdict = "leave" if verdict == "file" else "file"
        return self._replacing(at, replace(self.members[at], verdict=verdict))

    def editing(self, at: int, change: Callable[[PendingRecord], PendingRecord]) -> Self:
        """With one member's record changed."""
        member = self.members[at]
        return self._replacing(at, replace(member, pending=change(member.pending))) if member.pending else self

    def _replacing(self, at: int, member: FamilyMember) -> Self:
        return replace(self, members=(*self.members[:at], member, *self.members[at + 1 :]))

    def _under_the_nearest(self, record: Entry) -> Entry:
        """A term filed in the same answer takes the place of a shorter ending as the broader term."""
        if not (broader := record.broader) or not record.term.endswith(broader):
            return record
        filed = (m.pending.record for m in self.members if m.pending and m.verdict == "file")
        between = [
            other.term
            for other in filed
            if other.status != "rejected" and other.term.endswith(broader) and other.term in endings(record.term)
        ]
        nearest = max(between, key=len, default=broader)
        if nearest == broader:
            return record
        return with_value(without_value(record, "broader", broader), "broader", nearest, "structure")


def other_names(pending: PendingRecord, waiting: Callable[[str], Term | None]) -> list[OtherName]:
    """The waiting terms that the record names, and then those that are offered as its names."""
    record = pending.record
    held = (Offer(field, text, "text", 1) for field in _NAME_FIELDS for text in texts_of(record, field))
    found: dict[str, OtherName] = {}
    for offer in (*held, *(offer for offer in pending.offers if offer.field in _NAME_FIELDS)):
        if (term := waiting(offer.value)) and term.term not in (pending.term.term, record.term):
            found.setdefault(term.term, OtherName(term, offer, pending.has_taken(offer)))
    return list(found.values())


def compounds_beside(term: str, record: Entry, names: Sequence[str]) -> tuple[str, ...]:
    """Of these terms, its head and the compounds under it. Without any under it, those under its head."""
    head = record.broader if record.broader and len(record.broader) > 1 and term.endswith(record.broader) else None
    above = [head] if head in names and head else []
    under = _ending_in(term, names, term)
    if not under and head:
        under = _ending_in(head, names, term)
    return (*above, *under)[:MOST_COMPOUNDS]


def endings(term: str) -> list[str]:
    """The shorter terms that it ends in, cut between words: 京都 is no ending of 東京都."""
    from assistant.morphology.words import tokenize

    cuts = accumulate(len(word.surface) for word in tokenize(term, mode="A")[:-1])
    return [term[cut:] for cut in cuts]


def _ending_in(head: str, names: Sequence[str], but: str) -> list[str]:
    found = (name for name in names if name.endswith(head) and name != but and head in endings(name))
    return list(islice(found, MOST_COMPOUNDS))


def _named(record: Entry, name: Offer, is_filed: bool) -> Entry:
    if is_filed == (name.value in texts_of(record, name.field)):
        return record
    if is_filed:
        return with_value(without_value(record, "broader", name.value), name.field, name.value, name.source)
    return without_value(record, name.field, name.value)
