"""An entry in lines of text."""

from collections.abc import Sequence

from rich.cells import cell_len

from assistant.model.records.entry import Entry
from assistant.model.records.labels import (
    FIELDS,
    STATES,
    action_label,
    describe_change,
    describe_rival,
    headword,
    local_time,
    shown_fields,
    state_label,
)
from assistant.tui.language import language, say, tr
from assistant.tui.spans import Line, Span, folded, labelled, rule, table_row
from assistant.workspace.records import EntryRevision

_READING_FROM = 56


def state(entry: Entry) -> Span:
    doubted = entry.rival or (entry.status == "provisional" and entry.origin == "inferred")
    role = "warning" if doubted else {"regular": "good", "provisional": "bar", "rejected": "quiet"}[entry.status]
    return Span(say(state_label(entry)), role)


def entry_row(entry: Entry, width: int) -> list[Line]:
    status = max(cell_len(say(label)) for label in STATES.values())
    if width < _READING_FROM:
        return table_row((headword(entry), [state(entry)]), (width - status - 1, status))
    name = (width - status - 2) * 9 // 20
    reading = [Span(entry.reading or "", "quiet")]
    return table_row((headword(entry), reading, [state(entry)]), (name, width - status - name - 2, status))


def entry_details(
    entry: Entry, history: Sequence[EntryRevision], progress: str, width: int, learned: Sequence[Line] = ()
) -> list[Line]:
    fields = shown_fields(entry, language())
    fields["status"] += progress
    lines = folded([Span(headword(entry), "term")], width)
    lines += labelled(((say(label), fields[name]) for name, label in FIELDS.items()), width)
    if entry.rival:
        lines += [[], rule(tr("Conflict"), width)]
        lines += folded([Span(describe_rival(entry, language()), "warning", "settle")], width)
    return [*lines, *learned, [], rule(tr("History"), width), *history_lines(history, width, reasons=False)]


def history_lines(history: Sequence[EntryRevision], width: int, *, reasons: bool = True) -> list[Line]:
    """The latest first."""
    lines = []
    for revision in reversed(history):
        answer = revision.answer
        action = say(action_label(answer.action)) + (tr(" (undone)") if answer.undone else "")
        lines += folded(
            [Span(f"{local_time(answer.at)} ", "quiet"), Span(action, "strong"), Span(f" {answer.who}", "quiet")], width
        )
        for text, role in (
            (describe_change(revision.before, revision.after, language()), ""),
            (answer.why * reasons, "quiet"),
        ):
            lines += folded([Span(text, role)], width, [Span("  ")]) if text else []
    return lines
