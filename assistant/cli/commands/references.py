"""`michigo reference`, `match` and `headings`: vocabularies to match against."""

from typing import Annotated

import typer

from assistant.cli.options import Columns, Encoding, Files, Json
from assistant.cli.output import progress_bar, warn, write_json
from assistant.cli.state import chosen, open_workspace
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.identifier import json_id

group = typer.Typer(help="Load, list and remove read-only vocabularies to match terms against.")

_Only = Annotated[str | None, typer.Option("--reference", metavar="NAME", help="Use only this reference.")]
_SHOWN_TO_PEOPLE, _WRITTEN_AS_JSON = 8, 15


def register(app: typer.Typer) -> None:
    app.command()(match)
    app.command()(headings)
    app.add_typer(group, name="reference")


@group.command()
def add(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="NDLSH, SKOS, OWL, MARC 21 authority records, TBX, CSV or Excel.")
    ],
    name: Annotated[str | None, typer.Option(help="What to call it. It replaces a reference of that name.")] = None,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Load a vocabulary, or a newer edition of one, without making entries."""
    from assistant.cli.views.references import show_added

    with open_workspace() as services, progress_bar() as progress:
        change = services.references.add(file, name=name, encoding=encoding, progress=progress, warn=warn)
    if as_json:
        write_json([change.to_json()])
    else:
        show_added(change)


@group.command("list")
def list_all(as_json: Json = False) -> None:
    """List the references."""
    from assistant.cli.views.references import show_references

    with open_workspace() as services:
        references = services.references.loaded()
    if as_json:
        write_json(reference.to_json() for reference in references)
    else:
        show_references(references)


@group.command()
def remove(
    name: Annotated[str, typer.Argument(help="As `michigo reference list` shows it.")], as_json: Json = False
) -> None:
    """Remove a reference. Entries keep their links to it."""
    from assistant.cli.views.references import show_removed

    with open_workspace() as services:
        change = services.references.remove(name)
    if as_json:
        write_json([change.to_json()])
    else:
        show_removed(change)


def match(
    term: Annotated[str | None, typer.Argument(metavar="[TERM]", help="The term, known or not.")] = None,
    batch: Annotated[
        str | None,
        typer.Option(
            metavar="FILE", help='Many terms, each on a line, plain or as {"term": ...}. - is standard input.'
        ),
    ] = None,
    top: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Headings for each term. Default: 8, or 15 with --json.")
    ] = None,
    reference: _Only = None,
    lacking: Annotated[bool, typer.Option("--lacking", help="Leave out the terms that are labels already.")] = False,
    link: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Link the term to its Nth heading, and take over that heading's values."),
    ] = None,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Rank the headings of the references that are the same as a term, broader, narrower or related."""
    from assistant.workspace.documents import read_term_list

    if (term is None) == (batch is None):
        raise MichigoError(msg("give either a term or --batch FILE"))
    limit = top or (_WRITTEN_AS_JSON if as_json else _SHOWN_TO_PEOPLE)
    if link:
        _link(term, link, limit, reference, as_json)
        return
    terms = [term or ""] if batch is None else [text for text, _ in read_term_list(batch, encoding)]
    _list_matches(terms, limit, reference, lacking, as_json)


def _list_matches(terms: list[str], limit: int, reference: str | None, lacking: bool, as_json: bool) -> None:
    from assistant.cli.views.references import show_matches

    with open_workspace() as services:
        references = services.references
        references.require_any()
        for term in (term for term in terms if not lacking or references.lacks(term, reference)):
            matches = references.match(term, limit=limit, reference=reference)
            if as_json:
                write_json([{"term": term, "matches": [each.to_json(chosen.language) for each in matches]}])
            else:
                show_matches(term, matches, named=len(references.loaded()) > 1)


def _link(term: str | None, number: int, limit: int, reference: str | None, as_json: bool) -> None:
    from assistant.cli.views.references import show_linked

    if term is None:
        raise MichigoError(msg("--link takes one term, not --batch"))
    with open_workspace() as services:
        services.references.require_any()
        matches = services.references.match(term, limit=max(number, limit), reference=reference)
        if number > len(matches):
            raise MichigoError(msg("{term} has no match {number}", term=term, number=number))
        entry = services.references.link(term, matches[number - 1])
    if as_json:
        write_json([entry.to_json()])
    else:
        show_linked(entry, matches[number - 1])


def headings(
    files: Files,
    top: Annotated[int, typer.Option(min=1, metavar="N", help="Headings for each document.")] = 10,
    reference: _Only = None,
    encoding: Encoding = None,
    columns: Columns = None,
    as_json: Json = False,
) -> None:
    """List the headings that each document's terms lead to."""
    from assistant.cli.views.references import show_suggested
    from assistant.workspace.documents import ReadOptions, read_documents

    documents = read_documents(files, ReadOptions(encoding, tuple(columns or ())), warn)
    with open_workspace() as services:
        for document, suggested in services.references.suggest(documents, limit=top, reference=reference):
            if as_json:
                write_json([{"doc": json_id(document.id), "headings": [each.to_json() for each in suggested]}])
            else:
                show_suggested(document, suggested, named=len(services.references.loaded()) > 1)
