"""The settings of a workspace, for the fronts that read their own sections of them."""

from assistant.storage.settings import SETTINGS_FILE, Settings

__all__ = ["SETTINGS_FILE", "Settings"]
