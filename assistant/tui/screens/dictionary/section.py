"""One tab of the dictionary screen."""

from collections.abc import Hashable, Sequence
from typing import Any, ClassVar, Generic, TypeVar

from assistant.locale.message import Message
from assistant.tui.keys import Shortcut
from assistant.tui.screens.top import TopScreen
from assistant.tui.spans import Line
from assistant.tui.widgets.panel import Panel

Key = TypeVar("Key", bound=Hashable)


class SectionHost(TopScreen):
    """What a section needs of the screen that shows it."""

    details: Panel

    def chosen(self) -> list[Any]:
        """The marked keys, else the one under the cursor if it has been shown."""
        key = self.rows.current
        return list(self.rows.marked) or ([key] if key is not None and self.has_seen(self.details, key) else [])

    def changed(self, key: Hashable | None = None) -> None:
        """After a section has stored something: list again, with the cursor on this key if it is still listed."""
        raise NotImplementedError


class Section(Generic[Key]):
    """Lists things by key and draws only those in view. Its `action_` methods serve its `SHORTCUTS`."""

    SHORTCUTS: ClassVar[tuple[Shortcut, ...]] = ()
    label: Message

    def __init__(self, screen: SectionHost) -> None:
        self.screen = screen

    def find(self, text: str) -> Sequence[Key]:
        """What matches the search. It runs in a thread."""
        raise NotImplementedError

    def count(self) -> int:
        """The number on the tab. It runs in a thread."""
        return len(self.find(""))

    def row(self, key: Key, width: int) -> list[Line]:
        raise NotImplementedError

    def details(self, key: Key, width: int) -> list[Line]:
        raise NotImplementedError
