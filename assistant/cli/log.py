"""Where the errors of worker processes and threads go: the workspace's log file, and standard error with --verbose."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from assistant.model.text import printable

LOG_FILE = "michigo.log"
_LARGEST = 1 << 20


class _Log(logging.Handler):
    """Opens the file for each record, so that none is made while all is well and colleagues can share it."""

    def __init__(self, file: Path, verbose: bool) -> None:
        super().__init__()
        self.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
        self._file, self._verbose = file, verbose

    def emit(self, record: logging.LogRecord) -> None:
        text = "".join(f"{printable(line)}\n" for line in self.format(record).splitlines())
        # A full or read-only disk must not turn one fault into two.
        with suppress(OSError):
            if self._verbose:
                sys.stderr.write(text)
            if record.levelno >= logging.WARNING:
                self._append(text)

    def _append(self, text: str) -> None:
        if self._file.exists() and self._file.stat().st_size > _LARGEST:
            self._file.replace(self._file.with_suffix(".log.old"))
        with self._file.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(text)


@contextmanager
def logging_to(folder: Path, *, verbose: bool) -> Iterator[None]:
    """Keep what michigo's modules log while the block runs."""
    logger, handler = logging.getLogger("assistant"), _Log(folder / LOG_FILE, verbose)
    level = logger.level
    logger.setLevel(logging.INFO if verbose else logging.WARNING)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
