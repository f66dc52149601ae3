"""`michigo parse`: phrases, dependencies and predicates."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

from assistant.cli.options import Columns, Encoding, Files, Jobs, Json
from assistant.cli.output import progress_bar, warn
from assistant.cli.state import chosen, open_workspace
from assistant.model.errors import MichigoError
from assistant.model.progress import no_progress

_MOST_READINGS = 1000


class Format(StrEnum):
    tree = "tree"
    cabocha = "cabocha"


def register(app: typer.Typer) -> None:
    app.command()(parse)


def parse(
    files: Files,
    readings: Annotated[
        int, typer.Option(min=1, max=_MOST_READINGS, metavar="N", help="Give the N best readings of each sentence.")
    ] = 1,
    output_format: Annotated[
        Format | None, typer.Option("--format", help="A drawn tree (the default), or CaboCha's lattice format.")
    ] = None,
    no_valency: Annotated[bool, typer.Option("--no-valency", help="Parse without the predicates' frames.")] = False,
    no_discourse: Annotated[
        bool, typer.Option("--no-discourse", help="Parse each sentence without evidence from the others.")
    ] = False,
    jobs: Jobs = None,
    encoding: Encoding = None,
    columns: Columns = None,
    as_json: Json = False,
) -> None:
    """Parse sentences into phrases and dependencies, using your dictionary."""
    from assistant.cli import parse_formats, parse_view
    from assistant.review.parsing import ParseOptions, render_documents
    from assistant.sources.reading import ReadOptions, read_documents

    if as_json and output_format:
        raise MichigoError("--json and --format cannot be combined", "--json と --format は同時に指定できません")
    is_lattice = output_format is Format.cabocha
    if is_lattice and readings > 1:
        raise MichigoError(
            "CaboCha's format holds one reading; use --json or the tree for more",
            "CaboCha 形式で出力できる解釈は 1 つだけです。複数の解釈には --json か木構造表示を使ってください",
        )
    render = parse_formats.as_json if as_json else parse_formats.as_lattice if is_lattice else parse_view.as_tree
    with open_workspace() as resources:
        lexicon = resources.lexicon()
    documents = read_documents(files, ReadOptions(encoding, tuple(columns or ())), warn)
    options = ParseOptions(readings, not no_valency, not no_discourse)
    encoding = "utf-8" if as_json or is_lattice else sys.stdout.encoding
    with progress_bar() as bar:
        # A bar would be torn by the sentences that scroll past it.
        progress = no_progress if sys.stdout.isatty() else bar
        for text in render_documents(
            documents, lexicon, options, render, language=chosen.language, jobs=jobs, progress=progress
        ):
            sys.stdout.buffer.write(text.encode(encoding, "backslashreplace") + b"\n")
