"""Options that several commands share."""

from typing import Annotated

import typer

Json = Annotated[bool, typer.Option("--json", help="Write JSON Lines to standard output.")]
Files = Annotated[list[str], typer.Argument(metavar="FILE...", help="Files, folders, or - for standard input.")]
Encoding = Annotated[str | None, typer.Option(help="The files' encoding, where detection gets it wrong.")]
Columns = Annotated[
    list[str] | None, typer.Option("--column", help="A text column of a table or JSON file. May be repeated.")
]
AllRows = Annotated[
    bool | None,
    typer.Option(
        "--all-rows/--helpful-rows",
        help="Write a row for every entry, or only those that help search. Default: helpful, but all for mecab and janome.",
        show_default=False,
    ),
]
Fail = Annotated[bool, typer.Option("--fail", help="Exit with status 1 if there are findings.")]
Jobs = Annotated[int | None, typer.Option(min=1, help="Processes to use. Default: one for each core.")]


def format_names() -> list[str]:
    """For shell completion."""
    from assistant.workspace.exchange import FORMATS

    return list(FORMATS)
