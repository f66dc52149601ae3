"""Where a workspace is, and who is using it."""

import getpass
import os
from pathlib import Path

from platformdirs import user_data_path


def workspace_folder(folder: str | os.PathLike[str] | None = None) -> Path:
    """The folder given, else `MICHIGO_WORKSPACE`, else the platform's folder for user data."""
    return Path(folder or os.environ.get("MICHIGO_WORKSPACE") or user_data_path("michigo", False)).expanduser()


def user_name() -> str:
    """The name that the log gives to this person's answers."""
    try:
        return os.environ.get("MICHIGO_USER") or getpass.getuser()
    except (KeyError, OSError):
        return "unknown"
