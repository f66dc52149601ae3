"""Two answers that disagree, side by side."""

from collections.abc import Callable
from functools import partial

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.labels import FIELDS, headword, shown_fields
from assistant.tui.dialogs.question import DialogOption, QuestionDialog
from assistant.tui.language import language, say, tr
from assistant.tui.spans import Line, Span, folded, table_row
from assistant.workspace.records import Entries, Resolution

_LABEL_WIDTH = 12


def comparison(entry: Entry, width: int, people: tuple[str, str] = ("", "")) -> list[Line]:
    """The entry and its rival, with their differences marked."""
    ours, theirs = shown_fields(entry, language()), shown_fields(entry.rival or entry, language())
    half = (width - _LABEL_WIDTH - 2) // 2
    rows: list[list[Line]] = [
        [
            [],
            [Span(tr("1 Stored answer"), "heading")],
            [Span(tr("2 Later answer"), "heading")],
        ]
    ]
    if any(people):
        rows.append([[Span(tr("By"), "quiet")], *([Span(person)] for person in people)])
    rows += [
        _field_row(say(label), ours[name], theirs[name]) for name, label in FIELDS.items() if ours[name] or theirs[name]
    ]
    return [line for row in rows for line in table_row(row, (_LABEL_WIDTH, half, half))]


def _field_row(label: str, ours: str, theirs: str) -> list[Line]:
    role = "warning" if ours and theirs and ours != theirs else ""
    return [[Span(label, "quiet")], [Span(ours or "-", role)], [Span(theirs or "-", role)]]


def conflict_dialog(entries: Entries, entry: Entry, resolved: Callable[[Entry], object]) -> QuestionDialog:
    def resolve(resolution: Resolution) -> None:
        if entries.find(entry.term, entry.sense) != entry:
            raise MichigoError(
                msg("someone has just changed {term}; close this and look again", term=entry.term),
            )
        resolved(entries.resolve(entry, resolution).entry)

    people = _who_answered(entries, entry)

    def draw(width: int) -> list[Line]:
        why = tr("The answers disagree. Both are saved, and the entry is held back until someone decides.")
        return [*folded(why, width), [], *comparison(entry, width, people)]

    options = [
        DialogOption("1", msg("Keep the stored"), partial(resolve, "keep")),
        DialogOption("2", msg("Take the later"), partial(resolve, "replace")),
    ]
    if entry.rival and "rejected" not in (entry.status, entry.rival.status):
        options.append(DialogOption("3", msg("Both, as two senses"), partial(resolve, "both")))
    title = tr("Conflict: {entry}", entry=headword(entry))
    return QuestionDialog(title, draw, *options, leave=msg("Later"))


def _who_answered(entries: Entries, entry: Entry) -> tuple[str, str]:
    stored = later = ""
    for revision in entries.history(entry.term):
        before, after, answer = revision.before, revision.after, revision.answer
        if after and after.sense == entry.sense and not (answer.undone or answer.undoes or answer.action == "promote"):
            if after.rival is None:
                stored = answer.who
            elif before is None or before.rival is None:
                later = answer.who
    return stored, later
