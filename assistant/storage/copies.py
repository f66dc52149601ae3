"""Copying and putting back whole database files."""

import sqlite3
from contextlib import closing
from pathlib import Path

from assistant.storage.faults import plain_errors, primary_code

BACKUPS = "backups"
_LOCK_TIMEOUT_SECONDS = 120


def copy_database(source: Path, target: Path) -> None:
    """A consistent copy, even while others write. The target appears whole or not at all."""
    partial = target.with_name(target.name + ".partial")
    with plain_errors(target):
        target.parent.mkdir(parents=True, exist_ok=True)
        partial.unlink(missing_ok=True)
        try:
            with closing(sqlite3.connect(source)) as original, closing(sqlite3.connect(partial)) as copy:
                original.backup(copy)
                copy.execute("PRAGMA journal_mode = DELETE")
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)


def sound_version(path: Path) -> int | None:
    """The format version of a database that passes SQLite's check, else None."""
    with plain_errors(path), closing(sqlite3.connect(path, _LOCK_TIMEOUT_SECONDS)) as connection:
        try:
            if connection.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
                return None
            return int(connection.execute("PRAGMA user_version").fetchone()[0])
        except sqlite3.DatabaseError as error:
            if primary_code(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
                return None
            raise


def put_back(copy: Path, live: Path, aside: Path) -> None:
    """Make `live` equal to `copy`. What was there, sound or damaged, is kept as `aside`."""
    with plain_errors(live):
        if live.exists() and sound_version(live) is not None:
            copy_database(live, aside)
        elif live.exists():
            aside.parent.mkdir(parents=True, exist_ok=True)
            for suffix in ("-wal", "-shm", ""):
                if (damaged := live.with_name(live.name + suffix)).exists():
                    damaged.replace(aside.with_name(aside.name + suffix))
        # Through SQLite, in one transaction, so that others who have it open are not left with a stale file.
        with closing(sqlite3.connect(copy)) as source, closing(sqlite3.connect(live, _LOCK_TIMEOUT_SECONDS)) as target:
            source.backup(target)
            target.execute("PRAGMA journal_mode = WAL")
