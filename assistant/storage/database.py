"""One versioned SQLite file that threads and processes share."""

import os
import sqlite3
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.storage.connections import LOCK_TIMEOUT_SECONDS, connect, mark_in_use, use_write_ahead_log
from assistant.storage.copies import BACKUPS, copy_database
from assistant.storage.faults import plain_errors

if TYPE_CHECKING:
    from sqlite_utils import Database

Migration: TypeAlias = Callable[["Database"], None]

_CACHE_KILOBYTES = 32_000


class DatabaseFile:
    """Migration number n brings the file to format version n. Released migrations never change."""

    def __init__(
        self, path: Path, migrations: Sequence[Migration], *, durable: bool, when_damaged: Message | None = None
    ) -> None:
        self.path = path
        self._durable = durable
        self._when_damaged = when_damaged
        self._of_thread = threading.local()
        self._connections: list[sqlite3.Connection] = []
        with plain_errors(path.parent):
            path.parent.mkdir(parents=True, exist_ok=True)
        try:
            self._migrate(migrations)
        except BaseException:
            self.close()
            raise

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """This thread's connection."""
        with plain_errors(self.path, self._when_damaged):
            if not hasattr(self._of_thread, "db"):
                self._of_thread.db = self._connect()
            yield self._of_thread.db

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """One transaction, all or nothing. It waits for other writers. Inside another, it is part of that one."""
        with self.reading() as db:
            if db.in_transaction:
                yield db
                return
            db.execute("BEGIN IMMEDIATE")
            try:
                yield db
                db.commit()
            finally:
                db.rollback()
            # SQLite goes on writing to a file that has been deleted or moved away.
            if self._durable and _inode(self.path) != self._of_thread.inode:
                raise MichigoError(
                    msg(
                        "{path} was replaced while it was open, so this was not saved; start michigo again",
                        path=self.path,
                    )
                )

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Inside it, this thread's reads do not see what others store."""
        with self.reading() as db:
            db.execute("BEGIN")
            try:
                yield
            finally:
                db.rollback()

    @contextmanager
    def without_waiting(self) -> Iterator[None]:
        """Inside it, this thread's writing fails at once if another is at it."""
        with self.reading() as db:
            db.execute("PRAGMA busy_timeout = 0")
            try:
                yield
            finally:
                db.execute(f"PRAGMA busy_timeout = {int(1000 * LOCK_TIMEOUT_SECONDS)}")

    def close(self) -> None:
        while self._connections:
            self._connections.pop().close()
        self._of_thread = threading.local()

    def _connect(self) -> sqlite3.Connection:
        if marker := mark_in_use(self.path):
            self._connections.append(marker)
        # Only `close` touches a connection from another thread.
        connection = connect(_address(self.path), durable=self._durable)
        self._connections.append(connection)
        self._of_thread.inode = _inode(self.path)
        if not self._durable:
            connection.execute("PRAGMA synchronous = NORMAL")
        connection.execute(f"PRAGMA cache_size = -{_CACHE_KILOBYTES}")
        return connection

    def _migrate(self, migrations: Sequence[Migration]) -> None:
        with self.reading() as db:
            found = self._version(db, len(migrations))
            if found == len(migrations):
                return
            use_write_ahead_log(db)
        # Imported only here, because it takes longer than many a command.
        from sqlite_utils import Database

        with self.writing() as db:
            # Another process may have migrated it while this one waited for the lock.
            found = self._version(db, len(migrations))
            if 0 < found < len(migrations):
                copy_database(self.path, self.path.parent / BACKUPS / f"{self.path.stem}-format-{found}.db")
            for migration in migrations[found:]:
                migration(Database(db, execute_plugins=False))
            db.execute(f"PRAGMA user_version = {len(migrations)}")

    def _version(self, db: sqlite3.Connection, newest: int) -> int:
        version: int = db.execute("PRAGMA user_version").fetchone()[0]
        if version > newest:
            raise MichigoError(
                msg(
                    "{path}: written by a newer michigo (format {version}, this one reads {newest}); please upgrade",
                    path=self.path,
                    version=version,
                    newest=newest,
                ),
            )
        return version


def _address(path: Path) -> Path | str:
    """In a read-only folder SQLite cannot make its log. With no log there, the file alone is whole and can be read."""
    is_frozen = not os.access(path.parent, os.W_OK) and path.exists() and not Path(f"{path}-wal").exists()
    return f"{path.absolute().as_uri()}?mode=ro&immutable=1" if is_frozen else path.absolute()


def _inode(path: Path) -> int | None:
    try:
        return path.stat().st_ino
    except FileNotFoundError:
        return None
