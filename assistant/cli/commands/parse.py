"""`michigo parse`: phrases, dependencies and predicates."""

import sys
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import Columns, Encoding, Files, Jobs, Json
from assistant.cli.output import progress_bar, warn
from assistant.cli.state import chosen, open_workspace
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.progress import no_progress

if TYPE_CHECKING:
    from assistant.workspace.parsing import Render

_MOST_PARSES = 1000
_WIDEST = 1_000_000


class ParseFormat(StrEnum):
    tree = "tree"
    cabocha = "cabocha"
    conllu = "conllu"


def register(app: typer.Typer) -> None:
    app.command()(parse)


def parse(
    files: Files,
    readings: Annotated[
        int, typer.Option(min=1, max=_MOST_PARSES, metavar="N", help="Give the N best readings of each sentence.")
    ] = 1,
    output_format: Annotated[
        ParseFormat | None,
        typer.Option(
            "--format",
            help="A drawn tree (the default), CaboCha's lattice format, or conllu to read and write CoNLL-U.",
        ),
    ] = None,
    no_valency: Annotated[bool, typer.Option("--no-valency", help="Parse without the predicates' frames.")] = False,
    no_discourse: Annotated[
        bool, typer.Option("--no-discourse", help="Parse each sentence without evidence from the others.")
    ] = False,
    window: Annotated[
        int | None,
        typer.Option(
            min=0, max=_WIDEST, metavar="N", help="Take evidence from N sentences on either side. Default: 300."
        ),
    ] = None,
    jobs: Jobs = None,
    encoding: Encoding = None,
    columns: Columns = None,
    as_json: Json = False,
) -> None:
    """Parse sentences into phrases and dependencies, using your dictionary and the other sentences.

    A .conllu file is another parser's output, in any language: its prepositional phrases are attached anew.
    """
    from assistant.cli.views.treebank import write_treebanks
    from assistant.workspace.documents import ReadOptions, read_documents

    is_treebank = _are_treebanks(files, output_format)
    render = _renderer(output_format, as_json, readings)
    with open_workspace() as services:
        parsing = services.parsing
        options = parsing.options(nbest=readings, valency=not no_valency, discourse=not no_discourse, window=window)
        if is_treebank:
            write_treebanks(parsing.revise_treebanks(files, encoding, options), as_json)
            return
        documents = read_documents(files, ReadOptions(encoding, tuple(columns or ())), warn)
        codec = "utf-8" if as_json or output_format is ParseFormat.cabocha else sys.stdout.encoding
        with progress_bar() as bar:
            # A bar would be torn by the sentences that scroll past it.
            progress = no_progress if sys.stdout.isatty() else bar
            for text in parsing.render(
                documents, options, render, language=chosen.language, jobs=jobs, progress=progress
            ):
                sys.stdout.buffer.write(text.encode(codec, "backslashreplace") + b"\n")


def _renderer(output_format: ParseFormat | None, as_json: bool, n_best: int) -> "Render":
    from assistant.cli.views import parse_formats
    from assistant.cli.views.parse import as_tree

    if as_json and output_format in (ParseFormat.tree, ParseFormat.cabocha):
        raise MichigoError(msg("--json and --format cannot be combined"))
    if output_format is not ParseFormat.cabocha:
        return parse_formats.as_json if as_json else as_tree
    if n_best > 1:
        raise MichigoError(msg("CaboCha's format holds one parse; use --json or the tree for more"))
    return parse_formats.as_lattice


def _are_treebanks(files: list[str], output_format: ParseFormat | None) -> bool:
    from assistant.workspace.documents import is_conllu

    treebanks = [path for path in files if is_conllu(path)]
    if output_format is ParseFormat.conllu or not treebanks:
        return output_format is ParseFormat.conllu
    if output_format or len(treebanks) < len(files):
        raise MichigoError(
            msg(
                "{path}: CoNLL-U is written back as CoNLL-U; parse it without other files or formats",
                path=treebanks[0],
            ),
        )
    return True
