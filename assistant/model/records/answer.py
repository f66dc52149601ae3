"""The log of what people decided."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

ENTRY = "entry"
PARTS = "parts"
"""The kind of decision by which an answer names the answers that it is made of, and that are undone with it."""


@dataclass(frozen=True, slots=True)
class Change:
    """One value before and after an answer, as JSON. None means absent."""

    kind: str
    """`ENTRY`, or the kind of another decision, such as an attachment or a dismissed finding."""
    key: str
    sense: int
    before: Any
    after: Any


def net_changes(changes: Iterable[Change]) -> list[Change]:
    """One change for each subject, from its first value to its last."""
    net: dict[tuple[str, str, int], Change] = {}
    for change in changes:
        subject = (change.kind, change.key, change.sense)
        net[subject] = replace(change, before=net[subject].before) if subject in net else change
    return [change for change in net.values() if change.before != change.after]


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
