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

    def show_entry(self, name: tuple[str, int]) -> None:
        """Put the cursor on this term and sense, leaving a search or a tab that hides it."""
        raise NotImplementedError

    def relist(self, key: Hashable | None) -> None:
        """List again and keep the marks, with the cursor on this key if it is still listed."""
        raise NotImplementedError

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

    def place_of(self, keys: Sequence[Key], wanted: Hashable) -> int | None:
        """Where the cursor goes for a key that `SectionHost.changed` was given."""
        return keys.index(wanted) if wanted in keys else None

    def count(self) -> int:
        """The number on the tab. It runs in a thread."""
        return len(self.find(""))

    def row(self, key: Key, width: int) -> list[Line]:
        raise NotImplementedError

    def details(self, key: Key, width: int) -> list[Line]:
        raise NotImplementedError
