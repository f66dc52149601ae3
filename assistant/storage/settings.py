"""A workspace's settings, from its optional config.toml."""

import tomllib
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.text import LINE_END

SETTINGS_FILE = "config.toml"
MODEL_SECTION = "language_model"
Number = TypeVar("Number", int, float)


def _decoded(content: bytes) -> str:
    """TOML is UTF-8, but Notepad and PowerShell also write UTF-16 and CP932."""
    if content.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        text = content.decode("utf-16")
    elif b"\0" in content[:2]:
        text = content.decode("utf-16-le" if content[0] else "utf-16-be")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("cp932")
    return LINE_END.sub("\n", text)


def with_section_off(content: bytes, name: str) -> bytes:
    """Valid settings with a section turned into comments, however it is written. All else stays as it is."""
    lines = _decoded(content).split("\n")
    kept: list[str] = []
    before = repr(None)
    for end in range(1, len(lines) + 1):
        # The text up to a line is invalid if a value goes on below it.
        with suppress(tomllib.TOMLDecodeError):
            now = repr(tomllib.loads("\n".join(lines[:end])).get(name))
            kept += (line if now == before else f"# {line}" for line in lines[len(kept) : end])
            before = now
    return "\n".join(kept).encode()


class Settings:
    def __init__(self, folder: Path) -> None:
        self._path = folder / SETTINGS_FILE
        try:
            self._values: dict[str, Any] = tomllib.loads(_decoded(self._path.read_bytes()))
        except (FileNotFoundError, NotADirectoryError):
            self._values = {}
        except UnicodeError as error:
            raise MichigoError(msg("{path}: its encoding is unknown; save it as UTF-8", path=self._path)) from error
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
