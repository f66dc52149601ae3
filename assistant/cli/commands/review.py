"""`michigo review` and `michigo demo`: the Textual application."""

from typing import Annotated

import typer

from assistant.cli.options import Columns, Encoding
from assistant.cli.output import show
from assistant.cli.state import chosen, open_workspace, tr
from assistant.locale.message import msg
from assistant.model.errors import MichigoError


def register(app: typer.Typer) -> None:
    app.command()(review)
    app.command()(demo)


def review(
    files: Annotated[
        list[str] | None, typer.Argument(metavar="[FILE...]", help="Files, folders, or - for standard input.")
    ] = None,
    session: Annotated[int | None, typer.Option(metavar="N", help="Resume this session without scanning.")] = None,
    include_tail: Annotated[bool, typer.Option("--all", help="Also ask about terms of little worth.")] = False,
    encoding: Encoding = None,
    columns: Columns = None,
) -> int:
    """Review unknown terms in the terminal. Without files, resume a session or open some."""
    from assistant.tui.launch import run, terminal
    from assistant.workspace.documents import ReadOptions, check_encoding, input_files

    files = files or []
    if files and session is not None:
        raise MichigoError(msg("give either files or --session N"))
    check_encoding(encoding)
    input_files(files)
    with terminal(text_on_stdin="-" in files), open_workspace() as services:
        from assistant.tui.app import MichigoApp

        resumed = None if session is None else services.review.find_session(session)
        options = ReadOptions(encoding, tuple(columns or ()))
        app = MichigoApp(
            services, chosen.language, files=files, options=options, session=resumed, include_tail=include_tail
        )
        status = run(app)
    if app.session:
        command = f"michigo review --session {app.session.id}"
        show(tr("Every answer is saved. To go on: {command}", command=command))
    return status


def demo() -> int:
    """Try the review on a sample collection, in a workspace that is thrown away."""
    from tempfile import TemporaryDirectory

    from assistant.tui.launch import run, terminal
    from assistant.workspace.review import SAMPLE

    with terminal(), TemporaryDirectory(prefix="michigo-demo-") as folder, open_workspace(folder) as services:
        from assistant.tui.app import MichigoApp

        status = run(MichigoApp(services, chosen.language, files=[str(SAMPLE)]))
    show(tr("That was the demo, and its answers were not kept. For your own text: michigo review FILE..."))
    return status
