"""The files that a list of paths stands for."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from assistant.documents.faults import about, fault
from assistant.documents.opening import legible, system_fault
from assistant.locale.message import msg
from assistant.model.progress import Warn

_LITTER = re.compile(r"\..*|~\$.*|.*~|Thumbs\.db|desktop\.ini|__MACOSX|__pycache__|node_modules")
_NO_DOCUMENT = re.compile(
    r".*\.(?:png|jpe?g|gif|svg|webp|ico|bmp|tiff?|mp[34]|wav|mov|css|js|map|woff2?|[ot]tf|eot|exe|dll|so|pyc|db|sqlite3?)",
    re.I,
)


def list_files(paths: Sequence[str], warn: Warn) -> list[str]:
    """Each file once, in a stable order. A path that does not exist is a mistake in the command, and raises."""
    files: dict[str, str] = {}
    for path in map(os.fspath, paths):
        if not path:
            raise fault('""', msg("the file name is empty"))
        try:
            if path != "-":
                Path(path).stat()
        except OSError as error:
            raise system_fault(legible(path), error) from None
        for file in _walk(path, warn) if path != "-" and Path(path).is_dir() else [path]:
            files.setdefault(file if file == "-" else os.path.realpath(file), file)
    if paths and not files:
        raise fault(legible(os.fspath(paths[0])), msg("no documents in the folder"))
    return list(files.values())


def _walk(folder: str, warn: Warn) -> Iterator[str]:
    def report(error: OSError) -> None:
        warn(system_fault(legible(error.filename), error).message)

    passed = 0
    visited = {os.path.realpath(folder)}
    for parent, folders, names in os.walk(folder, onerror=report, followlinks=True):
        inner = sorted(name for name in folders if not _LITTER.fullmatch(name))
        folders.clear()
        for name in inner:
            if (real := os.path.realpath(Path(parent, name))) not in visited:
                visited.add(real)
                folders.append(name)
        for name in sorted(name for name in names if not _LITTER.fullmatch(name)):
            path = Path(parent, name)
            # Opening a pipe or a device could wait for ever.
            if _NO_DOCUMENT.fullmatch(name) or (path.exists() and not path.is_file()):
                passed += 1
            else:
                yield str(path)
    if passed:
        warn(
            about(
                legible(folder),
                msg("passed over images and other files that are not documents: {passed}", passed=passed),
            )
        )
