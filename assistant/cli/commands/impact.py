"""`michigo impact`: what the dictionary would do to the user's own text."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

from assistant.cli.options import Columns, Encoding, Files, Json
from assistant.cli.output import progress_bar, show, show_table, warn, write_json
from assistant.cli.state import open_workspace, tr
from assistant.model.identifier import json_id

if TYPE_CHECKING:
    from assistant.workspace.exchange import ChangeKind, EntryEffect, Impact


def register(app: typer.Typer) -> None:
    app.command()(impact)


def impact(
    files: Files,
    regular_only: Annotated[bool, typer.Option("--regular-only", help="Leave out provisional entries.")] = False,
    limit: Annotated[int, typer.Option(min=1, help="The most entries to show under each heading.")] = 30,
    encoding: Encoding = None,
    columns: Columns = None,
    as_json: Json = False,
) -> None:
    """Show how the exported dictionary changes the words of your text."""
    from assistant.workspace.documents import ReadOptions, read_documents
    from assistant.workspace.exchange import grouped_problems

    documents = read_documents(files, ReadOptions(encoding, tuple(columns or ())), warn)
    with open_workspace() as services, progress_bar() as progress:
        result = services.exchange.impact(documents, regular_only=regular_only, progress=progress)
    if as_json:
        write_json(map(_row, result.effects))
    else:
        _show(result, limit)
    for message in grouped_problems(result.left_out):
        warn(message)


def _row(effect: "EntryEffect") -> dict[str, Any]:
    examples = [
        {"kind": e.kind, "doc": json_id(e.doc), "start": e.start, "end": e.end, "before": e.before, "after": e.after}
        for e in effect.examples
    ]
    counts = {str(kind): count for kind, count in effect.counts.items()}
    return {"term": effect.term, "matches": effect.matches, **counts, "flags": effect.flags, "examples": examples}


def _show(result: "Impact", limit: int) -> None:
    changed, total = result.changed_sentences, result.sentences
    show(tr("Sentences that Sudachi cuts differently: {changed} of {total}", changed=changed, total=total))
    headings: dict[ChangeKind, str] = {
        "breaks": tr("Entries that break another word"),
        "changes": tr("Entries that change the words"),
        "loses": tr("Entries that are in the text but lose to other words"),
        "inside": tr("Entries that stand inside other words: Sudachi leaves those whole, kuromoji would break them"),
    }
    for kind, heading in headings.items():
        if effects := sorted((e for e in result.effects if e.counts[kind]), key=lambda e: -e.counts[kind]):
            show("")
            show(heading)
            _show_effects(effects[:limit], kind)
            _show_rest(len(effects) - limit)
    if unused := [effect.term for effect in result.effects if not effect.matches]:
        show("")
        show(tr("Entries that never match: {count}", count=len(unused)))
        show("、".join(unused[:limit]))
        _show_rest(len(unused) - limit)


def _show_effects(effects: Sequence["EntryEffect"], kind: "ChangeKind") -> None:
    rows = []
    for effect in effects:
        example = next((example for example in effect.examples if example.kind == kind), effect.examples[0])
        words = " | ".join(example.before)
        change = words if example.before == example.after else f"{words} → {' | '.join(example.after)}"
        rows.append((effect.term, effect.counts[kind], change, example.doc))
    show_table([tr("Term"), tr("Times"), tr("Example"), tr("Document")], rows)


def _show_rest(more: int) -> None:
    if more > 0:
        show(tr("… and {more} more; see --limit or --json.", more=more))
