"""SQLite's and the file system's errors in plain words."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from assistant.locale.message import Message, msg, verbatim
from assistant.model.errors import MichigoError

_FULL = msg("the disk is full; free some space and try again")
_READ_ONLY = msg("cannot write here; check the permissions or choose another --workspace")
_DAMAGED = msg("the database is damaged; bring back a backup with `michigo restore`")
_BUSY = msg("another program keeps it locked; try again")
_IO = msg("the disk refused to read or write; check its space and state")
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
        raise _error(path, _SYSTEM_CAUSES.get(error.errno or 0, verbatim(reason))) from error


def _error(path: Path, cause: Message) -> MichigoError:
    return MichigoError(msg("{path}: {error}", path=path, error=cause))
