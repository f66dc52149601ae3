"""The bar of screens at the top."""

from collections.abc import Sequence

from assistant.tui.keys import Keymap, Shortcut
from assistant.tui.language import say, tr
from assistant.tui.spans import Line, Span, padded, width_of
from assistant.tui.widgets.panel import Panel


class NavigationBar(Panel):
    def __init__(self, places: Sequence[Shortcut], here: str, help_key: Shortcut, keymap: Keymap) -> None:
        super().__init__(self._bar, scrolls=False)
        self._keymap = keymap
        self._tabs = [span for p in places if p.help for span in self._tab(p, say(p.help), p.id == here)]
        self._help = self._tab(help_key, tr("Help"), False)

    def _tab(self, shortcut: Shortcut, label: str, active: bool) -> Line:
        return [
            Span(f" {self._keymap.names(shortcut)[0]}", "active" if active else "key", shortcut.action),
            Span(f" {label} ", "active" if active else "", shortcut.action),
        ]

    def _bar(self, width: int) -> list[Line]:
        name = [Span(" michigo  ", "term")]
        left = name + self._tabs if width_of(name + self._tabs + self._help) <= width else self._tabs
        return [padded(left, width - width_of(self._help)) + self._help]
