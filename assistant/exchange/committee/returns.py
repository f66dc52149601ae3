"""Taking in the filled-in copies: all of them or nothing, with one number to undo it by."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any

from assistant.exchange.committee.ballots import Ballot
from assistant.exchange.committee.layout import VERDICTS
from assistant.exchange.committee.resolutions import Clerk, MotionOutcome, Settlement
from assistant.exchange.committee.votes import VOTES, Motion, Vote, count_votes
from assistant.exchange.readers import Remark
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.answer import PARTS
from assistant.storage.dictionary import DictionaryStore


@dataclass(frozen=True, slots=True)
class ReturnOptions:
    dry_run: bool = False
    majority: bool = False
    """Let more than half of those who voted decide, where otherwise all must agree."""
    regular: bool = False
    skip_bad: bool = False


@dataclass(frozen=True, slots=True)
class CommitteeReport:
    ballots: tuple[Ballot, ...]
    outcomes: tuple[MotionOutcome, ...]
    bad: tuple[Remark, ...]
    refused: bool
    """Whether bad rows keep, or in a dry run would keep, everything out."""
    answer: int | None = None
    """The number to undo it by. None if nothing was stored."""


@dataclass(slots=True)
class _Item:
    motion: Motion
    list_id: str
    file: str
    line: int
    votes: dict[str, Vote] = field(default_factory=dict)


class _RollBack(Exception):
    pass


def take_in(dictionary: DictionaryStore, ballots: Sequence[Ballot], options: ReturnOptions) -> CommitteeReport:
    """A dry run does all the same in a transaction that is rolled back, so the preview is exact."""
    items, bad = _agenda(ballots)
    if not items and not bad:
        raise MichigoError(msg("no row has 採否 filled in"))
    while True:
        with suppress(_RollBack), dictionary.file.writing():
            outcomes, failed, answer = _decide(dictionary, items, ballots, options)
            bad += failed.values()
            report = CommitteeReport(tuple(ballots), tuple(outcomes), tuple(bad), bool(bad) and not options.skip_bad)
            if options.dry_run or report.refused or failed:
                raise _RollBack
            return replace(report, answer=answer)
        if report.refused or not failed:
            return report
        # An answer that failed may be half written, so the others are given again without it.
        items = [item for at, item in enumerate(items) if at not in failed]


def _agenda(ballots: Sequence[Ballot]) -> tuple[list[_Item], list[Remark]]:
    items: dict[str, _Item] = {}
    bad = [remark for ballot in ballots for remark in ballot.bad]
    for ballot in ballots:
        for line, motion, vote in ballot.votes:
            item = items.setdefault(motion.key, _Item(motion, ballot.list_id, ballot.file, line))
            if item.list_id != ballot.list_id:
                cause = msg(
                    "{term} is also in {file}, which is another list; import one list at a time",
                    term=motion.term,
                    file=item.file,
                )
                bad.append(Remark(ballot.file, line, cause))
            elif item.votes.setdefault(vote.member, vote) != vote:
                cause = msg(
                    "{member} has voted twice on {term}, and differently; check 記入者",
                    member=vote.member,
                    term=motion.term,
                )
                bad.append(Remark(ballot.file, line, cause))
    return list(items.values()), bad


def _decide(
    dictionary: DictionaryStore, items: Sequence[_Item], ballots: Sequence[Ballot], options: ReturnOptions
) -> tuple[list[MotionOutcome], dict[int, Remark], int | None]:
    kept, first = dictionary.decisions(VOTES), dictionary.log.revision() + 1
    deputy = dictionary.deputy()
    outcomes, failed, minutes = [], {}, {}
    for at, item in enumerate(items):
        earlier = kept.get(item.motion.key)
        try:
            outcome, minutes[item.motion.key] = _settle(
                deputy, item, earlier if earlier and earlier["list"] == item.list_id else {}, options
            )
        except MichigoError as error:
            failed[at] = Remark(item.file, item.line, error.message)
        else:
            outcomes.append(outcome)
    parts = list(range(first, dictionary.log.revision() + 1))
    members, files = (
        dict.fromkeys(each) for each in zip(*((b.member, PurePath(b.file).name) for b in ballots), strict=True)
    )
    with dictionary.answering("committee", "、".join(members), why=", ".join(files)) as draft:
        for key, minute in minutes.items():
            draft.decide(VOTES, key, minute)
        if parts:
            draft.decide(PARTS, str(first), parts)
    return outcomes, failed, draft.id


def _settle(
    dictionary: DictionaryStore, item: _Item, earlier: dict[str, Any], options: ReturnOptions
) -> tuple[MotionOutcome, dict[str, Any]]:
    """The outcome, and what to keep for copies that come later. A member's later vote replaces the earlier."""
    votes = list(({row["member"]: Vote.from_json(row) for row in earlier.get("votes", ())} | item.votes).values())
    edits = {name: tuple(values) for name, values in earlier.get("edits", {}).items()}
    settlement = Settlement(earlier.get("verdict"), earlier.get("entry"), edits)
    count = count_votes(item.motion, votes, majority=options.majority)
    why = "; ".join(f"{vote.member}: {VERDICTS[vote.verdict]} {vote.comment}".strip() for vote in votes)
    outcome = Clerk(dictionary, item.motion, votes, count, settlement, why).carry_out(regular=options.regular)
    minute = earlier | {"list": item.list_id, "votes": [vote.to_json() for vote in votes]}
    if outcome.entry and outcome.is_decided:
        taken = {name: list(values) for name, values in (edits | dict(outcome.edits or {})).items()}
        minute |= {"verdict": count.verdict, "entry": outcome.entry.id, "edits": taken}
    return outcome, minute
