"""`michigo ask`: a request in Japanese, answered from the scanned documents."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import Encoding, Json
from assistant.cli.output import show, warn, write_json
from assistant.cli.state import chosen, open_workspace, tr
from assistant.locale.message import msg
from assistant.model.errors import MichigoError

if TYPE_CHECKING:
    from assistant.workspace.dialogue import Conversation, Reply


def register(app: typer.Typer) -> None:
    app.command()(ask)


def ask(
    request: Annotated[
        str | None, typer.Argument(metavar="[REQUEST]", help="A request in Japanese, a term, or Xとは.")
    ] = None,
    answers: Annotated[
        list[str] | None,
        typer.Option(
            "--answer",
            metavar="TEXT",
            help="Answer the next question: a number, Xと同じ, Yの一種, 違う. May be repeated.",
        ),
    ] = None,
    follow_ups: Annotated[
        list[str] | None,
        typer.Option(
            "--then", metavar="TEXT", help="Follow up: その中でXだけ, もっと, 2番目を開いて. May be repeated."
        ),
    ] = None,
    batch: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help='Many requests, each on a line, plain or as {"request": ...}. Nothing is asked or stored.',
        ),
    ] = None,
    limit: Annotated[int, typer.Option(min=1, max=10_000, metavar="N", help="How many documents to list.")] = 10,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Save all the matches as .csv, .tsv or .jsonl."),
    ] = None,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Search the scanned documents by concept, or ask what a term means."""
    if (request is None) == (batch is None):
        raise MichigoError(msg("give either a request or --batch FILE"))
    if batch is not None:
        if any((answers, follow_ups, output)):
            raise MichigoError(msg("--batch takes no --answer, --then or --output"))
        _ask_each(batch, encoding, limit, as_json)
        return
    with open_workspace() as services:
        conversation = services.dialogue.conversation(limit=limit)
        reply = _last_reply(conversation, request or "", answers or [], follow_ups or [])
        _show(reply, as_json)
        if output:
            _save(conversation, output)
        elif not as_json:
            _go_on(conversation, reply)


def _last_reply(conversation: "Conversation", request: str, answers: list[str], follow_ups: list[str]) -> "Reply":
    reply = conversation.say(request)
    for answer in answers:
        reply = conversation.answer(answer)
    for follow_up in follow_ups:
        reply = conversation.say(follow_up)
    return reply


def _ask_each(file: str, encoding: str | None, limit: int, as_json: bool) -> None:
    from assistant.workspace.dialogue import LONGEST_REQUEST, read_request_list

    requests = read_request_list(file, LONGEST_REQUEST, encoding)
    with open_workspace() as services:
        conversation = services.dialogue.conversation(limit=limit)
        for request in requests:
            if not as_json:
                show(f"> {request}")
            _show(conversation.ask(request), as_json)


def _show(reply: "Reply", as_json: bool) -> None:
    if as_json:
        write_json([reply.to_json(chosen.language)])
        return
    from assistant.cli.views.reply import show_reply

    show_reply(reply)


def _save(conversation: "Conversation", file: Path) -> None:
    warn(msg("Documents saved to {path}: {count:,}", path=file, count=conversation.save(file, chosen.language)))


def _go_on(conversation: "Conversation", reply: "Reply") -> None:
    if sys.stdin.isatty() and sys.stdout.isatty():
        _talk(conversation)
    elif reply.intent == "save":
        show(tr("Save the results by adding --output FILE."))
    elif reply.question:
        show(tr("Answer by adding --answer 1, or --answer Xと同じ."))


def _talk(conversation: "Conversation") -> None:
    while True:
        try:
            if not (text := input(tr("Go on (Enter to end)> ")).strip()):
                return
            if (reply := conversation.say(text)).intent != "save":
                _show(reply, as_json=False)
            elif name := input(tr("File (.csv, .tsv or .jsonl)> ")).strip():
                _save(conversation, Path(name).expanduser())
        except EOFError:
            return
        except MichigoError as error:
            warn(error.message)
