"""Two answers that disagree, side by side."""

from collections.abc import Callable
from functools import partial

from assistant.model.entry import Entry
from assistant.model.errors import MichigoError
from assistant.model.labels import FIELDS, headword, shown_fields
from assistant.model.message import Message
from assistant.review.entries import Entries, Resolution
from assistant.tui.dialogs.question import Option, Question
from assistant.tui.language import language, say, tr
from assistant.tui.spans import Line, Span, folded, table_row

_LABEL_WIDTH = 12


def comparison(entry: Entry, width: int, people: tuple[str, str] = ("", "")) -> list[Line]:
    """The entry and its rival, with their differences marked."""
    ours, theirs = shown_fields(entry, language()), shown_fields(entry.rival or entry, language())
    half = (width - _LABEL_WIDTH - 2) // 2
    rows: list[list[Line]] = [
        [
            [],
            [Span(tr("1 Stored answer", "1 登録済みの回答"), "heading")],
            [Span(tr("2 Later answer", "2 後からの回答"), "heading")],
        ]
    ]
    if any(people):
        rows.append([[Span(tr("By", "回答者"), "quiet")], *([Span(person)] for person in people)])
    for name, label in FIELDS.items():
        if ours[name] or theirs[name]:
            role = "warning" if ours[name] and theirs[name] and ours[name] != theirs[name] else ""
            rows.append(
                [[Span(say(label), "quiet")], [Span(ours[name] or "-", role)], [Span(theirs[name] or "-", role)]]
            )
    return [line for row in rows for line in table_row(row, (_LABEL_WIDTH, half, half))]


def conflict_dialog(entries: Entries, entry: Entry, resolved: Callable[[Entry], object]) -> Question:
    def resolve(resolution: Resolution) -> None:
        if entries.find(entry.term, entry.sense) != entry:
            raise MichigoError(
                f"someone has just changed {entry.term}; close this and look again",
                f"「{entry.term}」は他の人が変更しました。閉じてから確かめてください",
            )
        resolved(entries.resolve(entry, resolution).entry)

    people = _who_answered(entries, entry)

    def draw(width: int) -> list[Line]:
        why = tr(
            "The answers disagree. Both are saved, and the entry is held back until someone decides.",
            "回答が食い違っています。どちらも保存済みで、決まるまで正規への昇格は保留されます。",
        )
        return [*folded(why, width), [], *comparison(entry, width, people)]

    options = [
        Option("1", Message("Keep the stored", "登録済みを残す"), partial(resolve, "keep")),
        Option("2", Message("Take the later", "後の回答にする"), partial(resolve, "replace")),
    ]
    if entry.rival and "rejected" not in (entry.status, entry.rival.status):
        options.append(Option("3", Message("Both, as two senses", "両方を別の語義に"), partial(resolve, "both")))
    title = tr(f"Conflict: {headword(entry)}", f"食い違い: {headword(entry)}")
    return Question(title, draw, *options, leave=Message("Later", "後で"))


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
