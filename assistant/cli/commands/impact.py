"""`michigo impact`: what the dictionary would do to search on the user's own text."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from assistant.cli.options import AllRows, Columns, Encoding, Fail, Json
from assistant.cli.output import progress_bar, warn, write_json
from assistant.cli.state import open_workspace
from assistant.locale.message import msg
from assistant.model.errors import MichigoError

if TYPE_CHECKING:
    from assistant.workspace.engines import Impact, SearchImpact, SearchTrial

_Paths = list[str] | None


def register(app: typer.Typer) -> None:
    app.command()(impact)


def impact(
    files: Annotated[
        _Paths, typer.Argument(metavar="[FILE...]", help="The text to search. Default: all that has been scanned.")
    ] = None,
    queries: Annotated[
        _Paths,
        typer.Option(
            metavar="LOG", help="A query log: plain, CSV, Solr or Elasticsearch. Default: queries drawn from the text."
        ),
    ] = None,
    engine: Annotated[
        Literal["kuromoji", "sudachi", "mecab", "lindera"] | None,
        typer.Option(help="The tokenizer. Default: that of the given files, or kuromoji."),
    ] = None,
    match: Annotated[
        Literal["phrase", "all"], typer.Option(help="Search for the query as a phrase, or for all of its words.")
    ] = "phrase",
    deployed: Annotated[
        _Paths,
        typer.Option(
            metavar="FILE", help="The user dictionary or synonyms in use now, to compare with. May be repeated."
        ),
    ] = None,
    tried: Annotated[
        _Paths,
        typer.Option(
            "--try",
            metavar="FILE",
            help="A user dictionary or synonyms to try in place of the export. May be repeated.",
        ),
    ] = None,
    propose: Annotated[
        bool, typer.Option("--propose", help="Put the proposals for queries without hits into the review queue.")
    ] = False,
    fail: Fail = False,
    words: Annotated[
        bool, typer.Option("--words", help="Show instead how each entry changes Sudachi's words.")
    ] = False,
    all_rows: AllRows = None,
    regular_only: Annotated[bool, typer.Option("--regular-only", help="Leave out provisional entries.")] = False,
    limit: Annotated[int, typer.Option(min=1, help="The most entries to show under each heading.")] = 30,
    encoding: Encoding = None,
    columns: Columns = None,
    as_json: Json = False,
) -> None:
    """Show which searches of your text gain and lose documents with the exported files."""
    from assistant.workspace.documents import ReadOptions, read_documents
    from assistant.workspace.engines import SearchTrial

    trial = SearchTrial(engine, queries or (), deployed or (), tried or (), match, regular_only, all_rows)
    _check_options(trial, propose, words)
    with open_workspace() as services, progress_bar() as progress:
        engines, options = services.engines, ReadOptions(encoding, tuple(columns or ()))
        documents = list(read_documents(files, options, warn)) if files else engines.scanned_documents()
        searched = engines.search_impact(documents, trial, progress, warn)
        # Scripts that name no option of search get a row for each entry.
        by_entry = trial.is_default and (words or as_json)
        changed = engines.word_impact(documents, regular_only=regular_only, progress=progress) if by_entry else None
        if propose:
            warn(msg("terms put first in the review queue: {count}", count=engines.propose(searched)))
    _report(searched, changed, as_json, limit, with_changes=bool(deployed))
    if fail and searched.losing:
        raise typer.Exit(1)


def _check_options(trial: "SearchTrial", propose: bool, words: bool) -> None:
    if propose and not trial.logs:
        raise MichigoError(msg("--propose needs a log; name one with --queries"))
    if words and not trial.is_default:
        raise MichigoError(msg("--words cannot be combined with --queries, --engine, --deployed or --try"))


def _report(searched: "SearchImpact", changed: "Impact | None", as_json: bool, limit: int, with_changes: bool) -> None:
    from assistant.cli.views.search_impact import entry_rows, search_rows, show_search
    from assistant.cli.views.word_impact import show_words
    from assistant.workspace.exchange import grouped_problems

    if as_json:
        write_json(entry_rows(changed, searched) if changed else search_rows(searched))
    elif changed:
        show_words(changed, limit)
    else:
        show_search(searched, limit, with_changes=with_changes)
    for message in grouped_problems(changed.left_out if changed else ()):
        warn(message)
