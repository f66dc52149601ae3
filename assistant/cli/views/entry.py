"""Entries as the command line shows them."""

import shlex
from collections.abc import Iterable, Sequence

from assistant.cli.output import show, show_table, warn, write_json
from assistant.cli.state import chosen, say, tr
from assistant.locale.message import msg
from assistant.model.records.entry import Entry
from assistant.model.records.labels import FIELDS, disagreement, headword, shown_fields, state_label

_COLUMNS = ("reading", "word_class", "definition")


def show_entries(entries: Sequence[Entry], as_json: bool) -> None:
    if as_json:
        write_json(entry.to_json() for entry in entries)
    elif entries:
        headings = [tr("Term"), *(say(FIELDS[name]) for name in ("status", *_COLUMNS))]
        show_table(headings, map(_row, entries))
    else:
        show(tr("No entries."))


def show_entry(entry: Entry) -> None:
    show(headword(entry))
    for name, text in shown_fields(entry, chosen.language).items():
        if text:
            show(f"  {say(FIELDS[name])}: {text}")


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
