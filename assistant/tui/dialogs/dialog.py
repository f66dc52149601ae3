"""The frame of every dialog."""

from textual.app import ComposeResult
from textual.containers import Vertical

from assistant.locale.message import msg
from assistant.tui.base import BaseScreen
from assistant.tui.keys import Shortcut, now
from assistant.tui.spans import Span, folded
from assistant.tui.widgets.panel import Panel

CANCEL = Shortcut("dialog.cancel", "escape ctrl+c", "close", hint=msg("Cancel"))


class Dialog(BaseScreen):
    """It stays open when its work raises a `MichigoError`, so that nothing typed or chosen is lost."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self._heading = Panel(lambda width: folded([Span(title, "heading")], width), id="title", scrolls=False)

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with Vertical(id="frame"):
            yield self._heading
            yield from self.body()
            with Vertical(id="foot"):
                yield self.message_line
                yield self.hint_bar

    def action_close(self) -> None:
        if self.is_active:
            self.app.unsettled_at = now()
            self.dismiss()
