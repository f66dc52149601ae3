"""`michigo export`: the dictionary in another tool's format."""

import codecs
import sys
from pathlib import Path
from typing import Annotated

import typer

from assistant.cli.options import AllRows, format_names
from assistant.cli.output import show, warn, write_json
from assistant.cli.state import chosen, open_workspace, say, tr
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.text import printable

_FORMATS = "sudachi, mecab, kuromoji, janome, lindera, solr-synonyms, sudachi-synonyms, prh, ms-ime, google-ime, atok, skos, tbx, marc, marcxml, html, csv or jsonl."


def register(app: typer.Typer) -> None:
    app.command()(export)


def export(
    format_name: Annotated[str, typer.Argument(metavar="FORMAT", help=_FORMATS, autocompletion=format_names)],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Default: standard output.")
    ] = None,
    regular_only: Annotated[bool, typer.Option("--regular-only", help="Leave out provisional entries.")] = False,
    rejected: Annotated[bool, typer.Option("--rejected", help="Include rejections (csv and jsonl).")] = False,
    no_split: Annotated[
        bool, typer.Option("--no-split", help="Write every entry as one word. Searches for its parts will miss it.")
    ] = False,
    all_rows: AllRows = None,
    title: Annotated[str | None, typer.Option(help="The heading of the html glossary.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="With -o: report each problem as a JSON line.")] = False,
) -> None:
    """Write regular and confirmed provisional entries for another tool."""
    from assistant.workspace.exchange import grouped_problems

    path = None if str(output) == "-" else output
    if as_json and path is None and format_name != "jsonl":
        raise MichigoError(msg("--json needs -o FILE for the dictionary itself"))
    with open_workspace() as services:
        exported = services.exchange.export(
            format_name,
            path,
            regular_only=regular_only,
            rejected=rejected,
            split=not no_split,
            all_rows=all_rows,
            language=chosen.language,
            title=title,
        )
    if path is None:
        _to_standard_output(exported.content)
    elif as_json:
        write_json({"term": p.term, "omitted": p.omitted, "reason": say(p.message)} for p in exported.problems)
    else:
        show(tr("Entries written to {path}: {written}", path=path, written=exported.written))
    for message in grouped_problems(exported.problems):
        warn(message)
    if exported.dropped:
        warn(exported.dropped)


def _to_standard_output(content: bytes) -> None:
    if sys.stdout.isatty():
        text = content.decode("utf-16" if content.startswith(codecs.BOM_UTF16_LE) else "utf-8-sig")
        print(printable(text.replace("\r\n", "\n")), end="")
    else:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
