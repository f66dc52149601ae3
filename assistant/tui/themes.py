"""The light and dark colours, and the roles that text can play in them."""

import os

from textual.theme import Theme

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.workspace.settings import SETTINGS_FILE, Settings

DARK = Theme(
    "dark",
    primary="#82b1e8",
    accent="#f0c270",
    success="#8fcf9a",
    warning="#f2a65e",
    error="#ff8b85",
    foreground="#e2e4e9",
    background="#181b21",
    surface="#21252d",
    panel="#2c323d",
    variables={"quiet": "#9aa3b2", "faint": "#4a5261", "cursor": "#2d4566", "marker": "#4a3d1d"},
)
LIGHT = Theme(
    "light",
    primary="#1f559c",
    accent="#7a4a00",
    success="#1e6b34",
    warning="#9c4700",
    error="#b3261e",
    foreground="#23262d",
    background="#fcfaf5",
    surface="#f2eee4",
    panel="#e4dfd2",
    dark=False,
    variables={"quiet": "#5c6370", "faint": "#bdb8ab", "cursor": "#cfe0f7", "marker": "#fbe9ae"},
)

ROLES = {
    "strong": "bold",
    "quiet": "$quiet",
    "faint": "$faint",
    "dropped": "strike $quiet",
    "heading": "bold $primary",
    "key": "bold $primary",
    "bar": "$primary",
    "term": "bold $accent",
    "found": "bold $accent on $marker",
    "good": "$success",
    "warning": "$warning",
    "error": "bold $error",
    "cursor": "on $cursor",
    "active": "bold $background on $primary",
}


def chosen_theme(settings: Settings) -> str:
    """The configured theme, else the one that suits the background which the terminal reports."""
    on_white = os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")
    name = settings.section("interface").get("theme", "light" if on_white else "dark")
    if name not in ("light", "dark"):
        raise MichigoError(
            msg('{settings_file}: interface.theme must be "light" or "dark"', settings_file=SETTINGS_FILE),
        )
    return str(name)
