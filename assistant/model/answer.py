"""The log of what people decided."""

from dataclasses import dataclass
from typing import Any

ENTRY = "entry"


@dataclass(frozen=True, slots=True)
class Change:
    """One value before and after an answer, as JSON. None means absent."""

    kind: str
    """`ENTRY`, or the kind of another decision, such as an attachment or a dismissed finding."""
    key: str
    sense: int
    before: Any
    after: Any


@dataclass(frozen=True, slots=True)
class Answer:
    id: int
    at: str
    """UTC, in ISO 8601."""
    who: str
    action: str
    subject: str
    why: str
    session: int | None
    undoes: int | None
    undone: bool = False


@dataclass(frozen=True, slots=True)
class Session:
    """The review of one set of files."""

    id: int
    sources: tuple[str, ...]
    started: str
    last_active: str
    answers: int
