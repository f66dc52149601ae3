"""One tab of the dictionary screen."""

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, ClassVar, Generic, TypeVar

from assistant.locale.message import Message
from assistant.tui.keys import Shortcut
from assistant.tui.spans import Line

if TYPE_CHECKING:
    from assistant.tui.screens.dictionary.screen import DictionaryScreen

Key = TypeVar("Key", bound=Hashable)


class Section(Generic[Key]):
    """Lists things by key and draws only those in view. Its `action_` methods serve its `SHORTCUTS`."""

    SHORTCUTS: ClassVar[tuple[Shortcut, ...]] = ()
    label: Message

    def __init__(self, screen: "DictionaryScreen") -> None:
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
