"""Keys: what they do, how `[keys]` in config.toml changes them, and what an IME makes of them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any
from unicodedata import normalize

from textual import events
from textual.keys import Keys

from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.workspace.settings import SETTINGS_FILE

# What a Japanese IME sends for the keys that it does not merely widen.
_THROUGH_IME = str.maketrans("あいうえおん・、。「」ー", "aiueon/,.[]-")
_NAMED = {key.value for key in Keys} | {"space"}
_NO_KEY = "-"
_SHOWN = {"up": "↑", "down": "↓", "left": "←", "right": "→", "escape": "Esc", "pageup": "PgUp", "pagedown": "PgDn"}


@dataclass(frozen=True, slots=True)
class Shortcut:
    id: str
    """Its name under `[keys]`."""
    keys: str
    """Separated by spaces."""
    action: str
    """The screen's method `action_<name>`, with any arguments: `move(1)`."""
    help: Message | None = None
    hint: Message | None = None
    """A word for the bar at the foot of the screen."""
    shown_as: str = ""
    """Stands for a run of like keys, such as 1-9."""
    gives_way: bool = False
    """Its key yields to a setting that gives that key another job. Keys added after a release must, or settings break."""


class Keymap:
    def __init__(self, settings: dict[str, Any]) -> None:
        self._chosen = dict(_flattened(settings))
        self._yielded: set[tuple[str, str]] = set()

    def keys(self, shortcut: Shortcut) -> list[str]:
        return self._chosen.get(shortcut.id) or [
            key for key in shortcut.keys.split() if (shortcut.id, key) not in self._yielded
        ]

    def find(self, key: str, shortcuts: Iterable[Shortcut]) -> Shortcut | None:
        return next((shortcut for shortcut in shortcuts if key in self.keys(shortcut)), None)

    def names(self, shortcut: Shortcut) -> list[str]:
        """Its keys as they are printed on a keyboard."""
        if shortcut.shown_as and shortcut.id not in self._chosen:
            return [shortcut.shown_as]
        return [key if len(key) == 1 else _printed(key) for key in self.keys(shortcut)] or [_NO_KEY]

    def check(self, groups: Sequence[Sequence[Shortcut]]) -> None:
        """Refuse an id that nothing has, and a key with two jobs in one group."""
        for name in self._chosen.keys() - {shortcut.id for group in groups for shortcut in group}:
            raise _fault(name, msg("no action has this id"))
        for group in groups:
            for shortcut in group:
                for key in self._chosen.get(shortcut.id, ()):
                    self._claim(key, shortcut, group)

    def _claim(self, key: str, shortcut: Shortcut, group: Sequence[Shortcut]) -> None:
        if other := self.find(key, (s for s in group if s.id != shortcut.id)):
            if not other.gives_way or other.id in self._chosen:
                raise _fault(shortcut.id, msg("{key} is the key of {id}", key=key, id=other.id))
            self._yielded.add((other.id, key))


def key_name(event: events.Key) -> str:
    """The key that was pressed, as if the IME were off."""
    if not (event.character and event.character.isprintable()) and event.character != "\u3000":
        return event.key
    if event.key.startswith("alt+"):
        return event.key
    character = normalize("NFKC", event.character).translate(_THROUGH_IME)
    return "space" if character == " " else character


def now() -> float:
    """The time on the clock that stamps key presses."""
    return events.Event().time


def _printed(key: str) -> str:
    return "+".join(_SHOWN.get(part, part.capitalize()) for part in key.split("+"))


def _flattened(table: dict[str, Any], prefix: str = "") -> Iterable[tuple[str, list[str]]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{name}.")
            continue
        keys = value if isinstance(value, list) else [value]
        if not keys or not all(isinstance(key, str) and _is_key(key) for key in keys):
            example = '"z", "f9", ["z", "ctrl+z"]'
            raise _fault(prefix + name, msg("give a key or a list, such as {example}", example=example))
        yield prefix + name, keys


def _is_key(key: str) -> bool:
    return key in _NAMED or re.fullmatch(r"(alt\+)?[!-~]", key) is not None


def _fault(name: str, cause: Message) -> MichigoError:
    return MichigoError(msg("{name}: {cause}", name=f"{SETTINGS_FILE}: keys.{name}", cause=cause))
