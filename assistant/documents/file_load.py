"""The loading of one file, as every reader is given it."""

from collections.abc import Callable
from dataclasses import dataclass

from assistant.documents.faults import about
from assistant.documents.opening import Input
from assistant.locale.message import Message
from assistant.model.errors import MichigoError
from assistant.model.progress import Warn


@dataclass(frozen=True, slots=True)
class FileLoad:
    file: Input
    columns: tuple[str, ...]
    warn: Warn
    skip: Callable[[MichigoError], None]
    """Reports a record that cannot be read."""

    def note(self, cause: Message, line: int | None = None) -> None:
        self.warn(about(self.file.name, cause, line))
