"""Entries as the command line shows them."""

import shlex
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from assistant.cli.output import show, show_table, warn, write_json
from assistant.cli.state import chosen, say, tr
from assistant.locale.message import listed, msg
from assistant.model.records.entry import Entry
from assistant.model.records.labels import (
    FIELDS,
    IDENTIFIER,
    describe_provenance,
    disagreement,
    headword,
    shown_fields,
    state_label,
)

if TYPE_CHECKING:
    from assistant.workspace.records import Stored, TreeRow

_COLUMNS = ("reading", "word_class", "broader", "definition")


def show_entries(entries: Sequence[Entry], as_json: bool) -> None:
    """As a table, without the columns that no entry fills."""
    if as_json:
        write_json(entry.to_json() for entry in entries)
    elif entries:
        headings = [tr("Term"), *(say(FIELDS[name]) for name in ("status", *_COLUMNS))]
        rows = list(map(_row, entries))
        filled = [at for at in range(len(headings)) if any(row[at] for row in rows)]
        show_table([headings[at] for at in filled], ([row[at] for at in filled] for row in rows))
    else:
        show(tr("No entries."))


def show_entry(entry: Entry) -> None:
    """Every field that has a value, one a line."""
    show(headword(entry))
    for name, text in shown_fields(entry, chosen.language).items():
        if text:
            show(f"  {say(FIELDS[name])}: {text}")


def show_sources(entry: Entry) -> None:
    """Its identifier, and where its values came from."""
    show(f"  {say(IDENTIFIER)}: {' '.join(filter(None, (entry.id, entry.uri)))}")
    for approval, fields in describe_provenance(entry, chosen.language):
        show(f"  {approval}: {fields}")


def show_tree(rows: Sequence["TreeRow"], as_json: bool) -> None:
    """A term without an entry stands in brackets, and … after one whose narrower terms are shown elsewhere."""
    from assistant.workspace.records import guide_lines

    if as_json:
        write_json(
            {"term": r.term, "sense": r.sense or None, "above": [term for term, _ in r.above], "narrower": r.children}
            for r in rows
        )
        return
    for row in rows:
        name = headword(Entry(row.term, sense=row.sense)) if row.sense else f"［{row.term}］"
        show(guide_lines(row) + name + (" …" if row.children and not row.is_open else ""))
    if not rows:
        show(tr("No entries."))


def tell_of_merges(stored: "Stored", as_json: bool) -> None:
    """Say so when a term has become part of another's entry."""
    if stored.merged and stored.answer and not as_json:
        show(
            tr(
                "{terms} → merged into {term}. Take it back with `michigo undo` or `michigo dict split`.",
                terms=listed(stored.merged),
                term=stored.entry.term,
            )
        )


def warn_of_conflicts(entries: Iterable[Entry]) -> None:
    for entry in entries:
        if entry.rival:
            command = f"michigo dict resolve {shlex.quote(entry.term)} keep|replace|both"
            warn(
                msg(
                    "answers about {term} disagree ({how}). Decide with: {command}",
                    term=entry.term,
                    how=disagreement(entry),
                    command=command,
                )
            )


def _row(entry: Entry) -> list[str]:
    fields = shown_fields(entry, chosen.language)
    return [headword(entry), say(state_label(entry)), *(fields[name] for name in _COLUMNS)]
