"""Writing a file so that it is whole or untouched."""

import os
import shutil
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from assistant.locale.message import msg
from assistant.model.errors import MichigoError

_WAITS_FOR_A_FILE = (0.02, 0.05, 0.1, 0.3, 0.5)
# Access denied, sharing violation and lock violation: how Windows says that a file is open.
_OPEN_ON_WINDOWS = (5, 32, 33)


def write_atomically(path: Path, content: bytes) -> None:
    """A crash or a full disk leaves the old file."""
    try:
        if path.exists() and not path.is_file():
            # A pipe or device cannot be replaced, only written to.
            path.write_bytes(content)
        else:
            _replace(path.resolve(), content)
    except OSError as error:
        cause = error.strerror or error
        raise MichigoError(msg("{path}: cannot write: {cause}", path=path, cause=cause)) from error


def replace_file(source: Path, target: Path) -> None:
    """Move a file over another for good. Windows refuses while either is open, if only for a virus scanner's glance."""
    for wait in (*_WAITS_FOR_A_FILE, None):
        try:
            source.replace(target)
            break
        except PermissionError as error:
            if getattr(error, "winerror", None) not in _OPEN_ON_WINDOWS:
                raise
            if wait is None:
                raise MichigoError(
                    msg(
                        "{path}: it is read-only or open in another program, such as Excel; close it and try again",
                        path=target,
                    )
                ) from error
            time.sleep(wait)
    # Windows and some file systems cannot sync a folder.
    with suppress(OSError):
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            _sync(folder)
        finally:
            os.close(folder)


def _sync(descriptor: int) -> None:
    os.fsync(descriptor)
    if sys.platform == "darwin":
        import fcntl

        # There fsync leaves the data in the drive's cache. A share does not support this.
        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


def _replace(path: Path, content: bytes) -> None:
    partial = path.with_name(f".{path.name}.{os.getpid()}-{threading.get_ident()}.partial")
    try:
        with partial.open("wb") as file:
            file.write(content)
            file.flush()
            _sync(file.fileno())
        if path.exists():
            shutil.copymode(path, partial)
        replace_file(partial, path)
    finally:
        partial.unlink(missing_ok=True)
