"""`michigo scan`: the unknown terms in files."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import Columns, Encoding, Files, Jobs, Json
from assistant.cli.output import progress_bar, show, show_table, warn, write_json
from assistant.cli.state import open_workspace, say, tr
from assistant.model.message import Message
from assistant.model.term import KINDS, Term

if TYPE_CHECKING:
    from assistant.review.inference import InferredBatch
    from assistant.review.scanning import ScanResult

_SHOWN_TO_PEOPLE = 30
_PROMOTED_NAMED = 5
_STOPPED = Message(
    "stopped; what was analysed is kept, and the same command goes on from there",
    "中断しました。解析済みの分は保存してあり、同じコマンドで続きから再開できます",
)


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
    from assistant.review import scanning
    from assistant.review.inference import accept_above
    from assistant.review.sessions import open_session
    from assistant.sources.reading import ReadOptions

    if threshold is not None and not 0 <= threshold <= 1:
        raise typer.BadParameter("it must be from 0 to 1", param_hint="--accept-above")
    options, batch = ReadOptions(encoding, tuple(columns or ())), None
    with open_workspace() as resources, progress_bar() as progress:
        try:
            result = scanning.scan(resources, files, options=options, jobs=jobs, progress=progress, warn=warn)
        except KeyboardInterrupt:
            warn(_STOPPED)
            raise
        session = open_session(resources, result.sources).id if result.sources else None
        terms = scanning.found_terms(resources, result.sources, include_tail)
        if threshold is not None:
            batch = accept_above(resources, terms[:limit], threshold, progress, session)
            terms = scanning.found_terms(resources, result.sources, include_tail)
    if as_json:
        write_json(map(Term.to_json, terms[:limit]))
    else:
        _show_terms(terms[: _SHOWN_TO_PEOPLE if limit is None and not include_tail else limit], terms, result)
    for note in _notes(result, batch):
        warn(note) if as_json else show(say(note))
    if terms and not as_json:
        show(tr("Review them with: michigo review", "確認を始めるには: michigo review"))


def _show_terms(shown: Sequence[Term], terms: Sequence[Term], result: "ScanResult") -> None:
    if shown:
        headings = (tr("Term", "用語"), tr("Kind", "種別"), tr("Count", "回数"), tr("Docs", "文書"), tr("Note", "備考"))
        show_table(headings, ((t.term, _kind(t), t.count, t.documents, _remark(t)) for t in shown))
        show("")
    show(
        tr(
            f"Documents: {result.documents:,} ({result.new_documents:,} new). Unknown terms: {len(terms):,}.",
            f"文書 {result.documents:,} 件（新規 {result.new_documents:,} 件）、未知語 {len(terms):,} 語。",
        )
    )
    if len(shown) < len(terms):
        show(
            tr(
                f"These are the first {len(shown):,}; --limit N shows more.",
                f"上位 {len(shown):,} 語を表示しました。続きは --limit N で表示できます。",
            )
        )


def _kind(term: Term) -> str:
    return tr("likely slip", "誤変換の疑い") if term.slip_of else say(KINDS[term.kind])


def _remark(term: Term) -> str:
    if term.slip_of:
        return tr(f"for {term.slip_of}", f"正しくは「{term.slip_of}」")
    others = tr(", ", "、").join(term.spellings[1:4]) + ("…" if len(term.spellings) > 4 else "")
    return tr(f"also {others}", f"別表記: {others}") if others else ""


def _notes(result: "ScanResult", batch: "InferredBatch | None") -> list[Message]:
    notes = []
    if count := len(result.promoted):
        names = [entry.term for entry in result.promoted[:_PROMOTED_NAMED]] + ["…"] * (count > _PROMOTED_NAMED)
        notes.append(
            Message(
                f"Entries that became regular through use: {count:,} ({', '.join(names)})",
                f"使用実績により {count:,} 語が正式登録になりました（{'、'.join(names)}）",
            )
        )
    if batch and batch.entries:
        audit, undo = "michigo dict list --inferred", f"michigo undo {batch.answer}"
        notes.append(
            Message(
                f"Accepted unasked: {len(batch.entries):,}. Audit them with `{audit}`; take them all back with `{undo}`.",
                f"{len(batch.entries):,} 語を自動で登録しました。点検は `{audit}`、一括の取り消しは `{undo}` です。",
            )
        )
    elif batch:
        notes.append(
            Message("No hypothesis was sure enough to accept.", "自動で登録できるほど確かな仮説はありませんでした。")
        )
    return notes
