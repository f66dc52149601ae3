"""The dictionary screen: a search, tabs of sections, a list and the details of one row."""

from collections.abc import Hashable, Sequence
from functools import partial
from typing import Any

from textual.app import ComposeResult
from textual.containers import Horizontal

from assistant.locale.message import msg, msg_count
from assistant.model.errors import MichigoError
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.screens.dictionary import attachments, entries, hierarchy
from assistant.tui.screens.dictionary.actions import EntrySection
from assistant.tui.screens.dictionary.section import Section, SectionHost
from assistant.tui.screens.top import LOOK_FOR_OTHERS, UNDO
from assistant.tui.spans import Line, Span, flowed, folded, restyled
from assistant.tui.widgets.panel import Draw, Panel
from assistant.tui.widgets.rows import MARKING, MOVING, RowList
from assistant.tui.widgets.text_box import TextBox

SECTIONS: tuple[type[Section[Any]], ...] = (
    entries.AllEntries,
    hierarchy.Hierarchy,
    entries.Provisional,
    entries.Regular,
    entries.Inferred,
    entries.Conflicts,
    entries.Rejected,
    attachments.AttachmentAnswers,
)


class DictionaryScreen(SectionHost):
    NAME, KEY, LABEL = "dictionary", "d", msg("Dictionary")
    ABOUT = msg(
        "An entry is provisional until it has been used without conflict in several later documents, or you promote it. Inferred entries were accepted by score alone, and are not exported until someone confirms them."
    )
    SHORTCUTS = (
        UNDO,
        Shortcut(
            "dictionary.search",
            "/",
            "search",
            msg("Search spellings, readings and meanings"),
            msg("Search"),
        ),
        Shortcut(
            "dictionary.next_tab",
            "right tab",
            "turn(1)",
            msg("Another tab"),
            msg("Tabs"),
            "←→",
        ),
        Shortcut("dictionary.previous_tab", "left shift+tab", "turn(-1)"),
        Shortcut("dictionary.details_down", "J", "slide(1)", msg("Scroll the record down"), gives_way=True),
        Shortcut("dictionary.details_up", "K", "slide(-1)", msg("Scroll the record up"), gives_way=True),
        *MARKING,
        Shortcut(
            "list.clear",
            "escape",
            "clear",
            msg("Clear the marks, then the search"),
        ),
        *MOVING,
    )

    def __init__(self) -> None:
        super().__init__()
        self._sections = [section(self) for section in SECTIONS]
        self.section = self._listed = self._sections[0]
        self.box = TextBox(placeholder=tr("Search"))
        self.rows = RowList(lambda key, width: self._safely(partial(self._listed.row, key), width))
        self.details = Panel(id="details")
        self._tabs = Panel(self._draw_tabs, id="tabs", scrolls=False)
        self._counts: list[int] = []
        self._revision = -1
        self._searched = ""

    @classmethod
    def shortcut_groups(cls) -> list[Sequence[Shortcut]]:
        return [cls.WHILE_TYPING, *(section.SHORTCUTS + cls.SHORTCUTS for section in SECTIONS)]

    def own_shortcuts(self) -> Sequence[Shortcut]:
        return self.section.SHORTCUTS + self.SHORTCUTS

    def actors(self) -> Sequence[object]:
        return [self._listed, *super().actors()]

    def body(self) -> ComposeResult:
        yield self._tabs
        yield self.box
        yield Horizontal(self.rows, self.details)

    def on_mount(self) -> None:
        self.set_interval(LOOK_FOR_OTHERS, self._catch_up)

    def entered(self) -> None:
        self.relist(self.rows.current)

    def changed(self, key: Hashable | None = None) -> None:
        self.rows.marked.clear()
        # Until the list is new, no row counts as shown.
        self.details.show(self._draw_details)
        self.relist(key)

    def show_entry(self, name: tuple[str, int]) -> None:
        if not isinstance(self.section, hierarchy.Hierarchy):
            self._turn_to(self._sections[0])
        self.box.clear()
        if isinstance(self.section, EntrySection):
            self.section.stored(name)

    def moved(self) -> None:
        self.details.top = 0
        self.details.show(self._draw_details, self.rows.current)
        if marks := len(self.rows.marked):
            self.tell(say(msg_count("{count:,} marked", "{count:,} marked", marks)), "quiet")

    def on_input_changed(self) -> None:
        if self.box.value != self._searched:
            with self.reporting_errors():
                self._start_over()

    def action_search(self) -> None:
        self.set_focus(self.box)

    def action_leave_box(self) -> None:
        super().action_leave_box()
        self.on_input_changed()

    def action_clear(self) -> None:
        if not self.rows.marked:
            self.box.clear()
        self.changed(self.rows.current)

    def action_open(self, row: int) -> None:
        self.action_point(row)
        self.perform("edit")

    def action_turn(self, step: int) -> None:
        self.action_tab((self._sections.index(self.section) + step) % len(self._sections))

    def action_tab(self, at: int) -> None:
        left, key = self._listed, self.rows.current
        self._turn_to(self._sections[at])
        self.rows.cursor = 0
        # The list and the tree are two views of one vocabulary, so the cursor stays on its term.
        if key and isinstance(self.section, hierarchy.Hierarchy) and type(left) is entries.AllEntries:
            self.section.stored(key)
        else:
            self.changed(key[-1] if key and at == 0 and isinstance(left, hierarchy.Hierarchy) else None)

    def action_slide(self, pages: int) -> None:
        self.details.slide(pages * max(1, self.details.size.height // 2))

    def _turn_to(self, section: Section[Any]) -> None:
        self.section = section
        self._tabs.redraw()
        self.hint_bar.redraw()

    def _start_over(self) -> None:
        self.rows.cursor = 0
        self.changed()

    def _catch_up(self) -> None:
        with self.reporting_errors():
            if self.is_active and self._revision != self.services.history.revision():
                self.entered()

    def relist(self, at: Hashable | None) -> None:
        section, cursor, self._searched = self.section, self.rows.cursor, self.box.value
        self._revision = self.services.history.revision()
        text = self._searched.strip()

        def show(keys: Sequence[Any]) -> None:
            wanted = at if self.rows.cursor == cursor else self.rows.current
            first = self.rows.extent()[0] if section is self._listed else None
            self._listed = section
            self.rows.when_empty = tr("Nothing matches.") if text else tr("Nothing here yet.")
            self.rows.fill(keys, None if wanted is None else section.place_of(keys, wanted))
            self._centre_if_far(first)
            self.moved()
            self.in_background(lambda: [each.count() for each in self._sections], self._show_counts, "count")

        self.in_background(partial(section.find, text), show, "find")

    def _centre_if_far(self, first: int | None) -> None:
        """After a jump, what stands around the term matters as much as the term."""
        rows, height = self.rows, self.rows.size.height
        # Drawing the rows first settles where the view begins.
        if rows.rows_in_view and (first is None or not first <= rows.cursor < first + height):
            rows.slide(rows.cursor - rows.extent()[0] - height // 2)
            rows.point(rows.cursor)

    def _show_counts(self, counts: list[int]) -> None:
        self._counts = counts
        self._tabs.redraw()

    def _safely(self, draw: Draw, width: int) -> list[Line]:
        """Drawing reads the store, which can fail like anything else."""
        try:
            return draw(width)
        except MichigoError as error:
            return folded([Span(say(error.message), "error")], width)

    def _draw_details(self, width: int) -> list[Line]:
        key = self.rows.current
        return [] if key is None else self._safely(partial(self._listed.details, key), width)

    def _draw_tabs(self, width: int) -> list[Line]:
        def tab(at: int, section: Section[Any]) -> Line:
            count = self._counts[at] if self._counts else 0
            line = [Span(f" {say(section.label)} "), Span(f"{count:,} " if count else "", "quiet")]
            return restyled(line, "cursor strong" if section is self.section else "", f"tab({at})")

        return flowed((tab(at, section) for at, section in enumerate(self._sections)), width, 0)
