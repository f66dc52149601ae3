"""`michigo committee`: a candidate list out as a workbook, and its filled-in copies back as answers."""

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from assistant.cli.options import Json
from assistant.cli.output import progress_bar, show, show_table, warn, write_json
from assistant.cli.state import chosen, open_workspace, say, tr
from assistant.locale.message import Message, listed, msg, msg_in
from assistant.model.errors import MichigoError
from assistant.model.records.labels import FIELDS, describe_rival

if TYPE_CHECKING:
    from assistant.workspace.committee import CommitteeReport, MotionOutcome, Vote

_RESULTS = {
    "accepted": msg_in("committee", "accepted"),
    "rejected": msg_in("committee", "rejected"),
    "held": msg_in("committee", "on hold"),
    "disputed": msg_in("committee", "disputed"),
    "conflict": msg_in("committee", "in conflict with the dictionary"),
    "gone": msg_in("committee", "no longer in the dictionary"),
}
_VERDICTS = {"accept": msg_in("vote", "accept"), "reject": msg_in("vote", "reject"), "hold": msg_in("vote", "hold")}
_SHOWN_BAD = 20


def register(app: typer.Typer) -> None:
    group = typer.Typer(rich_markup_mode=None, help="Send candidates to a committee in Excel, and take in its answers.")
    group.command("export")(export_list)
    group.command("import")(import_copies)
    app.add_typer(group, name="committee")


def export_list(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The .xlsx file to write.")],
    terms: Annotated[
        Literal["both", "waiting", "provisional"],
        typer.Option(help="List the terms that wait for review, the provisional entries, or both."),
    ] = "both",
    limit: Annotated[int, typer.Option(min=1, metavar="N", help="The most waiting terms to list.")] = 200,
    session: Annotated[int | None, typer.Option(metavar="N", help="Which session. Default: the latest.")] = None,
    title: Annotated[str | None, typer.Option(help="The heading of the list.")] = None,
) -> None:
    """Write the candidate list as a Japanese Excel workbook, of at most 5,000 rows."""
    with open_workspace() as services, progress_bar() as progress:
        rows = services.committee.export(
            output, terms=terms, limit=limit, session=session, title=title, progress=progress
        )
    show(tr("Candidates written to {path}: {count:,}", path=output, count=rows))
    show(tr("When the copies come back: michigo committee import FILE... --dry-run"))


def import_copies(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="The filled-in copies, or their folder.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would happen, and change nothing.")] = False,
    majority: Annotated[
        bool, typer.Option("--majority", help="Let a majority decide. Default: all must agree.")
    ] = False,
    regular: Annotated[bool, typer.Option("--regular", help="Make the entries regular, not provisional.")] = False,
    skip_bad: Annotated[bool, typer.Option("--skip-bad", help="Import the good rows despite bad ones.")] = False,
    name: Annotated[str | None, typer.Option(help="Who filled in the copy, if it does not say.")] = None,
    as_json: Json = False,
) -> None:
    """Store what the members agree on, under their names, and show where they differ."""
    from assistant.workspace.committee import ReturnOptions
    from assistant.workspace.exchange import grouped_notices

    with open_workspace() as services:
        report = services.committee.import_copies(
            files, ReturnOptions(dry_run, majority, regular, skip_bad), name, warn
        )
    if as_json:
        write_json(_rows(report))
    elif dry_run or not report.refused:
        _show(report, dry_run)
    for message in grouped_notices(notice for ballot in report.ballots for notice in ballot.notices):
        warn(message)
    for remark in report.bad[:_SHOWN_BAD]:
        warn(remark.message)
    if report.refused:
        hint = msg(" (--json lists all)") if report.bad[_SHOWN_BAD:] else ""
        raise MichigoError(
            msg(
                "nothing was imported; bad rows: {count}{hint}. Correct them, or pass over them with --skip-bad",
                count=len(report.bad),
                hint=hint,
            )
        )


