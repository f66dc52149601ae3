"""The sections that list entries in 五十音 order."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

from assistant.locale.message import msg
from assistant.model.records.order import initial
from assistant.tui.keys import Shortcut
from assistant.tui.screens.dictionary.actions import CHANGING, SETTLE, EntrySection, Name
from assistant.tui.screens.dictionary.entry_lines import entry_row
from assistant.tui.screens.dictionary.section import SectionHost
from assistant.tui.spans import Line, Span, flowed, padded

_JUMPING = (
    Shortcut("dictionary.next_initial", "]", "jump(1)", msg("Next kana"), gives_way=True),
    Shortcut("dictionary.previous_initial", "[", "jump(-1)", msg("Previous kana"), gives_way=True),
)
_INITIAL_WIDTH = 3


@lru_cache(maxsize=1)
def _counts(count: Callable[[], dict[str | None, int]], revision: int) -> dict[str | None, int]:
    """One pass over the entries serves all the tabs."""
    return count()


class AllEntries(EntrySection[Name]):
    """The first entry under each kana has that kana beside it."""

    label = msg("All")
    state: str | None = None
    SHORTCUTS = (SETTLE, *CHANGING, *_JUMPING)

    def __init__(self, screen: SectionHost) -> None:
        super().__init__(screen)
        self._heads: dict[Name, tuple[int, str]] = {}

    def find(self, text: str) -> Sequence[Name]:
        self.records.prepare()
        found, heads, at = self.records.names(text, self.state), {}, 0
        while at < len(found):
            key, term, sense = found[at]
            heads[term, sense] = (at, initial(key))
            at = bisect_right(found, key[:2], at, key=lambda row: row[0][:2])
        self._heads = heads
        return [(term, sense) for _, term, sense in found]

    def count(self) -> int:
        return _counts(self.records.state_counts, self.screen.services.history.revision())[self.state]

    def name_of(self, key: Name) -> Name:
        return key

    def row(self, key: Name, width: int) -> list[Line]:
        if (entry := self.entry(key)) is None:
            return flowed([[Span(key[0], "faint")]], width)
        kana = self._heads[key][1] if key in self._heads else ""
        return entry_row(entry, width, padded([Span(kana, "heading")], _INITIAL_WIDTH))

    def action_jump(self, step: int) -> None:
        rows, cursor = [row for row, _ in self._heads.values()], self.screen.rows.cursor
        at = bisect_right(rows, cursor) if step > 0 else bisect_left(rows, cursor) - 1
        if 0 <= at < len(rows):
            self.screen.action_point(rows[at])


class Provisional(AllEntries):
    label, state = msg("Provisional"), "provisional"


class Regular(AllEntries):
    label, state = msg("Regular"), "regular"


class Inferred(AllEntries):
    label, state = msg("Inferred"), "inferred"
    SHORTCUTS = (replace(SETTLE, hint=msg("Confirm/resolve")), *CHANGING, *_JUMPING)


class Conflicts(AllEntries):
    label, state = msg("Conflicts"), "conflict"
    SHORTCUTS = Inferred.SHORTCUTS


class Rejected(AllEntries):
    label, state = msg("Rejected"), "rejected"
