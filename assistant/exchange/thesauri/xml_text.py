"""Telling XML from other text, and the characters that it cannot hold even escaped."""

import re

from assistant.locale.message import msg

FORBIDDEN = msg("XML cannot hold a control character in it, which is written as a space")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# Not <http://…> of N-Triples, nor a term such as <注>.
_START = re.compile(r"\s*<(?:[?!]|(?:\w+:)?[A-Za-z][\w.-]*(?:\s+[\w:]+\s*=|>\s*<\w+[\s>/]))")


def is_xml(text: str) -> bool:
    return _START.match(text) is not None


def without_forbidden(text: str) -> str:
    return _FORBIDDEN.sub(" ", text)


def has_forbidden(*texts: str | None) -> bool:
    return any(text and _FORBIDDEN.search(text) for text in texts)
