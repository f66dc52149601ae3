"""`michigo log` and `michigo undo`."""

from dataclasses import asdict
from typing import Annotated

import typer

from assistant.cli.options import Json
from assistant.cli.output import show, show_table, warn, write_json
from assistant.cli.state import chosen, open_workspace, say, tr
from assistant.locale.message import msg
from assistant.model.records.answer import Answer
from assistant.model.records.labels import action_label, local_time
from assistant.model.records.reasons import shown_subject


def register(app: typer.Typer) -> None:
    app.command()(log)
    app.command()(undo)


def log(limit: Annotated[int, typer.Option(min=1, help="How many to show.")] = 20, as_json: Json = False) -> None:
    """List the latest answers."""
    with open_workspace() as services:
        answers = services.history.latest(limit)
    if as_json:
        write_json(map(asdict, answers))
    elif answers:
        headings = ["#", tr("When"), tr("Who"), tr("What"), tr("Subject")]
        show_table(
            headings, ((a.id, local_time(a.at), a.who, _action(a), shown_subject(a, chosen.language)) for a in answers)
        )
    else:
        show(tr("No answers yet."))


def undo(
    number: Annotated[
        int | None, typer.Argument(min=1, max=2**62, help="From `michigo log`. Default: your latest.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Take back an answer, an import or a batch of inferred entries."""
    with open_workspace() as services:
        undone = services.history.undo(number)
    answer = undone.answer
    if as_json:
        write_json([asdict(answer) | {"undone": True, "kept": undone.kept}])
    else:
        show(
            f"{tr('Undone')}: #{answer.id} {say(action_label(answer.action))} {shown_subject(answer, chosen.language)}"
        )
    if kept := "、".join(undone.kept):
        warn(msg("left as later answers made them: {kept}", kept=kept))


def _action(answer: Answer) -> str:
    return say(action_label(answer.action)) + (tr(" (undone)") if answer.undone else "")
