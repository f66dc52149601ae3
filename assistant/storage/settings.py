"""A workspace's settings, from its optional config.toml."""

import tomllib
from pathlib import Path
from typing import Any, TypeVar

from assistant.locale.message import msg
from assistant.model.errors import MichigoError

SETTINGS_FILE = "config.toml"
Number = TypeVar("Number", int, float)


class Settings:
    def __init__(self, folder: Path) -> None:
        self._path = folder / SETTINGS_FILE
        try:
            self._values: dict[str, Any] = tomllib.loads(self._path.read_text(encoding="utf-8-sig"))
        except (FileNotFoundError, NotADirectoryError):
            self._values = {}
        except (OSError, ValueError) as error:
            raise MichigoError(msg("{path}: {error}", path=self._path, error=error)) from error

    def number(self, section: str, name: str, default: Number, *, at_least: float = 0) -> Number:
        value = self.section(section).get(name, default)
        if isinstance(value, bool) or not isinstance(value, int | type(default)) or not value >= at_least:
            raise MichigoError(
                msg(
                    "{path}: {section}.{name} must be a number such as {default}, at least {at_least}",
                    path=self._path,
                    section=section,
                    name=name,
                    default=default,
                    at_least=at_least,
                ),
            )
        return type(default)(value)

    def section(self, name: str) -> dict[str, Any]:
        values = self._values.get(name, {})
        if not isinstance(values, dict):
            raise MichigoError(
                msg("{path}: {name} must be a section, [{name}]", path=self._path, name=name),
            )
        return values
