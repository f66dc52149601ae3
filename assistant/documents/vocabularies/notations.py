"""Class numbers, and the names of their schemes."""

import re

from assistant.model.records.values import Notation
from assistant.model.text import fold

_SCHEME = re.compile(r"(?<![a-z])(ndc|njb|ndlc|kktb|ddc|lcc|udc)(?![a-z])[\s/_(:-]*(\d{1,2}(?!\d))?")
# MARC's source codes for the two Japanese schemes.
_ALIASES = {"njb": "ndc", "kktb": "ndlc"}
_URI = re.compile(r"(?:/class/(ndc\d*|ndlc)/|jla\.or\.jp/data/(ndc\d+)#)([\w.]+)$")


def scheme_named(name: str) -> str:
    """NDC9 for dcndl:NDC9, njb/09 or 分類記号(NDC9). Empty if no well-known scheme is named."""
    found = _SCHEME.search(fold(name))
    return (_ALIASES.get(found[1], found[1]) + (found[2] or "").lstrip("0")).upper() if found else ""


def notation_in_uri(uri: str) -> Notation | None:
    """The class number that a URI of the National Diet Library or the Japan Library Association stands for."""
    found = _URI.search(uri)
    return Notation(found[3], (found[1] or found[2]).upper()) if found else None
