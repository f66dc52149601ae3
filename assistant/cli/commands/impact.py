"""`michigo impact`: what the dictionary would do to the user's own text."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

from assistant.cli.options import Columns, Encoding, Files, Json
from assistant.cli.output import progress_bar, show, show_table, warn, write_json
from assistant.cli.state import open_workspace, tr
from assistant.model.identifier import json_id

if TYPE_CHECKING:
    from assistant.exchange.comparison import Effect, Kind
    from assistant.review.impact import Impact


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
    from assistant.review import impact as service
    from assistant.review.exporting import grouped_problems
    from assistant.sources.reading import ReadOptions, read_documents

    documents = read_documents(files, ReadOptions(encoding, tuple(columns or ())), warn)
    with open_workspace() as resources, progress_bar() as progress:
        result = service.impact(resources, documents, regular_only=regular_only, progress=progress)
    if as_json:
        write_json(map(_row, result.effects))
    else:
        _show(result, limit)
    for message in grouped_problems(result.left_out):
        warn(message)


def _row(effect: "Effect") -> dict[str, Any]:
    examples = [
        {"kind": e.kind, "doc": json_id(e.doc), "start": e.start, "end": e.end, "before": e.before, "after": e.after}
        for e in effect.examples
    ]
    counts = {str(kind): count for kind, count in effect.counts.items()}
    return {"term": effect.term, "matches": effect.matches, **counts, "flags": effect.flags, "examples": examples}


def _show(result: "Impact", limit: int) -> None:
    changed, total = result.changed_sentences, result.sentences
    show(
        tr(
            f"Sentences that Sudachi cuts differently: {changed} of {total}",
            f"Sudachi の分割が変わる文: {total} 文中 {changed} 文",
        )
    )
    headings: dict[Kind, str] = {
        "breaks": tr("Entries that break another word", "ほかの語を壊す項目"),
        "changes": tr("Entries that change the words", "分割を変える項目"),
        "loses": tr("Entries that are in the text but lose to other words", "文中にあるのに、ほかの語に負ける項目"),
        "inside": tr(
            "Entries that stand inside other words: Sudachi leaves those whole, kuromoji would break them",
            "ほかの語の一部と重なる項目（Sudachi では無害ですが、kuromoji ではその語を壊します）",
        ),
    }
    for kind, heading in headings.items():
        if effects := sorted((e for e in result.effects if e.counts[kind]), key=lambda e: -e.counts[kind]):
            show("")
            show(heading)
            _show_effects(effects[:limit], kind)
            _show_rest(len(effects) - limit)
    if unused := [effect.term for effect in result.effects if not effect.matches]:
        show("")
        show(tr(f"Entries that never match: {len(unused)}", f"一度も一致しない項目: {len(unused)} 件"))
        show("、".join(unused[:limit]))
        _show_rest(len(unused) - limit)


def _show_effects(effects: Sequence["Effect"], kind: "Kind") -> None:
    rows = []
    for effect in effects:
        example = next((example for example in effect.examples if example.kind == kind), effect.examples[0])
        words = " | ".join(example.before)
        change = words if example.before == example.after else f"{words} → {' | '.join(example.after)}"
        rows.append((effect.term, effect.counts[kind], change, example.doc))
    show_table([tr("Term", "用語"), tr("Times", "回数"), tr("Example", "例"), tr("Document", "文書")], rows)


def _show_rest(more: int) -> None:
    if more > 0:
        show(tr(f"… and {more} more; see --limit or --json.", f"… ほか {more} 件（--limit か --json で表示）"))
