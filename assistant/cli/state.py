"""What the options common to all commands chose."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from assistant.locale.message import Language, Message, locale_language, msg

if TYPE_CHECKING:
    from assistant.workspace.services import Services


@dataclass
class Chosen:
    workspace: Path | None = None
    language: Language = field(default_factory=locale_language)
    verbose: bool = False


chosen = Chosen()


def say(message: Message) -> str:
    return message.in_language(chosen.language)


def tr(text: str, /, **values: object) -> str:
    return say(msg(text, **values))


@contextmanager
def open_workspace(folder: str | None = None) -> Iterator["Services"]:
    """The chosen workspace, or another, with its log."""
    from assistant.cli.log import logging_to
    from assistant.workspace.services import Services

    with closing(Services(folder or chosen.workspace)) as services, logging_to(services.folder, verbose=chosen.verbose):
        yield services
