"""Scanned sentences for the entry under the cursor."""

from functools import partial

from assistant.model.records.entry import Entry
from assistant.model.records.values import Citation
from assistant.tui.screens.dictionary.section import SectionHost

_SHOWN = 3


class Examples:
    """They are looked for in the background when they are first drawn, so that moving through the list stays quick."""

    def __init__(self, screen: SectionHost) -> None:
        self._screen = screen
        self._found: tuple[object, list[Citation]] = (None, [])

    def of(self, entry: Entry) -> list[Citation]:
        """Those found so far, other than the entry's own."""
        wanted = (entry.label_keys, self._screen.app.scans)
        if self._found[0] != wanted:
            self._found = (wanted, [])
            self._screen.in_background(partial(self._find, entry, wanted), partial(self._show, wanted), "examples")
        return [found for found in self._found[1] if not entry.example or found.text != entry.example.text][:_SHOWN]

    def _find(self, entry: Entry, wanted: object) -> list[Citation]:
        return self._screen.services.records.examples(entry, _SHOWN + 1) if self._found[0] == wanted else []

    def _show(self, wanted: object, found: list[Citation]) -> None:
        if self._found[0] == wanted and found:
            self._found = (wanted, found)
            self._screen.details.redraw()
