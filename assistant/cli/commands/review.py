"""`michigo review` and `michigo demo`: the Textual application."""

from typing import Annotated

import typer

from assistant.cli.options import Columns, Encoding
from assistant.cli.output import show
from assistant.cli.state import chosen, open_workspace, tr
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
    from assistant.review.sessions import find_session
    from assistant.sources.encodings import codec_named
    from assistant.sources.folders import list_files
    from assistant.sources.reading import ReadOptions
    from assistant.tui.launch import run, terminal

    files = files or []
    if files and session is not None:
        raise MichigoError(
            "give either files or --session N", "ファイルか --session N のどちらか一方を指定してください"
        )
    if encoding:
        codec_named(encoding)
    list_files(files, lambda warning: None)
    with terminal(text_on_stdin="-" in files), open_workspace() as resources:
        from assistant.tui.app import MichigoApp

        resumed = None if session is None else find_session(resources, session)
        options = ReadOptions(encoding, tuple(columns or ()))
        app = MichigoApp(
            resources, chosen.language, files=files, options=options, session=resumed, include_tail=include_tail
        )
        status = run(app)
    if app.session:
        command = f"michigo review --session {app.session.id}"
        show(tr(f"Every answer is saved. To go on: {command}", f"回答はすべて保存済みです。再開するには: {command}"))
    return status


def demo() -> int:
    """Try the review on a sample collection, in a workspace that is thrown away."""
    from contextlib import closing
    from tempfile import TemporaryDirectory

    from assistant.knowledge.files import SESSIONS
    from assistant.review.resources import Resources
    from assistant.tui.launch import run, terminal

    with terminal(), TemporaryDirectory(prefix="michigo-demo-") as folder, closing(Resources(folder)) as resources:
        from assistant.tui.app import MichigoApp

        status = run(MichigoApp(resources, chosen.language, files=[str(SESSIONS / "sample")]))
    show(
        tr(
            "That was the demo, and its answers were not kept. For your own text: michigo review FILE...",
            "デモの回答は保存されません。お手元の文章で試すには: michigo review ファイル...",
        )
    )
    return status
