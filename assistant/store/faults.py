"""SQLite's and the file system's errors in plain words."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from assistant.model.errors import MichigoError
from assistant.model.message import Message

_FULL = Message(
    "the disk is full; free some space and try again", "ディスクがいっぱいです。空きを作ってやり直してください"
)
_READ_ONLY = Message(
    "cannot write here; check the permissions or choose another --workspace",
    "書き込めません。権限を確かめるか、--workspace で別の場所を指定してください",
)
_DAMAGED = Message(
    "the database is damaged; bring back a backup with `michigo restore`",
    "データベースが壊れています。`michigo restore` でバックアップから復元してください",
)
_BUSY = Message("another program keeps it locked; try again", "他のプログラムがロックしています。やり直してください")
_IO = Message(
    "the disk refused to read or write; check its space and state",
    "ディスクの読み書きに失敗しました。空き容量と状態を確かめてください",
)
_SQLITE_CAUSES = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: _READ_ONLY,
    sqlite3.SQLITE_PERM: _READ_ONLY,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_IOERR: _IO,
}
_SYSTEM_CAUSES = {errno.ENOSPC: _FULL, errno.EDQUOT: _FULL, errno.EROFS: _READ_ONLY, errno.EACCES: _READ_ONLY}


def primary_code(error: sqlite3.Error) -> int:
    code: int = getattr(error, "sqlite_errorcode", 0)
    return code & 0xFF


@contextmanager
def plain_errors(path: Path, when_damaged: Message | None = None) -> Iterator[None]:
    """Turn faults of the environment into `MichigoError`. Mistakes in our own SQL stay what they are."""
    try:
        yield
    except sqlite3.Error as error:
        if (cause := _SQLITE_CAUSES.get(primary_code(error))) is None:
            raise
        raise _error(path, when_damaged if cause is _DAMAGED and when_damaged else cause) from error
    except BrokenPipeError:
        raise
    except OSError as error:
        reason = error.strerror or str(error)
        raise _error(path, _SYSTEM_CAUSES.get(error.errno or 0, Message(reason, reason))) from error


def _error(path: Path, cause: Message) -> MichigoError:
    return MichigoError(f"{path}: {cause.en}", f"{path}: {cause.ja}")
