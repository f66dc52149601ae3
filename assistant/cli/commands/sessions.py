"""`michigo session`: list, save and replay. `michigo review --session` resumes one."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from assistant.cli.entry_view import show_entries, warn_of_conflicts
from assistant.cli.options import Json
from assistant.cli.output import show, show_table, write_json
from assistant.cli.state import open_workspace, tr
from assistant.model.answer import ENTRY
from assistant.model.entry import Entry
from assistant.model.labels import local_time

group = typer.Typer(help="List, save and replay review sessions.")


def register(app: typer.Typer) -> None:
    app.add_typer(group, name="session")


@group.command("list")
def list_all(as_json: Json = False) -> None:
    """List sessions, the latest first. Resume one with `michigo review --session N`."""
    from assistant.review.sessions import list_sessions

    with open_workspace() as resources:
        sessions = list_sessions(resources)
    if as_json:
        write_json(map(asdict, sessions))
    elif sessions:
        headings = ["#", tr("Last active", "最終利用"), tr("Answers", "回答数"), tr("Files", "ファイル")]
        show_table(headings, ((s.id, local_time(s.last_active), s.answers, "\n".join(s.sources)) for s in sessions))
    else:
        show(tr("No sessions yet.", "セッションはまだありません。"))


@group.command()
def save(
    file: Path,
    session: Annotated[int | None, typer.Option(metavar="N", help="Which session. Default: the latest.")] = None,
    as_json: Json = False,
) -> None:
    """Write a session's answers to a file."""
    from assistant.review.sessions import find_session, save_session

    with open_workspace() as resources:
        count = save_session(resources, find_session(resources, session), file)
    if as_json:
        write_json([{"file": str(file), "answers": count}])
    else:
        show(tr(f"Saved {count} answers to {file}.", f"{count} 件の回答を {file} に保存しました。"))


@group.command()
def replay(file: Path, as_json: Json = False) -> None:
    """Give a saved session's answers in this workspace."""
    from assistant.review.sessions import replay_session

    with open_workspace() as resources:
        changes = replay_session(resources, file)
    entries = [Entry.from_json(change.after) for change in changes if change.kind == ENTRY and change.after]
    if entries:
        show_entries(entries, as_json)
    if not as_json:
        show(tr(f"Replayed {file}: {len(changes)} changes.", f"{file} を再生しました（変更 {len(changes)} 件）。"))
    warn_of_conflicts(entries)
