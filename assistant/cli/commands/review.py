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
    from assistant.documents.encodings import codec_named
    from assistant.documents.folders import list_files
    from assistant.documents.loading import ReadOptions
    from assistant.review.sessions import find_session
    from assistant.tui.launch import run, terminal

    files = files or []
    if files and session is not None:
        raise MichigoError(msg("give either files or --session N"))
    if encoding:
        codec_named(encoding)
    list_files(files, lambda warning: None)
    with terminal(text_on_stdin="-" in files), open_workspace() as services:
        from assistant.tui.app import MichigoApp

        resumed = None if session is None else find_session(services, session)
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
    from contextlib import closing
    from tempfile import TemporaryDirectory

    from assistant.knowledge.files import SESSIONS
    from assistant.tui.launch import run, terminal
    from assistant.workspace.services import Services

    with terminal(), TemporaryDirectory(prefix="michigo-demo-") as folder, closing(Services(folder)) as services:
        from assistant.tui.app import MichigoApp

        status = run(MichigoApp(services, chosen.language, files=[str(SESSIONS / "sample")]))
    show(tr("That was the demo, and its answers were not kept. For your own text: michigo review FILE..."))
    return status
