"""`michigo session`: list, save and replay. `michigo review --session` resumes one."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from assistant.cli.options import Json
from assistant.cli.output import show, show_table, write_json
from assistant.cli.state import open_workspace, tr
from assistant.cli.views.entry import show_entries, warn_of_conflicts
from assistant.model.records.answer import ENTRY
from assistant.model.records.entry import Entry
from assistant.model.records.labels import local_time

group = typer.Typer(help="List, save and replay review sessions.")


def register(app: typer.Typer) -> None:
    app.add_typer(group, name="session")


@group.command("list")
def list_all(as_json: Json = False) -> None:
    """List sessions, the latest first. Resume one with `michigo review --session N`."""
    with open_workspace() as services:
        sessions = services.review.sessions()
    if as_json:
        write_json(map(asdict, sessions))
    elif sessions:
        headings = ["#", tr("Last active"), tr("Answers"), tr("Files")]
        show_table(headings, ((s.id, local_time(s.last_active), s.answers, "\n".join(s.sources)) for s in sessions))
    else:
        show(tr("No sessions yet."))


@group.command()
def save(
    file: Path,
    session: Annotated[int | None, typer.Option(metavar="N", help="Which session. Default: the latest.")] = None,
    as_json: Json = False,
) -> None:
    """Write a session's answers to a file."""
    with open_workspace() as services:
        count = services.review.save_session(services.review.find_session(session), file)
    if as_json:
        write_json([{"file": str(file), "answers": count}])
    else:
        show(tr("Saved {count} answers to {file}.", count=count, file=file))


@group.command()
def replay(file: Path, as_json: Json = False) -> None:
    """Give a saved session's answers in this workspace."""
    with open_workspace() as services:
        changes = services.review.replay_session(file)
    entries = [Entry.from_json(change.after) for change in changes if change.kind == ENTRY and change.after]
    if entries:
        show_entries(entries, as_json)
    if not as_json:
        show(tr("Replayed {file}: {count} changes.", file=file, count=len(changes)))
    warn_of_conflicts(entries)
