"""Carrying out what the votes on one term come to."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from assistant.exchange.committee.cells import Edits, edited, shown_values
from assistant.exchange.committee.layout import Verdict
from assistant.exchange.committee.votes import Motion, Vote, VoteCount
from assistant.model.records.entry import Entry
from assistant.model.records.fields import SINGLE_VALUED, values_of, without_value
from assistant.model.records.provenance import approved
from assistant.model.records.rules import contested
from assistant.model.text import fold
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.entries import Entries

MotionResult = Literal["accepted", "rejected", "held", "disputed", "conflict", "gone"]
"""`disputed`: the members disagree. `conflict`: they contradict an answer given since. `gone`: the entry was deleted."""


@dataclass(frozen=True, slots=True)
class Settlement:
    """What an earlier copy of the same list brought about."""

    verdict: Verdict | None = None
    entry_id: str | None = None
    edits: Edits | None = None


@dataclass(frozen=True, slots=True)
class MotionOutcome:
    motion: Motion
    votes: tuple[Vote, ...]
    result: MotionResult
    entry: Entry | None = None
    """As it is stored afterwards."""
    edits: Edits | None = None
    """Those that were taken."""
    disputed: tuple[str, ...] = ()
    """The fields that were left as they are, or empty, because their edits disagree."""

    @property
    def is_decided(self) -> bool:
        return self.result in ("accepted", "rejected")


class Clerk:
    """Gives the answer about one motion, under the names of the members who decided it. Its store is a `deputy`."""

    def __init__(
        self,
        dictionary: DictionaryStore,
        motion: Motion,
        votes: Sequence[Vote],
        count: VoteCount,
        earlier: Settlement,
        why: str,
    ) -> None:
        deciders = [vote.member for vote in votes if count.verdict in (None, vote.verdict)]
        self._dictionary, dictionary.user = dictionary, "、".join(deciders)
        self._entries = Entries(self._dictionary)
        self._motion, self._votes, self._count, self._earlier, self._why = motion, tuple(votes), count, earlier, why
        identifier = earlier.entry_id or (motion.record.id if motion.is_stored else None)
        self._current = dictionary.identified(identifier) if identifier else None

    def carry_out(self, *, regular: bool) -> MotionOutcome:
        """A dispute stores nothing, but holds back an entry that is there already."""
        if self._count.verdict == "hold":
            return self._outcome("held", self._current)
        if self._count.verdict is None:
            return self._dispute()
        if self._motion.is_stored and self._current is None:
            return self._outcome("gone")
        if self._is_overtaken():
            return self._outcome("conflict", self._contest())
        outcome = self._reject() if self._count.verdict == "reject" else self._accept()
        if outcome.entry and outcome.entry.rival:
            return replace(outcome, result="conflict")
        if regular and outcome.entry and outcome.entry.status == "provisional":
            return replace(outcome, entry=self._entries.promote([outcome.entry], self._why).entry)
        return outcome

    def _dispute(self) -> MotionOutcome:
        is_split = any(vote.verdict == "reject" for vote in self._votes)
        return self._outcome("disputed", self._contest() if is_split else self._current, disputed=self._count.disputed)

    def _is_overtaken(self) -> bool:
        """Whether someone has since decided the other way, which the members cannot have known."""
        if self._current is None:
            return False
        if self._count.verdict == "accept":
            return self._current.status == "rejected" and self._earlier.verdict != "reject"
        return self._current.status == "regular" and self._earlier.verdict != "accept"

    def _contest(self) -> Entry | None:
        current = self._current
        if current is None or current.rival or current.term != self._proposal().term:
            return current
        other = self._proposal() if current.status == "rejected" else self._rejection()
        return self._put("reject" if other.status == "rejected" else "accept", contested(current, other))

    def _reject(self) -> MotionOutcome:
        current = self._current
        if current and fold(current.term) != fold(self._motion.term) and not self._motion.is_stored:
            # An earlier copy filed it under another term, which is not what is rejected.
            return self._outcome("conflict", current)
        if current is None:
            return self._outcome("rejected", self._entries.answer([self._rejection()], "reject", self._why).entry)
        return self._outcome(
            "rejected", self._put("reject", replace(current, status="rejected", origin="confirmed", rival=None))
        )

    def _accept(self) -> MotionOutcome:
        if self._current and self._current.status != "rejected":
            return self._amend(self._current)
        if self._current:
            self._entries.delete([self._current], self._why)
        record = self._proposal()
        answers = [record]
        if "term" in self._count.edits and fold(self._motion.term) not in record.label_keys:
            # As when its bounds are fixed in the review, the wrong cut is not asked about again.
            answers += [self._rejection()] if self._is_unanswered(self._motion.term) else []
        entry = self._entries.answer(answers, "accept", self._why).entry
        return self._outcome("accepted", entry, self._count.edits, self._count.disputed)

    def _amend(self, current: Entry) -> MotionOutcome:
        edits, clashes = self._edits_onto(current)
        is_settled = self._motion.record.rival or (self._earlier.entry_id and _is_rejection(current.rival))
        vouched = replace(current, origin="confirmed") if current.origin == "inferred" else current
        entry = self._put(
            "accept", approved(replace(vouched, rival=None) if is_settled else vouched, self._dictionary.user)
        )
        if edits:
            changed = edited(entry, edits)
            values = {name: changed.term if name == "term" else values_of(changed, name) for name in edits}
            entry = self._entries.edit(entry, self._why, **values).entry
        taken = {name: values for name, values in self._count.edits.items() if name not in clashes}
        return self._outcome("accepted", entry, taken, (*self._count.disputed, *clashes))

    def _edits_onto(self, current: Entry) -> tuple[Edits, list[str]]:
        """The edits as changes to the entry as it is now, and the fields that someone else has changed otherwise."""
        edits, clashes = {}, []
        for name, values in self._count.edits.items():
            now, before = shown_values(current, name), (self._earlier.edits or {}).get(name, self._motion.shown(name))
            if name not in ("term", *SINGLE_VALUED):
                kept = (value for value in now if value in values or value not in before)
                values = tuple(dict.fromkeys((*kept, *(value for value in values if value not in before))))
            elif now not in (before, values, ()):
                clashes.append(name)
                continue
            if values != now and values != before:
                edits[name] = values
        return edits, clashes

    def _proposal(self) -> Entry:
        record = edited(
            replace(self._motion.record, status="provisional", origin="confirmed", rival=None), self._count.edits
        )
        for name in set(self._count.disputed) - {"term"}:
            record = without_value(record, name)
        return record

    def _rejection(self) -> Entry:
        record, term = self._motion.record, self._motion.term
        return Entry(term, "rejected", kind=record.kind, spellings=record.spellings if record.term == term else ())

    def _is_unanswered(self, term: str) -> bool:
        return not any(entry.status != "rejected" for entry in self._dictionary.senses(term))

    def _put(self, action: str, entry: Entry) -> Entry:
        with self._dictionary.answering(action, entry.term, why=self._why) as draft:
            return draft.put(entry)

    def _outcome(
        self,
        result: MotionResult,
        entry: Entry | None = None,
        edits: Edits | None = None,
        disputed: tuple[str, ...] = (),
    ) -> MotionOutcome:
        return MotionOutcome(self._motion, self._votes, result, entry, edits, disputed)


def _is_rejection(entry: Entry | None) -> bool:
    return entry is not None and entry.status == "rejected"
