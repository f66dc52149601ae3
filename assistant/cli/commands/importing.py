"""`michigo import`: other dictionaries into this one."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from assistant.cli.options import Encoding, Files, Json, format_names
from assistant.cli.output import progress_bar, show, show_table, warn, write_json
from assistant.cli.state import chosen, open_workspace, say, tr
from assistant.locale.message import listed, msg, msg_in
from assistant.model.errors import MichigoError
from assistant.model.records.labels import FIELDS, describe_rival, headword, shown_fields

if TYPE_CHECKING:
    from assistant.workspace.exchange import Imported, Outcome

_EFFECTS = {
    "added": msg("new"),
    "updated": msg("filled in"),
    "unchanged": msg("unchanged"),
    "conflict": msg("in conflict"),
}
_SHOWN = 20
_PREVIEWED = ("reading", "synonyms", "definition")


def register(app: typer.Typer) -> None:
    app.command("import")(import_dictionaries)


def import_dictionaries(
    files: Files,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would happen, and change nothing.")] = False,
    format_name: Annotated[
        str | None,
        typer.Option(
            "--format",
            help="A format of `export`, or list, where recognition gets it wrong.",
            autocompletion=format_names,
        ),
    ] = None,
    on_conflict: Annotated[
        Literal["hold", "keep", "replace"],
        typer.Option(help="Hold both answers for you to decide, keep your entry, or replace its values."),
    ] = "hold",
    skip_bad: Annotated[bool, typer.Option("--skip-bad", help="Import the good rows despite bad ones.")] = False,
    regular: Annotated[bool, typer.Option("--regular", help="Make the entries regular, not provisional.")] = False,
    encoding: Encoding = None,
    why: Annotated[str, typer.Option(help="A reason, kept in the history.")] = "",
    as_json: Json = False,
) -> None:
    """Merge in dictionaries, thesauri, synonym files and term lists."""
    from assistant.workspace.exchange import ImportOptions, grouped_notices

    options = ImportOptions(format_name, encoding, dry_run, skip_bad, regular, on_conflict, why)
    with open_workspace() as services, progress_bar() as progress:
        imported = services.exchange.import_files(files, options, progress, warn)
    if as_json:
        write_json(_rows(imported))
    elif dry_run or not imported.refused:
        _show(imported, dry_run, on_conflict)
    for message in grouped_notices(imported.notices):
        warn(message)
    _report_conflicts(imported)
    _report_bad_rows(imported)


def _rows(imported: "Imported") -> Iterator[dict[str, Any]]:
    formats = dict(imported.formats)
    for outcome in imported.outcomes:
        reason = _conflict(outcome) if outcome.effect == "conflict" else None
        place = {"file": outcome.file, "format": formats[outcome.file], "line": outcome.line}
        yield place | {"result": outcome.effect, "term": outcome.entry.term, "reason": reason}
    for result, remarks in (("bad", imported.bad), ("notice", imported.notices)):
        for remark in remarks:
            place = {"file": remark.file, "format": formats[remark.file], "line": remark.line}
            yield place | {"result": result, "term": None, "reason": say(remark.cause)}


def _show(imported: "Imported", dry_run: bool, on_conflict: str) -> None:
    from assistant.workspace.exchange import format_label

    for file, name in imported.formats:
        show(f"{file}: {say(format_label(name))}")
    if dry_run:
        _preview([outcome for outcome in imported.outcomes if outcome.effect != "unchanged"])
    counts = imported.counts
    tallies = [msg("{count} {effect}", count=count, effect=_EFFECTS[effect]) for effect, count in counts.items()]
    show(tr("Entries: {tallies}.", tallies=listed(tallies) if tallies else msg_in("entries", "none")))
    if imported.answer is None:
        show(tr("Nothing was changed."))
        return
    if counts["conflict"] and on_conflict == "hold":
        command = "michigo dict list --conflicts; michigo dict resolve TERM keep|replace|both"
        show(tr("To decide the conflicts: {command}", command=command))
    show(tr("To take it back: michigo undo {answer}", answer=imported.answer))


def _preview(outcomes: list["Outcome"]) -> None:
    rows = []
    for outcome in outcomes[:_SHOWN]:
        fields = shown_fields(outcome.entry, chosen.language)
        cells = (text if len(text := fields[name]) <= 40 else f"{text[:39]}…" for name in _PREVIEWED)
        rows.append((outcome.line, say(_EFFECTS[outcome.effect]), headword(outcome.entry), *cells))
    if rows:
        labels = (say(FIELDS[name]) for name in _PREVIEWED)
        show_table([tr("Line"), tr("Result"), tr("Term"), *labels], rows)
    if (more := len(outcomes) - _SHOWN) > 0:
        show(tr("… and {more} more; --json lists all.", more=more))


def _conflict(outcome: "Outcome") -> str:
    entry = outcome.entry
    return describe_rival(entry, chosen.language) or f"{entry.relation} / {entry.rival and entry.rival.relation}"


def _report_conflicts(imported: "Imported") -> None:
    from assistant.workspace.exchange import about

    conflicts = [outcome for outcome in imported.outcomes if outcome.effect == "conflict"]
    for outcome in conflicts[:_SHOWN]:
        cause = msg("{term} conflicts with the earlier entry ({how})", term=outcome.entry.term, how=_conflict(outcome))
        warn(about(outcome.file, cause, outcome.line))
    if (more := len(conflicts) - _SHOWN) > 0:
        warn(msg("{more} more conflicts; --json lists all", more=more))


def _report_bad_rows(imported: "Imported") -> None:
    bad = imported.bad
    for remark in bad[:_SHOWN]:
        warn(remark.message)
    hint = msg(" (--json lists all)") if len(bad) > _SHOWN else ""
    if imported.refused:
        raise MichigoError(
            msg(
                "nothing was imported; bad rows: {count}{hint}. Correct them, or pass over them with --skip-bad",
                count=len(bad),
                hint=hint,
            )
        )
    if bad:
        warn(msg("bad rows passed over: {count}{hint}", count=len(bad), hint=hint))
