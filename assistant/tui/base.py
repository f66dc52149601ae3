"""What every screen and dialog has: keys, a message line, error handling and background work."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import ClassVar, TypeVar

from textual import actions
from textual.screen import Screen

from assistant.model.errors import MichigoError
from assistant.tui.keys import Shortcut
from assistant.tui.language import say, tr
from assistant.tui.shell import Shell
from assistant.tui.spans import Line, Span, flowed, folded
from assistant.tui.widgets.panel import Panel
from assistant.workspace.services import Services

Result = TypeVar("Result")

GLANCE = 0.1
"""Seconds. Nobody reads and reacts faster, so an earlier key was meant for what stood there before."""


class BaseScreen(Screen[None]):
    AUTO_FOCUS = ""
    SHORTCUTS: ClassVar[tuple[Shortcut, ...]] = ()
    DOUBLE_CLICKS: ClassVar[Mapping[str, str]] = {"point": "open"}
    """The action of a second click, for each action that has one. Any other second click would answer twice."""
    app: Shell

    def __init__(self) -> None:
        super().__init__()
        self.message_line = Panel(id="message", scrolls=False)
        self.hint_bar = Panel(self._hints, id="hints", scrolls=False)
        self._told = False
        self._first_click = ""

    @property
    def services(self) -> Services:
        return self.app.services

    def shortcuts(self) -> Sequence[Shortcut]:
        """The keys that work now."""
        return self.SHORTCUTS

    def actors(self) -> Sequence[object]:
        """Where `perform` looks for an action's method."""
        return (self, self.app)

    def perform(self, action: str) -> None:
        """Run an action for a key or a click."""
        _, name, arguments = actions.parse(action)
        methods = (getattr(actor, f"action_{name}", None) for actor in self.actors())
        if method := next(filter(None, methods), None):
            if self._told:
                self.tell("")
            with self.reporting_errors():
                method(*arguments)

    @contextmanager
    def reporting_errors(self) -> Iterator[None]:
        try:
            yield
        except MichigoError as error:
            self.report(error)

    def report(self, error: MichigoError) -> None:
        self.tell(f"✗ {say(error.message)}", "error")

    def tell(self, text: str, role: str = "good") -> None:
        """Say something until the next action."""
        self._told = bool(text)
        self.message_line.show(partial(folded, [Span(text, role)]))

    def ask(self, dialog: "BaseScreen") -> None:
        """Open a dialog, after any that is just closing and before the next key."""
        self.app.call_next(self.app.push_screen, dialog)

    def has_seen(self, panel: Panel, subject: Hashable) -> bool:
        """Whether the key or click being handled came after the subject was drawn. Ask before storing an answer."""
        drawn = panel.drawn_at(subject)
        if drawn is not None and self.app.input_at >= max(drawn, self.app.unsettled_at) + GLANCE:
            return True
        # So that a key which is held down never answers.
        self.app.unsettled_at = max(self.app.unsettled_at, self.app.input_at)
        self.tell(
            tr("That key came before this was shown, and was ignored."),
            "warning",
        )
        return False

    def in_background(self, work: Callable[[], Result], then: Callable[[Result], object], group: str = "work") -> None:
        """Do slow work in a thread, then use its result here. Later work of the same group supersedes it."""

        async def run() -> None:
            with self.reporting_errors():
                then(await self.app.in_thread(work))

        self.run_worker(run, group=group, exclusive=True)  # type: ignore[arg-type]

    def key_of(self, shortcut_id: str) -> str:
        """The name of a key, for a message that mentions it. Empty if nothing has this id."""
        shortcut = next((each for each in self.shortcuts_ever() if each.id == shortcut_id), None)
        return self.app.keymap.names(replace(shortcut, shown_as=""))[0] if shortcut else ""

    def shortcuts_ever(self) -> Sequence[Shortcut]:
        return self.shortcuts()

    def on_panel_clicked(self, event: Panel.Clicked) -> None:
        event.stop()
        if self.is_active:
            self.app.input_at = event.click.time
            # The first click may have moved the lines, so the second one goes where that one went.
            name, bracket, arguments = self._first_click.partition("(")
            if event.click.chain == 1:
                self._first_click = event.action
                self.clicked(event.action)
            elif event.click.chain == 2 and name in self.DOUBLE_CLICKS:
                self.clicked(self.DOUBLE_CLICKS[name] + bracket + arguments)

    def clicked(self, action: str) -> None:
        if action:
            self.perform(action)

    def _hints(self, width: int) -> list[Line]:
        hints = (
            [Span(self.app.keymap.names(s)[0], "key", s.action), Span(f" {say(s.hint)}", "", s.action)]
            for s in self.shortcuts()
            if s.hint
        )
        return flowed(hints, width)
