"""Where the shipped dictionaries and sample sessions are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries them inside the package; a checkout keeps them beside it.
_ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent

DICTIONARIES = _ROOT / "dictionaries"
SESSIONS = _ROOT / "sessions"
