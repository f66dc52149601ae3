"""A fault of the dictionary as a whole."""

from dataclasses import dataclass
from typing import Literal

from assistant.locale.message import Message, msg, msg_in

Kind = Literal["cycle", "duplicate", "reading", "conflict", "relation", "synonym", "notation"]
_KINDS: dict[Kind, Message] = {
    "cycle": msg("cycle"),
    "duplicate": msg("duplicate"),
    "reading": msg("reading"),
    "conflict": msg("conflict"),
    "relation": msg_in("fault", "relation"),
    "synonym": msg_in("fault", "synonym"),
    "notation": msg_in("fault", "notation"),
}


@dataclass(frozen=True, slots=True)
class Fault:
    """What `dict check` reports."""

    kind: Kind
    terms: tuple[str, ...]
    reason: Message

    @property
    def label(self) -> Message:
        return _KINDS[self.kind]
