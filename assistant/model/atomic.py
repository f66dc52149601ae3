"""Writing a file so that it is whole or untouched."""

import os
import shutil
from pathlib import Path

from assistant.locale.message import msg
from assistant.model.errors import MichigoError


def write_atomically(path: Path, content: bytes) -> None:
    try:
        if path.exists() and not path.is_file():
            # A pipe or device cannot be replaced, only written to.
            path.write_bytes(content)
        else:
            _replace(path.resolve(), content)
    except OSError as error:
        cause = error.strerror or error
        raise MichigoError(msg("{path}: cannot write: {cause}", path=path, cause=cause)) from error


def _replace(path: Path, content: bytes) -> None:
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
