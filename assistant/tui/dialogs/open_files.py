"""Choosing the files to scan."""

import glob
import os
import shlex
from collections.abc import Callable
from pathlib import Path

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.tui.dialogs.fields import FormField, Suggestion
from assistant.tui.dialogs.form import Form
from assistant.tui.language import tr
from assistant.workspace.documents import ReadOptions, check_encoding

_MOST_LISTED = 500


def open_form(defaults: ReadOptions, scan: Callable[[list[str], ReadOptions], object]) -> Form:
    def submit(values: dict[str, str]) -> None:
        if encoding := values["encoding"] or None:
            check_encoding(encoding)
        columns = tuple(filter(None, map(str.strip, values["columns"].replace("、", ",").split(","))))
        scan(files_named(values["path"]), ReadOptions(encoding, columns))

    automatic = tr("automatic")
    fields = [
        FormField(
            "path",
            tr("File or folder"),
            placeholder=tr("a path, or a pattern such as *.pdf"),
            complete=path_suggestions,
        ),
        FormField("encoding", tr("Encoding"), defaults.encoding or "", automatic),
        FormField("columns", tr("Text columns"), ", ".join(defaults.columns), automatic),
    ]
    return Form(tr("Open files"), fields, submit, verb=msg("Scan"))


def files_named(text: str) -> list[str]:
    """One path as it stands, else a pattern, else several paths as a terminal writes files that are dropped on it."""
    if not text:
        raise MichigoError(msg("type a path, or choose one with ↓"))
    try:
        words = shlex.split(text)
    except ValueError:
        words = [text]
    for patterns in ([text], words):
        found = [_matching(pattern) for pattern in patterns]
        if found and all(found):
            return [path for paths in found for path in paths]
    raise MichigoError(msg("{text}: no such file or folder", text=text))


def expanded(text: str) -> Path:
    # Path.expanduser raises for an unknown user.
    return Path(os.path.expanduser(text))  # noqa: PTH111


def path_suggestions(typed: str) -> list[Suggestion]:
    folder, separator, start = typed.rpartition(os.sep)
    try:
        paths = [path for path in expanded(folder + separator).iterdir() if path.name.lower().startswith(start.lower())]
        shown = sorted(path for path in paths if start or not path.name.startswith("."))[:_MOST_LISTED]
        names = [path.name + os.sep * path.is_dir() for path in shown]
    except (OSError, ValueError):
        return []
    return [Suggestion(folder + separator + name, name) for name in names]


def _matching(pattern: str) -> list[str]:
    path = str(expanded(pattern).absolute())
    return [path] if os.path.lexists(path) else sorted(glob.glob(path))  # noqa: PTH207
