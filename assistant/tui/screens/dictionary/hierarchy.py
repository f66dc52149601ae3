"""The section that shows the entries as a tree of broader and narrower terms."""

import threading
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import TypeAlias

from assistant.locale.message import msg, msg_in
from assistant.model.records.entry import Entry
from assistant.model.records.labels import FIELDS, headword
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.screens.dictionary.actions import CHANGING, SETTLE, EntrySection, Name
from assistant.tui.screens.dictionary.entry_lines import state, term_links
from assistant.tui.screens.dictionary.section import SectionHost
from assistant.tui.spans import Line, Span, folded, labelled
from assistant.workspace.records import ThesaurusTree, TreeRow, guide_lines

Place: TypeAlias = tuple[Name, ...]
"""The way down to a row. A term with two broader terms has two places."""

_OPEN_UP_TO = 1000


class Hierarchy(EntrySection[Place]):
    """A small tree starts open, and so does the way to whatever a search finds."""

    label = msg_in("tab", "Tree")
    SHORTCUTS = (
        Shortcut(
            "dictionary.fold", "enter", "fold", msg("Show or hide the narrower terms"), msg("Fold"), gives_way=True
        ),
        Shortcut("dictionary.up", "backspace", "go_up", msg("To the broader term"), gives_way=True),
        replace(SETTLE, keys="y"),
        *CHANGING,
    )

    def __init__(self, screen: SectionHost) -> None:
        super().__init__(screen)
        self._built: ThesaurusTree | None = None
        self._finding = threading.Lock()
        self._rows: dict[Place, TreeRow] = {}
        self._turned: dict[Place, bool] = {}
        self._revealed: list[Name] = []
        self._searched = ""

    def find(self, text: str) -> Sequence[Place]:
        # A search that has been superseded may still be running.
        with self._finding:
            return self._places(text)

    def _places(self, text: str) -> list[Place]:
        tree = self._tree()
        if text != self._searched:
            self._searched, self._turned = text, {}
        found = (
            [(term, sense) for _, term, sense in self.records.names(text)] + tree.without_entry(text) if text else []
        )
        leading, is_first, is_small = tree.above(found + self._revealed), tree.first_places(), len(tree) <= _OPEN_UP_TO

        def is_open(place: Place) -> bool:
            return self._turned.get(place, place[-1] in leading or (is_small and not text)) and (
                place in self._turned or is_first(place)
            )

        only = tree.with_ancestors(found) | tree.with_descendants(found) if text else None
        rows = {row.path: row for row in tree.rows(is_open, only)}
        # The list on the screen draws its old rows until it is given these.
        self._rows = self._rows | rows if len(self._rows) < 2 * len(rows) + _OPEN_UP_TO else rows
        return list(rows)

    def place_of(self, keys: Sequence[Place], wanted: Hashable) -> int | None:
        name = wanted[-1] if isinstance(wanted, tuple) and isinstance(wanted[-1], tuple) else wanted
        exact = super().place_of(keys, wanted)
        return next((at for at, place in enumerate(keys) if place[-1] == name), None) if exact is None else exact

    def count(self) -> int:
        return 0

    def name_of(self, key: Place) -> Name:
        return key[-1]

    def shown_under(self, keys: Sequence[Place]) -> str | None:
        parents = {_headword(place[-2]) if place[1:] else None for place in keys}
        return parents.pop() if len(parents) == 1 else None

    def new_entry(self) -> Entry:
        """The term under the cursor if it has no entry, else a narrower term of it."""
        term, sense = place[-1] if (place := self.screen.rows.current) else ("", 0)
        return Entry("", broader=_headword((term, sense))) if sense else Entry(term)

    def stored(self, name: Name | None) -> None:
        if name:
            self._revealed.append(name)
            self._turned = {place: True for place, is_open in self._turned.items() if is_open}
        super().stored(name)

    def row(self, key: Place, width: int) -> list[Line]:
        row, entry = self._rows.get(key), self.entry(key)
        if row is None:
            return []
        line = [Span(headword(entry), "strong" if row.children else "") if entry else Span(f"［{row.term}］", "quiet")]
        if row.children and not row.is_open:
            line.append(Span(f" {row.children:,}", "quiet"))
        if entry and (entry.rival or not entry.is_vouched_for):
            line += [Span(" "), state(entry)]
        return folded(line, width, _lead(row, width))

    def details(self, key: Place, width: int) -> list[Line]:
        term, sense = key[-1]
        if sense or self._built is None:
            return super().details(key, width)
        note = tr(
            "Entries name this term, but it has no entry of its own. {key} adds one.",
            key=self.screen.key_of("dictionary.add"),
        )
        narrower = term_links(list(map(_headword, self._built.below(key[-1]))))
        return [
            *folded([Span(term, "term")], width),
            *labelled([(say(FIELDS["narrower"]), narrower)], width),
            [],
            *folded([Span(note, "quiet")], width),
        ]

    def action_edit(self) -> None:
        place = self.screen.rows.current
        return self.action_add() if place and not place[-1][1] else super().action_edit()

    def action_fold(self) -> None:
        if (place := self.screen.rows.current) and (row := self._rows.get(place)) and row.children:
            self._turned[place] = not row.is_open
            self.screen.relist(place)

    def action_go_up(self) -> None:
        rows = self.screen.rows
        if (place := rows.current) and place[1:]:
            self.screen.action_point(rows.items.index(place[:-1]))

    def _tree(self) -> ThesaurusTree:
        self.records.prepare()
        self._built = self.records.tree() if self._built is None else self._built
        self._built.catch_up()
        return self._built


def _headword(name: Name) -> str:
    return Entry(name[0], sense=name[1] or 1).headword


def _lead(row: TreeRow, width: int) -> Line:
    """In a very deep tree, only the nearest guides are drawn."""
    guides = guide_lines(row, "─")[-(width // 2) :]
    if row.children:
        return [Span(guides, "faint"), Span("− " if row.is_open else "+ ", "key")]
    return [Span(f"{guides}─ " if guides else "  ", "faint")]
