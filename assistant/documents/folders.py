"""The files that a list of paths stands for."""

import glob
import os
import re
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

from assistant.documents.faults import about, fault
from assistant.documents.opening import legible, system_fault
from assistant.locale.message import msg
from assistant.model.progress import Warn

_LITTER = re.compile(r"\..*|~\$.*|.*~|Thumbs\.db|desktop\.ini|__MACOSX|__pycache__|node_modules")
_WILDCARD = re.compile("[*?]")
_NO_DOCUMENT = re.compile(
    r".*\.(?:png|jpe?g|gif|svg|webp|ico|bmp|tiff?|mp[34]|wav|mov|css|js|map|woff2?|[ot]tf|eot|exe|dll|so|pyc|db|sqlite3?)",
    re.I,
)


def list_files(paths: Sequence[str], warn: Warn) -> list[str]:
    """Each file once, in a stable order. A path that does not exist is a mistake in the command, and raises."""
    files: dict[str, str] = {}
    for path in chain.from_iterable(map(_matching, map(os.fspath, paths))):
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


def is_document(path: str) -> bool:
    """Whether a file in an archive is one that would be read in a folder."""
    parts = [part for part in path.split("/") if part not in (".", "..")]
    return not _NO_DOCUMENT.fullmatch(path) and not any(map(_LITTER.fullmatch, parts))


def _matching(path: str) -> list[str]:
    """The files that `*` and `?` stand for. Windows leaves that to the program. A pattern without any stays as it is."""
    if os.path.lexists(path) or not _WILDCARD.search(path):
        return [path]
    # Brackets are common in file names, and no wildcard on Windows.
    found = glob.glob(path.replace("[", "[[]"))  # noqa: PTH207
    return sorted(each for each in found if not Path(each).name.startswith("~$")) or [path]


def _walk(folder: str, warn: Warn) -> Iterator[str]:
    passed = 0
    for path in _paths_under(folder, warn):
        # Opening a pipe or a device could wait for ever.
        if _NO_DOCUMENT.fullmatch(path.name) or (path.exists() and not path.is_file()):
            passed += 1
        else:
            yield str(path)
    if passed:
        cause = msg("passed over images and other files that are not documents: {passed}", passed=passed)
        warn(about(legible(folder), cause))


def _paths_under(folder: str, warn: Warn) -> Iterator[Path]:
    """Links are followed, but into no folder twice."""

    def report(error: OSError) -> None:
        warn(system_fault(legible(error.filename), error).message)

    visited = {os.path.realpath(folder)}
    for parent, folders, names in os.walk(folder, onerror=report, followlinks=True):
        inner = sorted(name for name in folders if not _LITTER.fullmatch(name))
        folders.clear()
        for name in inner:
            if (real := os.path.realpath(Path(parent, name))) not in visited:
                visited.add(real)
                folders.append(name)
        yield from (Path(parent, name) for name in sorted(names) if not _LITTER.fullmatch(name))
