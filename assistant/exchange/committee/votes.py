"""What a committee is asked, what its members say, and what that comes to."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from assistant.exchange.committee.cells import Edits, shown_values
from assistant.exchange.committee.layout import EDITABLE, Verdict
from assistant.model.records.entry import Entry
from assistant.model.records.fields import SINGLE_VALUED

VOTES = "votes"
"""The kind of decision under which the votes on a term are kept, so that copies may come back on different days."""


@dataclass(frozen=True, slots=True)
class Motion:
    """One row of the list: a term, and the record that accepting it would store."""

    term: str
    record: Entry
    """Its term is another if the term is proposed as a spelling or synonym of that one."""
    is_stored: bool = False
    """Whether the record was in the dictionary already when the list was made."""

    @property
    def key(self) -> str:
        """Tells it from the motions about other senses."""
        return f"{self.term}\t{self.record.sense if self.is_stored else 0}"

    def shown(self, field: str) -> tuple[str, ...]:
        """What the list shows in a field's column."""
        return (self.term,) if field == "term" else shown_values(self.record, field)


@dataclass(frozen=True, slots=True)
class Vote:
    member: str
    verdict: Verdict
    edits: Edits = field(default_factory=dict)
    comment: str = ""

    def to_json(self) -> dict[str, Any]:
        edits = {name: list(values) for name, values in self.edits.items()}
        return {"member": self.member, "verdict": self.verdict, "edits": edits, "comment": self.comment}

    @classmethod
    def from_json(cls, row: dict[str, Any]) -> "Vote":
        edits = {name: tuple(values) for name, values in row["edits"].items()}
        return cls(row["member"], row["verdict"], edits, row["comment"])


@dataclass(frozen=True, slots=True)
class VoteCount:
    verdict: Verdict | None
    """None if some accept and others reject."""
    edits: Edits
    """Those on which the accepting members agree."""
    disputed: tuple[str, ...] = ()
    """The fields to which they gave different values."""


def count_votes(motion: Motion, votes: Sequence[Vote], *, majority: bool = False) -> VoteCount:
    """All who voted must agree, or with `majority` more than half. Leaving a cell as it was objects to no edit."""
    verdict = _verdict(Counter(vote.verdict for vote in votes), majority)
    edits, disputed = {}, []
    for name in EDITABLE if verdict in ("accept", None) else ():
        given = [vote.edits[name] for vote in votes if vote.verdict == "accept" and name in vote.edits]
        if not given:
            continue
        if (values := _agreed(name, motion.shown(name), given, majority)) is None:
            disputed.append(name)
        else:
            edits[name] = values
    # There is no record to store until its heading is settled.
    return VoteCount(None if "term" in disputed else verdict, edits, tuple(disputed))


def _verdict(counts: Counter[Verdict], majority: bool) -> Verdict | None:
    first, most = counts.most_common(1)[0]
    if most == counts.total() or (majority and most * 2 > counts.total()):
        return first
    return None if counts["accept"] and counts["reject"] else "hold"


def _agreed(name: str, shown: tuple[str, ...], given: list[tuple[str, ...]], majority: bool) -> tuple[str, ...] | None:
    if name == "reading" and len({"".join(values).replace(" ", "") for values in given}) == 1:
        return max(given, key=lambda values: len("".join(values)))
    first, most = Counter(given).most_common(1)[0]
    if most == len(given):
        return first
    if name in ("term", *SINGLE_VALUED) or _are_rival_replacements(name, shown, given):
        return first if majority and most * 2 > len(given) else None
    return _added_up(shown, given)


def _added_up(shown: tuple[str, ...], given: list[tuple[str, ...]]) -> tuple[str, ...]:
    """What any member added, less what any struck out."""
    struck = {value for value in shown for values in given if value not in values}
    return tuple(dict.fromkeys(value for values in given for value in values if value not in struck))


def _are_rival_replacements(name: str, shown: tuple[str, ...], given: list[tuple[str, ...]]) -> bool:
    """More synonyms add up. Two members who each name another place in the hierarchy disagree."""
    added = {frozenset(values) - frozenset(shown) for values in given} - {frozenset()}
    return name in ("broader", "notations") and bool(added) and frozenset().union(*added) not in added