def _rows(report: "CommitteeReport") -> Iterator[dict[str, Any]]:
    for outcome in report.outcomes:
        yield {
            "term": outcome.motion.term,
            "result": outcome.result,
            "votes": [vote.to_json() for vote in outcome.votes],
            "edits": dict(outcome.edits or {}),
            "disputed": outcome.disputed,
            "answer": report.answer,
        }
    for remark in report.bad:
        yield {"term": None, "result": "bad", "file": remark.file, "line": remark.line, "reason": say(remark.cause)}


def _show(report: "CommitteeReport", dry_run: bool) -> None:
    _show_members(report)
    _show_agreed([each for each in report.outcomes if each.is_decided and (dry_run or each.edits)])
    if unsettled := [each for each in report.outcomes if each.disputed or not each.is_decided]:
        show("")
        show(tr("Still to settle:"))
        for outcome in unsettled:
            _show_unsettled(outcome)
    show("")
    show(tr("Terms: {tallies}.", tallies=_tallies(Counter(outcome.result for outcome in report.outcomes), _RESULTS)))
    _show_next_steps(report)


def _show_members(report: "CommitteeReport") -> None:
    for ballot in report.ballots:
        votes = _tallies(Counter(vote.verdict for _, _, vote in ballot.votes), _VERDICTS)
        show(tr("{member} ({file}): {votes}", member=ballot.member, file=ballot.file, votes=votes))


def _show_agreed(outcomes: list["MotionOutcome"]) -> None:
    rows = [(o.motion.term, say(_RESULTS[o.result]), _voters(o), _changes(o, o.edits or {}, "\n")) for o in outcomes]
    if rows:
        show("")
        show_table([tr("Term"), tr("Result"), say(msg_in("committee", "Members")), tr("Edits")], rows)


def _show_unsettled(outcome: "MotionOutcome") -> None:
    state = _RESULTS[outcome.result]
    if outcome.result == "accepted":
        state = msg(
            "accepted, but the edits of {fields} disagree and are not taken",
            fields=listed(map(_label, outcome.disputed)),
        )
    how = describe_rival(outcome.entry, chosen.language) if outcome.entry and outcome.result == "conflict" else ""
    show(f"  {outcome.motion.term}: {say(state)}" + (f" ({how})" if how else ""))
    for vote in outcome.votes:
        show(f"    {_said(outcome, vote)}")


def _show_next_steps(report: "CommitteeReport") -> None:
    if report.answer is None:
        show(tr("Nothing was changed."))
        return
    if any(outcome.result in ("held", "disputed") for outcome in report.outcomes):
        show(tr("The next list shows these votes. To let a majority decide, import again with --majority."))
    if any(outcome.entry and outcome.entry.rival for outcome in report.outcomes):
        command = "michigo dict list --conflicts; michigo dict resolve TERM keep|replace|both"
        show(tr("To decide the conflicts: {command}", command=command))
    show(tr("To take it back: michigo undo {answer}", answer=report.answer))


def _tallies(counts: Mapping[Any, int], labels: Mapping[str, Message]) -> Message:
    tallies = [
        msg("{count} {effect}", count=counts[key], effect=label) for key, label in labels.items() if key in counts
    ]
    return listed(tallies) if tallies else msg_in("entries", "none")


def _voters(outcome: "MotionOutcome") -> str:
    """Those who were outvoted are named with their votes."""
    verdict = "accept" if outcome.result == "accepted" else "reject"
    return say(
        listed(v.member if v.verdict == verdict else f"{v.member} ({say(_VERDICTS[v.verdict])})" for v in outcome.votes)
    )


def _said(outcome: "MotionOutcome", vote: "Vote") -> str:
    parts = (say(_VERDICTS[vote.verdict]), _changes(outcome, vote.edits, "; "), vote.comment and f"「{vote.comment}」")
    return f"{vote.member}: {'  '.join(filter(None, parts))}"


def _changes(outcome: "MotionOutcome", edits: Mapping[str, tuple[str, ...]], separator: str) -> str:
    return separator.join(
        f"{say(_label(name))}: {'、'.join(outcome.motion.shown(name)) or '-'} → {'、'.join(values) or '-'}"
        for name, values in edits.items()
    )


def _label(field: str) -> Message:
    return msg("Term") if field == "term" else FIELDS[field]
