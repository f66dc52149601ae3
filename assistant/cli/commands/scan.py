"""`michigo scan`: the unknown terms in files."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import Columns, Encoding, Files, Jobs, Json
from assistant.cli.output import progress_bar, show, show_table, warn, write_json
from assistant.cli.state import open_workspace, say, tr
from assistant.locale.message import Message, listed, msg
from assistant.model.term import KINDS, Term

if TYPE_CHECKING:
    from assistant.workspace.review import InferredBatch
    from assistant.workspace.scanning import ScanResult

_SHOWN_TO_PEOPLE = 30
_PROMOTED_NAMED = 5
_STOPPED = msg("stopped; what was analysed is kept, and the same command goes on from there")


def register(app: typer.Typer) -> None:
    app.command()(scan)


def scan(
    files: Files,
    include_tail: Annotated[
        bool, typer.Option("--all", help="Add the tail: rare and loose terms, and those nested in longer ones.")
    ] = False,
    limit: Annotated[
        int | None,
        typer.Option(min=0, metavar="N", help="List only the first N. Default: 30, or all with --json or --all."),
    ] = None,
    threshold: Annotated[
        float | None,
        typer.Option(
            "--accept-above",
            min=0,
            max=1,
            metavar="P",
            help="Store the first hypothesis of each term unasked where its score is at least P.",
        ),
    ] = None,
    jobs: Jobs = None,
    encoding: Encoding = None,
    columns: Columns = None,
    as_json: Json = False,
) -> None:
    """Find the unknown terms in files, the most worth reviewing first."""
    from assistant.workspace.documents import ReadOptions

    if threshold is not None and not 0 <= threshold <= 1:
        raise typer.BadParameter("it must be from 0 to 1", param_hint="--accept-above")
    options, batch = ReadOptions(encoding, tuple(columns or ())), None
    with open_workspace() as services, progress_bar() as progress:
        try:
            result = services.scanning.scan(files, options=options, jobs=jobs, progress=progress, warn=warn)
        except KeyboardInterrupt:
            warn(_STOPPED)
            raise
        session = services.review.open_session(result.sources).id if result.sources else None
        terms = services.scanning.found_terms(result.sources, include_tail)
        if threshold is not None:
            batch = services.review.accept_above(terms[:limit], threshold, progress, session)
            terms = services.scanning.found_terms(result.sources, include_tail)
    notes = _notes(result, batch)
    if as_json:
        write_json([term.to_json() for term in terms[:limit]])
        for note in notes:
            warn(note)
    else:
        _show_terms(terms[: _SHOWN_TO_PEOPLE if limit is None and not include_tail else limit], terms, result)
        _show_notes(notes, bool(terms))


def _show_notes(notes: Sequence[Message], has_terms: bool) -> None:
    for note in notes:
        show(say(note))
    if has_terms:
        show(tr("Review them with: michigo review"))


def _show_terms(shown: Sequence[Term], terms: Sequence[Term], result: "ScanResult") -> None:
    if shown:
        headings = (tr("Term"), tr("Kind"), tr("Count"), tr("Docs"), tr("Note"))
        show_table(headings, ((t.term, _kind(t), t.count, t.documents, _remark(t)) for t in shown))
        show("")
    show(
        tr(
            "Documents: {documents:,} ({new_documents:,} new). Unknown terms: {count:,}.",
            documents=result.documents,
            new_documents=result.new_documents,
            count=len(terms),
        )
    )
    if len(shown) < len(terms):
        show(tr("These are the first {count:,}; --limit N shows more.", count=len(shown)))


def _kind(term: Term) -> str:
    return tr("likely typo") if term.slip_of else say(KINDS[term.kind])


def _remark(term: Term) -> str:
    if term.slip_of:
        return tr("for {meant}", meant=term.slip_of)
    others = tr(", ").join(term.spellings[1:4]) + ("…" if len(term.spellings) > 4 else "")
    return tr("also {others}", others=others) if others else ""


def _notes(result: "ScanResult", batch: "InferredBatch | None") -> list[Message]:
    notes = []
    if count := len(result.promoted):
        names = [entry.term for entry in result.promoted[:_PROMOTED_NAMED]] + ["…"] * (count > _PROMOTED_NAMED)
        notes.append(
            msg("Entries that became regular through use: {count:,} ({names})", count=count, names=listed(names))
        )
    if batch and batch.entries:
        audit, undo = "michigo dict list --inferred", f"michigo undo {batch.answer}"
        notes.append(
            msg(
                "Accepted unasked: {count:,}. Audit them with `{audit}`; take them all back with `{undo}`.",
                count=len(batch.entries),
                audit=audit,
                undo=undo,
            )
        )
    elif batch:
        notes.append(msg("No hypothesis was sure enough to accept."))
    return notes
