"""Copying and putting back whole database files."""

import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path

from assistant.locale.message import msg
from assistant.model.atomic import replace_file
from assistant.model.errors import MichigoError
from assistant.storage.connections import connect, use_write_ahead_log
from assistant.storage.faults import plain_errors, primary_code

BACKUPS = "backups"
_COPY_ATTEMPTS = 20


def copy_database(source: Path, target: Path) -> None:
    """A consistent copy, even while others write. The target appears whole or not at all."""
    partial = target.with_name(target.name + ".partial")
    with plain_errors(target):
        target.parent.mkdir(parents=True, exist_ok=True)
        partial.unlink(missing_ok=True)
        try:
            with closing(connect(source)) as original, closing(connect(partial, durable=True)) as copy:
                original.backup(copy)
                copy.execute("PRAGMA journal_mode = DELETE")
            replace_file(partial, target)
        finally:
            partial.unlink(missing_ok=True)


def sound_version(path: Path) -> int | None:
    """The format version of a database that passes SQLite's check, else None."""
    with plain_errors(path), closing(connect(path)) as connection:
        try:
            if connection.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
                return None
            return int(connection.execute("PRAGMA user_version").fetchone()[0])
        except sqlite3.DatabaseError as error:
            if primary_code(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
                return None
            raise


def copy_with_log(source: Path, target: Path) -> None:
    """Copy a database file by file, with the log that holds its latest answers. The source is only read."""
    pairs = [(Path(f"{source}{suffix}"), Path(f"{target}{suffix}")) for suffix in ("", "-wal", "-journal")]
    for _ in range(_COPY_ATTEMPTS):
        states = [_state(original) for original, _ in pairs]
        with suppress(FileNotFoundError):
            for (original, copy), state in zip(pairs, states, strict=True):
                shutil.copyfile(original, copy) if state else copy.unlink(missing_ok=True)
            if states == [_state(original) for original, _ in pairs]:
                return
    raise MichigoError(msg("{path} keeps changing; make a backup of that workspace, and restore that", path=source))


def move_aside(live: Path, aside: Path) -> None:
    """Move what there is of a damaged database out of the way. Nobody may have it open."""
    with plain_errors(live):
        for suffix in ("-wal", "-shm", "-journal", ""):
            if (damaged := Path(f"{live}{suffix}")).exists():
                replace_file(damaged, Path(f"{aside}{suffix}"))


def put_back(copy: Path, live: Path, aside: Path) -> None:
    """Make `live` equal to `copy`, and keep what it held as `aside`. What others write meanwhile is in neither."""
    with plain_errors(live):
        if live.exists():
            copy_database(live, aside)
        # Through SQLite, in one transaction, so that others who have it open are not left with a stale file.
        with closing(connect(copy)) as source, closing(connect(live)) as target:
            source.backup(target)
            use_write_ahead_log(target)


def put_back_answers(copy: Path, live: Path, aside: Path) -> None:
    """`put_back` for the dictionary. One lock covers both steps, so every answer ends up in `aside` or in `live`."""
    existed = live.exists()
    with plain_errors(live), closing(connect(live, durable=True)) as db:
        use_write_ahead_log(db)
        db.execute("ATTACH ? AS saved", (str(copy),))
        db.execute("BEGIN IMMEDIATE")
        if existed:
            copy_database(live, aside)
        revision = max(_revision(db, "main"), _revision(db, "saved")) + 1
        for table in _tables(db, "main"):
            db.execute(f"DROP TABLE main.{table}")
        for (statement,) in db.execute(
            "SELECT sql FROM saved.sqlite_master WHERE sql NOT NULL AND name NOT LIKE 'sqlite_%' ORDER BY type = 'index'"
        ).fetchall():
            db.execute(statement)
        for table in _tables(db, "saved"):
            db.execute(f"INSERT INTO main.{table} SELECT * FROM saved.{table}")
        db.execute("INSERT INTO main.restores VALUES (?)", (revision,))
        db.execute(f"PRAGMA main.user_version = {db.execute('PRAGMA saved.user_version').fetchone()[0]}")
        db.commit()


def _tables(db: sqlite3.Connection, schema: str) -> list[str]:
    """Their names, quoted for SQL."""
    query = f"SELECT name FROM {schema}.sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite_%'"
    return ['"' + name.replace('"', '""') + '"' for (name,) in db.execute(query).fetchall()]


def _revision(db: sqlite3.Connection, schema: str) -> int:
    numbered = {'"answers"', '"restores"'}.intersection(_tables(db, schema))
    return max(
        (db.execute(f"SELECT max(rowid) FROM {schema}.{table}").fetchone()[0] or 0 for table in numbered), default=0
    )


def _state(path: Path) -> tuple[int, int] | None:
    try:
        found = path.stat()
    except FileNotFoundError:
        return None
    return found.st_size, found.st_mtime_ns
