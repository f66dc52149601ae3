"""What every reader is given."""

from collections.abc import Callable
from dataclasses import dataclass

from assistant.model.errors import MichigoError
from assistant.model.progress import Warn
from assistant.sources.faults import about
from assistant.sources.opening import Input


@dataclass(frozen=True, slots=True)
class Job:
    file: Input
    columns: tuple[str, ...]
    warn: Warn
    skip: Callable[[MichigoError], None]
    """Reports a record that cannot be read."""

    def note(self, en: str, ja: str, line: int | None = None) -> None:
        self.warn(about(self.file.name, en, ja, line))
