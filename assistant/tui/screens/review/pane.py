"""The card's panel, with a text box that can lie on top of one of its fields."""

from textual.app import ComposeResult
from textual.containers import Container

from assistant.tui.screens.review.editor import BOX
from assistant.tui.spans import Span, folded
from assistant.tui.widgets.panel import Panel
from assistant.tui.widgets.text_box import TextBox


class CardPane(Container):
    def __init__(self) -> None:
        super().__init__()
        self.panel = Panel(id="card")
        self._notice = Panel(id="notice", scrolls=False)
        self._said = ""
        self.box = TextBox(id="field")
        self.box.display = False

    def compose(self) -> ComposeResult:
        yield self.panel
        yield self._notice
        yield self.box

    def on_resize(self) -> None:
        self.call_after_refresh(self.place_box)

    def on_mouse_scroll_down(self) -> None:
        self.place_box()

    on_mouse_scroll_up = on_mouse_scroll_down

    def show_notice(self, text: str) -> None:
        """Keep a line under the card, however that scrolls."""
        if text != self._said:
            self._said = text
            self._notice.show(lambda width: folded([Span(text, "quiet")], width) if text else [])

    def put_box(self, text: str | None) -> None:
        """Show the box with this text, or hide it."""
        self.box.display = text is not None
        if text is not None and text != self.box.value:
            self.box.put(text)

    def place_box(self) -> None:
        """Move the box to the cells that the card keeps for it."""
        if not self.box.display:
            return
        if not self.panel.is_in_view(BOX):
            self.panel.reveal(BOX)
        if place := self.panel.place_of(BOX):
            self.box.styles.offset = place.offset
            self.box.styles.width = place.width
