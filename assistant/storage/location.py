"""Where a workspace is, and who is using it."""

import getpass
import os
import re
import sys
from pathlib import Path

from platformdirs import user_data_path

from assistant.locale.message import msg
from assistant.model.errors import MichigoError


def workspace_folder(folder: str | os.PathLike[str] | None = None) -> Path:
    """The folder given, else `MICHIGO_WORKSPACE`, else the platform's folder for user data."""
    path = Path(folder or os.environ.get("MICHIGO_WORKSPACE") or user_data_path("michigo", False)).expanduser()
    # On Windows, resolving turns a mapped drive into its share.
    if is_network_share(os.path.realpath(path) if sys.platform == "win32" else str(path)):
        raise MichigoError(
            msg(
                "{path} is on a network share, where SQLite can lose answers; keep the workspace on this computer, and share backups or exports",
                path=path,
            )
        )
    return path


def is_network_share(path: str) -> bool:
    r"""Whether it is a Windows path such as \\server\share. The long form of a local one, \\?\C:\, is not."""
    return path.startswith("\\\\") and not re.match(r"\\\\[?.]\\(?!UNC\\)", path, re.IGNORECASE)


def user_name() -> str:
    """The name that the log gives to this person's answers."""
    try:
        return os.environ.get("MICHIGO_USER") or getpass.getuser()
    except (KeyError, OSError):
        return "unknown"
