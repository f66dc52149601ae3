"""The fields of a form."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from assistant.tui.spans import Line, Span
from assistant.tui.widgets.panel import Panel


class Suggestion(NamedTuple):
    value: str
    label: str
    note: str = ""


@dataclass(frozen=True, slots=True)
class FormField:
    name: str
    label: str
    value: str = ""
    placeholder: str = ""
    complete: Callable[[str], Sequence[Suggestion]] | None = None
    """Gives suggestions for what has been typed. It runs in a thread."""
    choices: Sequence[Suggestion] = ()
    """If there are any, the field takes one of these and no text."""
    is_shown: bool = True


class ChoiceBox(Panel, can_focus=True):
    def __init__(self, choices: Sequence[Suggestion], value: str) -> None:
        super().__init__(self._line, scrolls=False)
        self._choices = choices
        self.value = value

    @property
    def chosen(self) -> int:
        return next((at for at, choice in enumerate(self._choices) if choice.value == self.value), 0)

    def put(self, value: str) -> None:
        self.value = value
        self.redraw()

    def _line(self, width: int) -> list[Line]:
        return [[Span(self._choices[self.chosen].label), Span(" ▾", "quiet")]]
