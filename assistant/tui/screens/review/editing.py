"""The actions that change the record on the card. None of them stores anything."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from assistant.model.reading import spaced
from assistant.model.records.classes import CLASSES
from assistant.model.records.fields import RELATIONS
from assistant.tui.dialogs.entry_form import word_suggestions
from assistant.tui.dialogs.fields import Suggestion
from assistant.tui.language import say
from assistant.tui.screens.review.browsing import QueueScreen
from assistant.tui.screens.review.editor import EDITED_FIELDS, FieldEditor, field_text
from assistant.tui.spans import harmless
from assistant.workspace.review import PREFERRED, PendingRecord

_SEPARATOR = "、"
_COMPLETED = (*RELATIONS, "synonyms")


class EditActions:
    def __init__(self, screen: QueueScreen) -> None:
        self._screen = screen

    def action_drop(self, field: str) -> None:
        self._change(lambda pending: pending.toggling_field(field))

    def action_offer(self, at: int) -> None:
        pending = self._screen.seen()
        if pending and at < len(pending.offers) and self._screen.has_seen(self._screen.panel, pending.offers[at]):
            self._screen.show(pending.toggling_offer(pending.offers[at]))

    def action_reading(self, step: int) -> None:
        self._change(lambda pending: pending.with_next_reading(step))

    def action_heading(self) -> None:
        self._change(PendingRecord.with_next_heading)

    def action_next_note(self) -> None:
        self._change(lambda pending: pending.with_next_note(self._screen.sentences_in_view()))

    def action_quote(self, at: int) -> None:
        self._change(lambda pending: pending.with_next_note([pending.question.explanation.sentences[at]]))

    def action_edit(self) -> None:
        if pending := self._screen.seen():
            self._open(pending.editable(), EDITED_FIELDS[0])

    def action_edit_field(self, field: str) -> None:
        if pending := self.typed():
            self._open(pending, field)

    def action_next_field(self, step: int) -> None:
        if editor := self._screen.editor:
            self.action_edit_field(EDITED_FIELDS[(EDITED_FIELDS.index(editor.field) + step) % len(EDITED_FIELDS)])

    def action_next_suggestion(self, step: int) -> None:
        if (editor := self._screen.editor) and editor.suggestions:
            self.action_suggest(max(0, min(editor.chosen + step, len(editor.suggestions) - 1)))
        else:
            self.action_next_field(step)

    def action_suggest(self, at: int) -> None:
        if editor := self._screen.editor:
            # The list stays as it is while the person walks through it.
            self._screen.edit(replace(editor, text=harmless(editor.suggestions[at].value), chosen=at))

    def action_stop_editing(self) -> None:
        self._screen.edit(None)

    def typed(self) -> PendingRecord | None:
        """The record with what the box holds. Raises if that could not be stored."""
        pending, editor, text = self._screen.pending, self._screen.editor, self._screen.box.value
        if pending is None or editor is None:
            return pending
        # Leaving a guessed reading as it stands vouches for it.
        vouches = editor.field == "reading" and not pending.record.reading_certain
        if vouches or text != harmless(field_text(pending, editor.field)):
            return pending.with_typed(editor.field, text)
        return pending

    def box_changed(self) -> None:
        """Suggest words for what has been typed."""
        pending, editor, text = self._screen.pending, self._screen.editor, self._screen.box.value
        if pending and editor and text != editor.text:
            self._show(pending, editor.field, text)

    def _change(self, change: Callable[[PendingRecord], PendingRecord]) -> None:
        if pending := self._screen.seen():
            self._screen.show(change(pending))

    def _open(self, pending: PendingRecord, field: str) -> None:
        self._screen.show(pending)
        self._show(pending, field, harmless(field_text(pending, field)))

    def _show(self, pending: PendingRecord, field: str, text: str) -> None:
        listed = _listed(pending, field)
        chosen = next((at for at, each in enumerate(listed) if each.value == text), -1)
        editor = FieldEditor(field, text, listed, chosen)
        self._screen.edit(editor)

        def offer(words: list[Suggestion]) -> None:
            if self._screen.editor is editor:
                self._screen.edit(replace(editor, suggestions=words, chosen=-1))

        if field in _COMPLETED and (not text or text != field_text(pending, field)):
            self._screen.in_background(partial(self._completions, pending, field, text), offer, "suggest")

    def _completions(self, pending: PendingRecord, field: str, text: str) -> list[Suggestion]:
        earlier, separator, last = text.rpartition(_SEPARATOR)
        offered = [each for each in _listed(pending, field) if not last]
        words = word_suggestions(self._screen.services, pending.term.term, last.strip())
        unique = {each.value: each for each in (*offered, *words) if each.value != last}
        return [each._replace(value=earlier + separator + each.value) for each in unique.values()]


def _listed(pending: PendingRecord, field: str) -> list[Suggestion]:
    """What the card already knows that might go in a field."""
    record, texts = pending.record, [offer.value for offer in pending.offers if offer.field == field]
    if field == "word_class":
        texts = [say(label) for label in CLASSES.values()]
    elif field == "reading" and len(pending.readings) > 1:
        texts += map(spaced, pending.readings)
    elif field in ("definition", "scope_note"):
        texts += (sentence.text for sentence in pending.question.explanation.sentences)
    elif field == PREFERRED:
        texts = [record.term, *record.spellings, *record.synonyms]
    return [Suggestion(text, text) for text in dict.fromkeys(texts)]
