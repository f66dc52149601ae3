"""The record while one of its fields is being typed, in the place where the card shows it."""

from collections.abc import Sequence
from dataclasses import dataclass

from rich.cells import cell_len

from assistant.model.records.classes import class_label
from assistant.tui.dialogs.fields import Suggestion
from assistant.tui.language import say
from assistant.tui.screens.review.record import field_label, label_width
from assistant.tui.spans import Line, Span, flowed, folded, padded, restyled, shortened
from assistant.workspace.review import PREFERRED, PendingRecord, typed_text

BOX = "box"
"""Marks the cells that the text box covers."""
EDITED_FIELDS = (
    "reading",
    "word_class",
    "broader",
    "definition",
    "synonyms",
    "abbreviations",
    "english",
    "spellings",
    "related",
    "notations",
    "scope_note",
    PREFERRED,
)
_SUGGESTION_LINES = 2


@dataclass(frozen=True, slots=True)
class FieldEditor:
    field: str
    text: str
    suggestions: Sequence[Suggestion] = ()
    chosen: int = -1

    def lines(self, pending: PendingRecord, width: int) -> list[Line]:
        """Every field that can be typed, the empty ones too."""
        indent, lines = label_width(say(field_label(field)) for field in EDITED_FIELDS), []
        for field in EDITED_FIELDS:
            is_typed = field == self.field
            label = Span(say(field_label(field)), "heading" if is_typed else "quiet")
            lead = padded([Span("▸ " if is_typed else "  ", "key"), label], indent)
            if is_typed:
                lines += [[*lead, Span(" " * (width - indent), action=BOX)], *self._below(indent, width)]
            else:
                rows = folded(field_text(pending, field), width, lead)
                lines += [restyled(padded(row, width), action=f"edit_field('{field}')") for row in rows]
        return lines

    def _below(self, indent: int, width: int) -> list[Line]:
        """The whole of a text that is longer than the box, and the suggestions around the chosen one."""
        margin, room = [Span(" " * indent)], width - indent
        whole = folded([Span(self.text, "quiet")], width, margin) if cell_len(self.text) >= room else []
        items = (
            [Span(shortened(each.label, room), "active" if at == self.chosen else "bar", f"suggest({at})")]
            for at, each in enumerate(self.suggestions)
        )
        rows = flowed(items, room)
        current = next((at for at, row in enumerate(rows) if any(span.role == "active" for span in row)), 0)
        first = current - current % _SUGGESTION_LINES
        return whole + [[*margin, *row] for row in rows[first : first + _SUGGESTION_LINES]]


def field_text(pending: PendingRecord, field: str) -> str:
    """What the box holds when the cursor comes to a field."""
    text = typed_text(pending.record, field)
    return say(class_label(text)) if field == "word_class" and text else text
