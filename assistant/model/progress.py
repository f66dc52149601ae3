"""Telling a front how far long work has come."""

from collections.abc import Callable
from typing import TypeAlias

from assistant.locale.message import Message

Progress: TypeAlias = Callable[[Message, int, int | None], None]
"""Takes the stage, the amount done and the total if known. It may raise `Cancelled` to stop the work."""

Warn: TypeAlias = Callable[[Message], None]


class Cancelled(Exception):
    """The person stopped the work. What was finished is kept."""


def no_progress(stage: Message, done: int, total: int | None) -> None:
    pass


def no_warning(message: Message) -> None:
    pass
