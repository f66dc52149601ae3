"""`michigo backup` and `michigo restore`."""

from pathlib import Path
from typing import Annotated

import typer

from assistant.cli.options import Json
from assistant.cli.output import show, warn, write_json
from assistant.cli.state import chosen, open_workspace, tr
from assistant.locale.message import listed, msg


def register(app: typer.Typer) -> None:
    app.command()(backup)
    app.command()(restore)


def backup(
    file: Annotated[
        Path | None, typer.Argument(help="A zip file to write. Default: in the workspace's backups.")
    ] = None,
    dictionary_only: Annotated[bool, typer.Option("--dictionary-only", help="Leave the scanned text out.")] = False,
    as_json: Json = False,
) -> None:
    """Copy the workspace to one file. It is safe while others work."""
    with open_workspace() as services:
        written = services.history.back_up(file, with_collection=not dictionary_only)
        if names := [reference.name for reference in services.references.loaded()]:
            warn(
                msg(
                    "References are not in a backup; keep their files, and add them again where needed: {names}",
                    names=listed(names),
                )
            )
    if as_json:
        write_json([{"file": str(written)}])
    else:
        show(tr("Backed up to {written}", written=written))


def restore(
    file: Annotated[Path, typer.Argument(help="A backup, a database file, or a folder that a restore kept aside.")],
    as_json: Json = False,
) -> None:
    """Bring back a backup. What it replaces is kept aside."""
    from assistant.workspace import history

    aside = history.restore(chosen.workspace, file, warn)
    if as_json:
        write_json([{"file": str(file), "replaced": str(aside) if aside.exists() else None}])
        return
    show(tr("Restored {file}", file=file))
    if aside.exists():
        show(tr("What it replaced is in {aside}", aside=aside))
