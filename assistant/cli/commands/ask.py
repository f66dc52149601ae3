"""`michigo ask`: a request in Japanese, answered from the scanned documents."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import Json
from assistant.cli.output import show, warn, write_json
from assistant.cli.state import chosen, open_workspace, tr
from assistant.model.errors import MichigoError

if TYPE_CHECKING:
    from assistant.workspace.dialogue import Conversation


def register(app: typer.Typer) -> None:
    app.command()(ask)


def ask(
    request: Annotated[str, typer.Argument(metavar="REQUEST", help="A request in Japanese, a term, or Xとは.")],
    answers: Annotated[
        list[str] | None,
        typer.Option(
            "--answer",
            metavar="TEXT",
            help="Answer the next question: a number, Xと同じ, Yの一種, 違う. May be repeated.",
        ),
    ] = None,
    limit: Annotated[int, typer.Option(min=1, max=10_000, metavar="N", help="How many documents to list.")] = 10,
    as_json: Json = False,
) -> None:
    """Search the scanned documents by concept, or ask what a term means."""
    from assistant.cli.views.reply import show_reply

    with open_workspace() as services:
        conversation = services.dialogue.conversation(limit=limit)
        reply = conversation.say(request)
        for answer in answers or ():
            reply = conversation.answer(answer)
        if as_json:
            write_json([reply.to_json(chosen.language)])
            return
        show_reply(reply)
        if sys.stdin.isatty() and sys.stdout.isatty():
            _talk(conversation)
        elif reply.question:
            show(tr("Answer by adding --answer 1, or --answer Xと同じ."))


def _talk(conversation: "Conversation") -> None:
    from assistant.cli.views.reply import show_reply

    while conversation.reply and conversation.reply.question:
        try:
            if not (text := input(tr("Answer (Enter to end)> ")).strip()):
                return
            show_reply(conversation.say(text))
        except EOFError:
            return
        except MichigoError as error:
            warn(error.message)
