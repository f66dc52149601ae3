"""One line of typed text."""

from textual.widgets import Input

from assistant.tui.spans import harmless


class TextBox(Input):
    def __init__(self, value: str = "", placeholder: str = "", *, id: str | None = None) -> None:
        super().__init__(harmless(value), placeholder, select_on_focus=False, compact=True, id=id)
        self.cursor_blink = False

    def validate_value(self, value: str) -> str:
        return harmless(value)

    def put(self, value: str) -> None:
        self.value = value
        self.cursor_position = len(value)
