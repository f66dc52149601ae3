"""The waiting terms, with their filter and the progress made."""

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.containers import Vertical

from assistant.locale.message import msg
from assistant.model.term import KINDS, Term
from assistant.tui.language import say, tr
from assistant.tui.spans import Line, Span, folded, meter, padded, restyled, width_of
from assistant.tui.widgets.panel import Panel
from assistant.tui.widgets.rows import RowList
from assistant.tui.widgets.text_box import TextBox
from assistant.workspace.review import ViewName

_KIND_FROM = 36
_VIEWS = {None: msg("by worth"), "search": msg("for search"), "lacking": msg("new headings")}


class QueuePane(Vertical):
    def __init__(self) -> None:
        super().__init__()
        self.box = TextBox(placeholder=tr("Filter"))
        self.rows: RowList[Term] = RowList(_row)
        self.kind: int | None = None
        self.view: ViewName | None = None
        self._tally = Panel(id="tally", scrolls=False)

    def compose(self) -> ComposeResult:
        yield self.box
        yield self.rows
        yield self._tally

    @property
    def is_filtered(self) -> bool:
        return bool(self.box.value.strip()) or self.kind is not None or self.view is not None

    def next_kind(self) -> None:
        kinds = [None, 2, 3, 1, 0]
        self.kind = kinds[(kinds.index(self.kind) + 1) % len(kinds)]

    def show_progress(self, done: int, total: int, kind_key: str, view_key: str) -> None:
        """`view_key` is empty if there is no other view."""
        view = [Span(f" {view_key} ", "key"), Span(say(_VIEWS[self.view]), "warning" if self.view else "quiet")]
        kind = tr("all kinds") if self.kind is None else say(KINDS[self.kind])
        left = restyled(
            [Span(f" {kind_key} ", "key"), Span(kind, "quiet" if self.kind is None else "warning")], action="kind"
        )
        marks = len(self.rows.marked)
        right = [Span(f"✓{marks:,} ", "good") if marks else Span(f"{len(self.rows.items):,} ", "quiet")]
        count = [Span(f" {done:,}/{total:,} ")]
        share = done / max(1, total)
        self._tally.show(
            lambda width: [
                *[restyled(view, action="view")] * bool(view_key),
                padded(left, width - width_of(right)) + right,
                [Span(" "), *meter(share, width - width_of(count) - 1), *count],
            ]
        )


def _row(term: Term, width: int) -> list[Line]:
    # Most terms are compounds, so only the other kinds are named.
    named = width >= _KIND_FROM and term.kind != 2
    note = [Span(f" {say(KINDS[term.kind])} {term.count:3}" if named else f" {term.count}", "quiet")]
    room = width - width_of(note)
    if room < cell_len(term.term) <= width:
        # The card has the count too, and a whole name reads better.
        return [[Span(term.term)]]
    first, *rest = folded(term.term, room)
    return [padded(first, room) + note, *rest]
