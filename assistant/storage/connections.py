"""Opening SQLite files, and knowing whether anyone has one open."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.storage.faults import plain_errors, primary_code

LOCK_TIMEOUT_SECONDS = 120
_OLDEST_SQLITE = (3, 35, 0)
# Long enough for a command that is just ending, or that has just failed on the damage.
_WAIT_FOR_USERS_SECONDS = 1


def connect(address: Path | str, *, timeout: float = LOCK_TIMEOUT_SECONDS, durable: bool = False) -> sqlite3.Connection:
    """A connection in which transactions are explicit. A text is a `file:` URI."""
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        found, needed = (".".join(map(str, version)) for version in (sqlite3.sqlite_version_info, _OLDEST_SQLITE))
        raise MichigoError(
            msg(
                "michigo needs SQLite {needed} or later, and this Python has {found}; install a newer Python",
                needed=needed,
                found=found,
            )
        )
    connection = sqlite3.connect(
        address, timeout=timeout, isolation_level=None, check_same_thread=False, uri=isinstance(address, str)
    )
    if durable:
        try:
            connection.execute("PRAGMA synchronous = FULL")
            # On macOS a plain fsync leaves the data in the drive's cache.
            connection.execute("PRAGMA fullfsync = ON")
        except sqlite3.Error:
            connection.close()
            raise
    return connection


def use_write_ahead_log(connection: sqlite3.Connection) -> None:
    """SQLite does not wait for this lock by itself, and two first runs can meet here."""
    deadline = time.monotonic() + LOCK_TIMEOUT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if primary_code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)


def mark_in_use(database: Path) -> sqlite3.Connection | None:
    """Until this is closed, `used_by_nobody` refuses. None in a folder where nothing could be replaced anyway.

    The lock is SQLite's own on an empty file: it works on every system, ends with its process, and needs nothing of a
    database that may be damaged.
    """
    marker = None
    try:
        marker = connect(_marker(database))
        marker.execute("BEGIN")
        marker.execute("SELECT count(*) FROM sqlite_master").fetchall()
    except sqlite3.Error as error:
        if marker:
            marker.close()
        if primary_code(error) == sqlite3.SQLITE_BUSY:
            raise
        return None
    return marker


@contextmanager
def used_by_nobody(database: Path) -> Iterator[None]:
    """Refuses while a program has the database open. Those that start meanwhile wait."""
    with (
        plain_errors(_marker(database)),
        closing(connect(_marker(database), timeout=_WAIT_FOR_USERS_SECONDS)) as marker,
    ):
        try:
            marker.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if primary_code(error) != sqlite3.SQLITE_BUSY:
                raise
            raise MichigoError(
                msg(
                    "{path} is damaged or missing, and another michigo has it open; close that, then restore",
                    path=database,
                )
            ) from error
        yield


def _marker(database: Path) -> Path:
    return database.with_name(f".{database.name}.lock")
