"""How the entries change Sudachi's words, for people and as JSON."""

from collections.abc import Sequence
from typing import Any

from assistant.cli.output import show, show_table
from assistant.cli.state import tr
from assistant.model.identifier import json_id
from assistant.workspace.engines import ChangeKind, EntryEffect, Impact


def entry_row(effect: EntryEffect) -> dict[str, Any]:
    examples = [
        {"kind": e.kind, "doc": json_id(e.doc), "start": e.start, "end": e.end, "before": e.before, "after": e.after}
        for e in effect.examples
    ]
    counts = {str(kind): count for kind, count in effect.counts.items()}
    return {"term": effect.term, "matches": effect.matches, **counts, "flags": effect.flags, "examples": examples}


def show_words(result: Impact, limit: int) -> None:
    changed, total = result.changed_sentences, result.sentences
    show(tr("Sentences that Sudachi cuts differently: {changed} of {total}", changed=changed, total=total))
    headings: dict[ChangeKind, str] = {
        "breaks": tr("Entries that break another word"),
        "changes": tr("Entries that change the words"),
        "loses": tr("Entries that are in the text but lose to other words"),
        "inside": tr("Entries that stand inside other words, which Sudachi leaves whole"),
    }
    for kind, heading in headings.items():
        if effects := sorted((e for e in result.effects if e.counts[kind]), key=lambda e: -e.counts[kind]):
            show("")
            show(heading)
            _show_effects(effects[:limit], kind)
            show_rest(len(effects) - limit)
    if unused := [effect.term for effect in result.effects if not effect.matches]:
        show("")
        show(tr("Entries that never match: {count}", count=len(unused)))
        show("、".join(unused[:limit]))
        show_rest(len(unused) - limit)


def _show_effects(effects: Sequence[EntryEffect], kind: ChangeKind) -> None:
    rows = []
    for effect in effects:
        example = next((example for example in effect.examples if example.kind == kind), effect.examples[0])
        words = " | ".join(example.before)
        change = words if example.before == example.after else f"{words} → {' | '.join(example.after)}"
        rows.append((effect.term, effect.counts[kind], change, example.doc))
    show_table([tr("Term"), tr("Times"), tr("Example"), tr("Document")], rows)


def show_rest(more: int) -> None:
    if more > 0:
        show(tr("… and {more} more; see --limit or --json.", more=more))
