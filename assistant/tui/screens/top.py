"""The base of the screens in the navigation bar."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.containers import Container
from textual.widgets import Input

from assistant.locale.message import Message, msg
from assistant.model.records.labels import action_label
from assistant.tui.base import BaseScreen
from assistant.tui.dialogs.help import help_dialog
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.widgets.navigation import NavigationBar
from assistant.tui.widgets.rows import RowMoves

LOOK_FOR_OTHERS = 2.0
"""Seconds between looks for colleagues' answers."""
UNDO = Shortcut("app.undo", "u ctrl+z", "undo", msg("Undo the last answer"), msg("Undo"))
HELP = Shortcut("app.help", "? f1", "help", msg("This help"))
EVERYWHERE = (
    Shortcut("app.export", "w", "export", msg("Export the dictionary")),
    Shortcut("app.theme", "t", "switch_theme", msg("Light or dark")),
    HELP,
    Shortcut("app.quit", "q ctrl+c", "leave", msg("Quit. Every answer is already saved")),
)


class TopScreen(RowMoves, BaseScreen):
    """A subclass sets the class variables, fills `body`, and is listed in `screens.registry.SCREENS`."""

    NAME: ClassVar[str]
    LABEL: ClassVar[Message]
    KEY: ClassVar[str]
    """The letter that leads here from the other screens."""
    ABOUT: ClassVar[Message]
    """What the help says above the keys."""
    WHILE_TYPING: ClassVar[tuple[Shortcut, ...]] = (
        Shortcut("box.done", "enter down tab", "leave_box", hint=msg("To the list")),
        Shortcut("box.clear", "escape ctrl+c", "clear_box", hint=msg("Clear")),
    )
    """These replace `SHORTCUTS` while a text box has the focus."""

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def entered(self) -> None:
        """The person has come to this screen. Other screens may have changed the dictionary or the session."""

    def left(self) -> None:
        """The person is going to another screen."""

    def moved(self) -> None:
        """The cursor or the marks of `rows` have changed."""

    def undone(self) -> None:
        """An answer has been taken back."""
        self.entered()

    @classmethod
    def shortcut_groups(cls) -> list[Sequence[Shortcut]]:
        """Each set of keys that can be live together."""
        return [cls.SHORTCUTS, cls.WHILE_TYPING]

    def own_shortcuts(self) -> Sequence[Shortcut]:
        return self.SHORTCUTS

    def shortcuts(self) -> Sequence[Shortcut]:
        own = self.WHILE_TYPING if isinstance(self.focused, Input) else self.own_shortcuts()
        return (*own, *self.app.navigation, *EVERYWHERE)

    def shortcuts_ever(self) -> Sequence[Shortcut]:
        return (*self.own_shortcuts(), *self.shortcuts())

    def compose(self) -> ComposeResult:
        yield NavigationBar(self.app.navigation, f"go.{self.NAME}", HELP, self.app.keymap)
        with Container(id="body"):
            yield from self.body()
        yield self.message_line
        yield self.hint_bar

    def on_descendant_focus(self) -> None:
        self.hint_bar.redraw()

    def on_descendant_blur(self) -> None:
        self.hint_bar.redraw()

    def clicked(self, action: str) -> None:
        if action != "clear_box":
            self.set_focus(None)
        super().clicked(action)

    def action_leave_box(self) -> None:
        self.set_focus(None)

    def action_clear_box(self) -> None:
        if isinstance(self.focused, Input):
            self.focused.clear()
        self.action_leave_box()

    def action_point(self, row: int) -> None:
        self.rows.point(row)
        self.moved()

    def action_open(self, row: int) -> None:
        self.action_point(row)

    def action_mark_row(self, row: int) -> None:
        self.rows.toggle(row)
        self.action_point(row)

    def action_mark(self) -> None:
        self.rows.toggle(self.rows.cursor)
        self.action_move(1)

    def action_mark_page(self) -> None:
        self.rows.marked.update((self.rows.items[row], None) for row in self.rows.rows_in_view)
        self.action_move(0)

    def action_undo(self) -> None:
        undone = self.services.history.undo()
        answer, kept = undone.answer, "、".join(undone.kept[:3])
        what = f"{say(action_label(answer.action))} {answer.subject}"
        if kept:
            what += tr(" (changed since, and left alone: {kept})", kept=kept)
        self.tell(tr("Undone: {what}", what=what))
        self.undone()

    def action_help(self) -> None:
        shared = (*self.app.navigation, *EVERYWHERE)
        self.ask(help_dialog(self.LABEL, self.ABOUT, self.own_shortcuts(), shared, self.app.keymap))

    def action_export(self) -> None:
        from assistant.tui.dialogs.export import ExportDialog

        self.ask(ExportDialog(self.tell))
