"""A text to read, with or without answers to choose from."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from textual.app import ComposeResult

from assistant.locale.message import Message, msg
from assistant.tui.dialogs.dialog import CANCEL, Dialog
from assistant.tui.keys import Shortcut
from assistant.tui.language import tr
from assistant.tui.widgets.panel import Draw, Panel
from assistant.tui.widgets.rows import MOVING


class DialogOption(NamedTuple):
    keys: str
    label: Message
    act: Callable[[], object]


class QuestionDialog(Dialog):
    """An option acts only once the whole text has been shown. Until then its key turns the page."""

    def __init__(self, title: str, text: Draw, *options: DialogOption, leave: Message | None = None) -> None:
        super().__init__(title)
        self.text = Panel(id="text")
        self._draw = text
        self._options = options
        self._leave = leave or (CANCEL.hint if options else msg("Close"))
        self._read_to_end = False

    def body(self) -> ComposeResult:
        yield self.text

    def on_mount(self) -> None:
        self.text.show(self._draw, self)

    def shortcuts(self) -> Sequence[Shortcut]:
        options = [Shortcut("", o.keys, f"choose({at})", hint=o.label) for at, o in enumerate(self._options)]
        close = Shortcut("", CANCEL.keys + (" q" if options else " q enter ?"), "close", hint=self._leave)
        scroll = Shortcut("", "space", "page(1)", hint=None if options else msg("Scroll"), shown_as="↑↓")
        return (*options, close, scroll, *MOVING)

    def action_choose(self, at: int) -> None:
        if not self.has_seen(self.text, self):
            return
        if self.text.at_end or self._read_to_end:
            self._options[at].act()
            self.action_close()
        else:
            self.action_page(1)
            self.text.unsee(self)
            self.tell(tr("Here is the rest. Press the key again."), "warning")

    def action_move(self, lines: int) -> None:
        self._read_to_end |= self.text.at_end
        self.text.slide(lines)

    def action_page(self, pages: int) -> None:
        self.action_move(pages * max(1, self.text.size.height - 2))
