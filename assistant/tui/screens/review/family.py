"""Several terms as one question, each with the record that it would get."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult

from assistant.locale.message import msg, msg_count
from assistant.model.records.entry import Entry
from assistant.tui.dialogs.dialog import CANCEL, Dialog
from assistant.tui.keys import Shortcut
from assistant.tui.language import tr
from assistant.tui.screens.review.record import FieldRow, KeyOf, field_label, field_rows, row_lines
from assistant.tui.screens.review.shortcuts import DROPPING, NEXT_READING, REJECT
from assistant.tui.spans import Line, Span, flowed, folded
from assistant.tui.widgets.rows import MOVING, RowList, RowMoves
from assistant.workspace.review import STRUCTURE, Family, FamilyMember

_INDENT = 4


class FamilyDialog(RowMoves, Dialog):
    """Nothing is stored until every row has been in view. Until then the key that stores turns the page."""

    def __init__(self, title: str, family: Family, store: Callable[[Family], object], key_of: KeyOf) -> None:
        super().__init__(title)
        self.family = family
        self.rows: RowList[int] = RowList(self._row, id="family")
        self._store = store
        self._key_of = key_of
        self._shown: set[int] = set()

    def body(self) -> ComposeResult:
        yield self.rows

    def on_mount(self) -> None:
        self.rows.fill(range(len(self.family.members)), 0)
        self.rows.unsee(self)

    def shortcuts(self) -> Sequence[Shortcut]:
        count = len(self.family.answers())
        return (
            Shortcut("", "enter y", "store", hint=msg_count("Answer {count} term", "Answer {count} terms", count)),
            Shortcut("", "space", "verdict('file')", hint=msg("Take or leave")),
            Shortcut(REJECT.id, REJECT.keys, "verdict('reject')", hint=REJECT.hint),
            CANCEL,
            NEXT_READING,
            *DROPPING,
            *MOVING,
        )

    def action_store(self) -> None:
        if not self.has_seen(self.rows, self):
            return
        self._note_rows()
        unseen = [at for at in self.rows.items if at not in self._shown and self.family.verdict(at) != "leave"]
        if unseen:
            self.rows.turn_to(unseen[0])
            self.rows.unsee(self)
            self.tell(tr("Here is the rest. Press the key again."), "warning")
        else:
            self._store(self.family)
            self.action_close()

    def action_verdict(self, verdict: str) -> None:
        self._become(self.family.toggling(self.rows.cursor, "reject" if verdict == "reject" else "file"))
        self.action_move(1)

    def action_drop(self, field: str) -> None:
        self._become(self.family.editing(self.rows.cursor, lambda pending: pending.toggling_field(field)))

    def action_reading(self, step: int) -> None:
        self._become(self.family.editing(self.rows.cursor, lambda pending: pending.with_next_reading(step)))

    def action_point(self, row: int) -> None:
        self._note_rows()
        self.rows.point(row)

    def action_mark_row(self, row: int) -> None:
        self.action_point(row)
        self._become(self.family.toggling(row, "file"))

    action_open = action_mark_row

    def _become(self, family: Family) -> None:
        self._note_rows()
        self.family = family
        self.rows.redraw()
        self.hint_bar.redraw()

    def _note_rows(self) -> None:
        self._shown.update(self.rows.whole_rows_in_view)

    def _row(self, at: int, width: int) -> list[Line]:
        member, verdict, record = self.family.members[at], self.family.verdict(at), self.family.record(at)
        if record and verdict == "file" and record.status != "rejected":
            return self._filed(member, record, width)
        if verdict == "leave":
            mark, note = Span("[ ] ", "quiet"), self._other_name(member) or tr("ask again later")
        elif verdict == "file" and member.name:
            mark, note = Span("[✓] ", "good"), self._other_name(member)
        else:
            why = member.pending.hypothesis.paraphrase if member.pending and verdict == "file" else ""
            mark, note = Span("[x] ", "error"), f"{tr('reject')} {why}"
        return folded([Span(member.term.term, "term"), Span(f"  {note}", "quiet")], width, [mark])

    def _other_name(self, member: FamilyMember) -> str:
        first = self.family.members[0].term.term
        return tr("{field} of {term}", field=field_label(member.name.field), term=first) if member.name else ""

    def _filed(self, member: FamilyMember, record: Entry, width: int) -> list[Line]:
        rows = field_rows(member.pending, self._key_of, record) if member.pending else []
        name = [Span("[✓] ", "good"), Span(member.term.term, "term")]
        under = [[Span(tr("under {term}", term=record.term), "warning")]] * (record.term != member.term.term)
        items = [name, *under, *(_item(row) for row in rows if row.field != "example")]
        lines = flowed(items, width - _INDENT)
        for row in rows:
            if row.field == "example":
                lines += row_lines(
                    row._replace(action=""), 0, width - _INDENT, (member.term.term, *member.term.spellings), 1
                )
        return [lines[0], *([Span(" " * _INDENT), *line] for line in lines[1:])]


def _item(row: FieldRow) -> Line:
    if row.field in ("reading", STRUCTURE):
        return [Span(f"{row.key} ", "key"), *row.value]
    return [Span(f"{row.key} ", "key"), Span(f"{row.label} ", "quiet"), *row.value]
