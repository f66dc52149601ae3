"""A form, with a list of suggestions for the field in use."""

from collections.abc import Callable, Sequence
from functools import partial

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.containers import Horizontal

from assistant.locale.message import Message, msg
from assistant.tui.dialogs.dialog import CANCEL, Dialog
from assistant.tui.dialogs.fields import ChoiceBox, FormField, Suggestion
from assistant.tui.keys import Shortcut
from assistant.tui.spans import Line, Span, folded, table_row
from assistant.tui.widgets.panel import Draw, Panel
from assistant.tui.widgets.rows import RowList
from assistant.tui.widgets.text_box import TextBox

_SAVE = msg("Save")
_GO_ON = Shortcut("", "right", "go_on", hint=msg("Go on from it"))


class Form(Dialog):
    def __init__(
        self,
        title: str,
        fields: Sequence[FormField],
        submit: Callable[[dict[str, str]], object],
        *,
        intro: Draw | None = None,
        verb: Message = _SAVE,
    ) -> None:
        super().__init__(title)
        self._fields = fields
        self._submit = submit
        self._intro = intro
        self._verb = verb
        self._boxes: list[ChoiceBox | TextBox] = []
        self._rows: list[Horizontal] = []
        self._suggested_for: tuple[int, str] | None = None
        self.suggestions = RowList(_suggestion_row, id="suggestions")

    @property
    def values(self) -> dict[str, str]:
        return {field.name: box.value.strip() for field, box in zip(self._fields, self._boxes, strict=True)}

    def body(self) -> ComposeResult:
        if self._intro:
            yield Panel(self._intro, id="intro", scrolls=False)
        for field in self._fields:
            box = ChoiceBox(field.choices, field.value) if field.choices else TextBox(field.value, field.placeholder)
            self._boxes.append(box)
            label = Panel(partial(folded, [Span(field.label, "quiet")]), scrolls=False)
            label.styles.width = max(cell_len(other.label) for other in self._fields) + 2
            self._rows.append(row := Horizontal(label, box, classes="field"))
            row.display = field.is_shown
            yield row
        yield self.suggestions

    def shortcuts(self) -> Sequence[Shortcut]:
        next_field = msg("Next field") if len(self._fields) > 1 else None
        return (
            Shortcut("", "enter", "submit", hint=self._verb),
            Shortcut("", "down", "step(1)", hint=msg("Choose"), shown_as="↑↓"),
            Shortcut("", "up", "step(-1)"),
            *([_GO_ON] if isinstance(self.focused, TextBox) and self.suggestions.current else []),
            Shortcut("", "tab", "field(1)", hint=next_field),
            Shortcut("", "shift+tab", "field(-1)"),
            CANCEL,
        )

    def on_mount(self) -> None:
        self._focus_field(0)

    def on_descendant_focus(self) -> None:
        self._suggest()

    def on_input_changed(self) -> None:
        self._suggest()

    def chose(self, field: FormField) -> None:
        """A suggestion or choice has been put in this field."""

    def put(self, name: str, value: str) -> None:
        self._boxes[[field.name for field in self._fields].index(name)].put(value)

    def show_field(self, name: str, is_shown: bool) -> None:
        """A hidden field keeps its value, and is passed over."""
        self._rows[[field.name for field in self._fields].index(name)].display = is_shown

    def action_submit(self) -> None:
        self._submit(self.values)
        self.action_close()

    def action_field(self, step: int) -> None:
        if len(self._fields) == 1:
            self.action_step(step)
        else:
            self._step_field(step)

    def action_step(self, step: int) -> None:
        if self.suggestions.items:
            self.action_point(self.suggestions.cursor + step)
        else:
            self._step_field(step)

    def action_point(self, row: int) -> None:
        self.suggestions.point(row)
        if suggestion := self.suggestions.current:
            # The list stays as it is while the person walks through it.
            self._suggested_for = (self._at, suggestion.value)
            self._boxes[self._at].put(suggestion.value)
            self.chose(self._fields[self._at])
            self.hint_bar.redraw()

    action_mark_row = action_point

    def action_go_on(self) -> None:
        self._suggested_for = None
        self._suggest()

    def action_open(self, row: int) -> None:
        self.action_point(row)
        if len(self._fields) == 1:
            self.action_submit()

    @property
    def _at(self) -> int:
        return next((at for at, box in enumerate(self._boxes) if box is self.focused), 0)

    def _step_field(self, step: int) -> None:
        shown = [at for at, row in enumerate(self._rows) if row.display or at == self._at]
        self._focus_field(shown[(shown.index(self._at) + step) % len(shown)])

    def _focus_field(self, at: int) -> None:
        self.set_focus(self._boxes[at])
        self._suggest()

    def _suggest(self) -> None:
        field, box = self._fields[self._at], self._boxes[self._at]
        asked = (self._at, box.value)
        if asked == self._suggested_for:
            return
        self._suggested_for = asked
        self.call_next(self.hint_bar.redraw)

        def offer(suggestions: Sequence[Suggestion]) -> None:
            if asked == self._suggested_for:
                self.suggestions.fill(suggestions, 0)
                self.suggestions.cursor = -1

        if isinstance(box, ChoiceBox):
            self.suggestions.fill(field.choices, box.chosen)
            return
        offer(())
        if field.complete:
            self.in_background(partial(field.complete, box.value.strip()), offer, "suggest")


def _suggestion_row(suggestion: Suggestion, width: int) -> list[Line]:
    if not suggestion.note:
        return folded(suggestion.label, width)
    left = width * 2 // 5
    return table_row((suggestion.label, [Span(suggestion.note, "quiet")]), (left, width - left - 1))
