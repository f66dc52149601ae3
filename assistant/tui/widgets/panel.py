"""The widget that all text is drawn with."""

from collections.abc import Callable, Hashable
from functools import reduce
from typing import TypeAlias

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.geometry import NULL_SPACING, Region, Size
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from assistant.tui.keys import now
from assistant.tui.spans import Line, Span, harmless, width_of
from assistant.tui.themes import ROLES

Draw: TypeAlias = Callable[[int], list[Line]]
"""Gives the lines for a width."""

_WHEEL_LINES = 3
_CACHED_LINES = 300


class Panel(Widget):
    """Lines of spans, through the Line API. It scrolls by itself, because a repaint costs far less than a layout."""

    ALLOW_SELECT = False

    class Clicked(Message):
        def __init__(self, action: str, click: events.Click) -> None:
            super().__init__()
            self.action = action
            self.click = click

    def __init__(self, draw: Draw = lambda width: [], *, id: str | None = None, scrolls: bool = True) -> None:
        super().__init__(id=id)
        self.top = 0
        self._draw = draw
        self._gutter = 1 if scrolls else 0
        self._drawn: tuple[Size, list[Line]] | None = None
        self._drawn_at: dict[Hashable, float | None] = {}
        self._role_styles: dict[str, Style] = {}
        self._strips: dict[tuple[tuple[Span, ...], int, bool], Strip] = {}
        self._painted: list[Strip] = []
        self._wanted_height = 0

    def show(self, draw: Draw, *subjects: Hashable) -> None:
        """Replace the content. `drawn_at` tells since when each of the subjects has been on the screen."""
        self._draw = draw
        self._drawn_at = {subject: self._drawn_at.get(subject) for subject in subjects}
        self.redraw()

    def redraw(self) -> None:
        self._drawn = None
        grows = self.styles.height is not None and self.styles.height.is_auto
        self.refresh(layout=grows and len(self.lines) != self._wanted_height)

    def unsee(self, subject: Hashable) -> None:
        """Count the subject as new from the next paint."""
        self._drawn_at[subject] = None
        self.refresh()

    def drawn_at(self, subject: Hashable) -> float | None:
        return self._drawn_at.get(subject)

    @property
    def lines(self) -> list[Line]:
        if self._drawn is None or self._drawn[0] != self.size:
            self._drawn = (self.size, self._draw(self._room(self.size.width)))
        return self._drawn[1]

    @property
    def in_view(self) -> list[Line]:
        self.top = max(0, min(self.top, len(self.lines) - self.size.height))
        return self.lines[self.top : self.top + self.size.height]

    @property
    def at_end(self) -> bool:
        return self.top + self.size.height >= len(self.lines)

    def slide(self, lines: int) -> None:
        self.top = max(0, min(self.top + lines, len(self.lines) - self.size.height))
        self.refresh()

    def is_in_view(self, action: str) -> bool:
        """Whether the lines that carry an action are in view, as far as they can be."""
        rows = self._rows_of(action)
        return bool(rows) and self.top <= rows[0] <= max(self.top, self.top + self.size.height - len(rows))

    def has_reached(self, action: str) -> bool:
        """Whether no line that carries an action lies below the view."""
        return all(row < self.top + self.size.height for row in self._rows_of(action))

    def place_of(self, action: str) -> Region | None:
        """The cells of the first span in view that carries an action."""
        for y, line in enumerate(self.in_view):
            for at, span in enumerate(line):
                if span.action == action:
                    return Region(width_of(line[:at]), y, width_of([span]), 1)
        return None

    def reveal(self, action: str) -> None:
        if rows := self._rows_of(action):
            self.slide(rows[0] - self.top)

    def extent(self) -> tuple[int, int, int]:
        """For the scroll bar: the first thing in view, how many are in view, and how many there are."""
        return self.top, self.size.height, len(self.lines)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        self._wanted_height = len(self._draw(self._room(width)))
        return self._wanted_height

    def render_lines(self, crop: Region) -> list[Strip]:
        width, height = self.size
        first, shown, total = self.extent()
        length = max(1, height * shown // total) if shown < total else 0
        start = round((height - length) * min(1, first / max(1, total - shown)))
        view = self.in_view + [[]] * height
        self._painted = [self._strip(view[y], width, start <= y < start + length) for y in range(height)]
        self._drawn_at = {subject: at or now() for subject, at in self._drawn_at.items()}
        if self.styles.gutter != NULL_SPACING or self.app.no_color:
            return super().render_lines(crop)
        # With no padding or filter to add, Textual's pass over each line would be most of the cost of a key.
        return [self.render_line(y).crop(crop.x, crop.right) for y in crop.line_range]

    def render_line(self, y: int) -> Strip:
        return self._painted[y] if y < len(self._painted) else Strip.blank(self.size.width)

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._role_styles.clear()
        self._strips.clear()

    def on_click(self, event: events.Click) -> None:
        if (at := event.get_content_offset(self)) is None:
            return
        first, shown, total = self.extent()
        if self._gutter and at.x == self.size.width - 1 and shown < total:
            self.slide(round(at.y / max(1, self.size.height - 1) * (total - shown)) - first)
        else:
            self.clicked(at.x, at.y, event)

    def clicked(self, x: int, y: int, event: events.Click) -> None:
        line = self.in_view[y] if y < len(self.in_view) else []
        action = next((span.action for end, span in enumerate(line, 1) if width_of(line[:end]) > x), "")
        self.post_message(self.Clicked(action, event))

    def on_mouse_scroll_down(self) -> None:
        self.slide(_WHEEL_LINES)

    def on_mouse_scroll_up(self) -> None:
        self.slide(-_WHEEL_LINES)

    def _strip(self, line: Line, width: int, on_thumb: bool) -> Strip:
        key = (tuple(line), width, on_thumb)
        if key not in self._strips:
            if len(self._strips) > _CACHED_LINES:
                self._strips.clear()
            segments = [Segment(harmless(span.text), self._style_of(span.role)) for span in line if span.text]
            text = Segment.adjust_line_length(segments, max(0, width - self._gutter), self._style_of(""))
            bar = Segment(("▐" if on_thumb else " ") * self._gutter, self._style_of("faint"))
            self._strips[key] = Strip(Segment.simplify([*text, bar]), width)
        return self._strips[key]

    def _rows_of(self, action: str) -> list[int]:
        return [at for at, line in enumerate(self.lines) if any(span.action == action for span in line)]

    def _room(self, width: int) -> int:
        return max(8, width - self._gutter)

    def _style_of(self, role: str) -> Style:
        if role not in self._role_styles:
            styles = (self.app.stylesheet.parse_style(ROLES[name]) for name in role.split())
            self._role_styles[role] = reduce(lambda under, over: under + over, styles, self.visual_style).rich_style
        return self._role_styles[role]
