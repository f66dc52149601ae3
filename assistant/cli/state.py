"""What the options common to all commands chose."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from assistant.model.message import Language, Message, locale_language

if TYPE_CHECKING:
    from assistant.review.resources import Resources


@dataclass
class Chosen:
    workspace: Path | None = None
    language: Language = field(default_factory=locale_language)


chosen = Chosen()


def say(message: Message) -> str:
    return message.in_language(chosen.language)


def tr(en: str, ja: str) -> str:
    return say(Message(en, ja))


@contextmanager
def open_workspace() -> Iterator["Resources"]:
    from assistant.review.resources import Resources

    with closing(Resources(chosen.workspace)) as resources:
        yield resources
