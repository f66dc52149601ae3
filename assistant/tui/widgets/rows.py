"""A list of any length: only the rows in view are ever drawn."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

from textual import events

from assistant.locale.message import msg
from assistant.tui.keys import Shortcut
from assistant.tui.spans import Line, Span, folded, padded, restyled
from assistant.tui.widgets.panel import Panel

Item = TypeVar("Item")
MARGIN = 2
_FAR = 10**9

MOVING = (
    Shortcut("list.down", "down j", "move(1)", msg("Next row")),
    Shortcut("list.up", "up k", "move(-1)", msg("Previous row")),
    Shortcut("list.page_down", "pagedown", "page(1)", msg("A page down")),
    Shortcut("list.page_up", "pageup", "page(-1)", msg("A page up")),
    Shortcut("list.first", "home", f"move(-{_FAR})", msg("First row")),
    Shortcut("list.last", "end", f"move({_FAR})", msg("Last row")),
)
MARKING = (
    Shortcut(
        "list.mark",
        "space",
        "mark",
        msg("Mark the row, to act on several together"),
        msg("Mark"),
    ),
    Shortcut("list.mark_page", "*", "mark_page", msg("Mark every row in view")),
)


class RowList(Panel, Generic[Item]):
    """A row folds onto more lines rather than being cut. A click asks the screen for `point` or `mark_row`."""

    def __init__(self, row: Callable[[Item, int], list[Line]], *, id: str | None = None) -> None:
        super().__init__(self._rows_in_view, id=id)
        self.items: Sequence[Item] = ()
        self.cursor = 0
        """-1 where nothing is chosen."""
        self.marked: dict[Item, None] = {}
        self.when_empty = ""
        self._row = row
        self._first = 0
        self._follows_cursor = True
        self._row_of_line: list[int] = []
        self._is_cut = False

    @property
    def current(self) -> Item | None:
        return self.items[self.cursor] if 0 <= self.cursor < len(self.items) else None

    @property
    def rows_in_view(self) -> list[int]:
        return list(dict.fromkeys(self._row_of_line)) if self.lines else []

    @property
    def whole_rows_in_view(self) -> list[int]:
        """Without a last one that is cut off, unless that alone is taller than the list."""
        rows = self.rows_in_view
        return rows[:-1] if self._is_cut and len(rows) > 1 else rows

    def turn_to(self, row: int) -> None:
        """Put the cursor on a row, and that row at the top."""
        self._first = row
        self.point(row)

    def fill(self, items: Sequence[Item], cursor: int | None = None) -> None:
        self.items = items
        self.point(self.cursor if cursor is None else cursor)

    def point(self, row: int) -> None:
        self.cursor = max(0, min(row, len(self.items) - 1))
        self._follows_cursor = True
        self.redraw()

    def toggle(self, row: int) -> None:
        if 0 <= row < len(self.items):
            if (item := self.items[row]) in self.marked:
                del self.marked[item]
            else:
                self.marked[item] = None
            self.redraw()

    def slide(self, lines: int) -> None:
        self._first += lines
        self._follows_cursor = False
        self.redraw()

    def extent(self) -> tuple[int, int, int]:
        return self._first, len(self.rows_in_view), len(self.items)

    def clicked(self, x: int, y: int, event: events.Click) -> None:
        if self.lines and y < len(self._row_of_line):
            action = "mark_row" if x < MARGIN or event.ctrl or event.shift else "point"
            self.post_message(self.Clicked(f"{action}({self._row_of_line[y]})", event))

    def _rows_in_view(self, width: int) -> list[Line]:
        height, count = max(1, self.size.height), len(self.items)
        self._row_of_line = []
        if not count:
            return folded([Span(self.when_empty, "quiet")], width, [Span(" " * MARGIN)])
        drawn: dict[int, list[Line]] = {}

        def lines_of(row: int) -> list[Line]:
            if row not in drawn:
                drawn[row] = self._decorated(row, width)
            return drawn[row]

        def first_when_last_is(row: int) -> int:
            used = len(lines_of(row))
            while row > 0 and (used := used + len(lines_of(row - 1))) <= height:
                row -= 1
            return row

        if self._follows_cursor:
            cursor = max(0, min(self.cursor, count - 1))
            self._first = max(min(self._first, cursor), first_when_last_is(cursor))
        if self._first + height > count:
            self._first = min(self._first, first_when_last_is(count - 1))
        row = self._first = max(0, self._first)
        lines: list[Line] = []
        while row < count and len(lines) < height:
            lines += lines_of(row)
            self._row_of_line += [row] * len(lines_of(row))
            row += 1
        self._is_cut = len(lines) > height
        del self._row_of_line[height:]
        return lines[:height]

    def _decorated(self, row: int, width: int) -> list[Line]:
        item = self.items[row]
        margin = [Span("▸" if row == self.cursor else " ", "key"), Span("✓" if item in self.marked else " ", "good")]
        first, *rest = self._row(item, width - MARGIN) or [[]]
        lines = [[*margin, *first], *([Span(" " * MARGIN), *line] for line in rest)]
        return [restyled(padded(line, width), "cursor") for line in lines] if row == self.cursor else lines


class RowMoves:
    """The actions of `MOVING`, for a screen or dialog with a list."""

    rows: RowList[Any]

    def action_point(self, row: int) -> None:
        raise NotImplementedError

    def action_move(self, rows: int) -> None:
        self.action_point(self.rows.cursor + rows)

    def action_page(self, pages: int) -> None:
        self.action_move(pages * max(1, len(self.rows.rows_in_view) - 1))
