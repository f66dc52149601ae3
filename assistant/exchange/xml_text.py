"""The characters that XML cannot hold, even escaped."""

import re

from assistant.model.message import Message

FORBIDDEN = Message(
    "XML cannot hold a control character in it, which is written as a space",
    "XML に書けない制御文字があり、空白に置き換えました",
)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def without_forbidden(text: str) -> str:
    return _FORBIDDEN.sub(" ", text)


def has_forbidden(*texts: str | None) -> bool:
    return any(text and _FORBIDDEN.search(text) for text in texts)
