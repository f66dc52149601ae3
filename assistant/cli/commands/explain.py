"""`michigo explain`: what a term probably means."""

from typing import Annotated

import typer

from assistant.cli.options import Encoding, Json
from assistant.cli.output import write_json
from assistant.cli.state import chosen, open_workspace
from assistant.locale.message import msg
from assistant.model.errors import MichigoError

_SHOWN_TO_PEOPLE = 5


def register(app: typer.Typer) -> None:
    app.command()(explain)


def explain(
    term: Annotated[str | None, typer.Argument(metavar="[TERM]", help="The term, known or not.")] = None,
    context: Annotated[str, typer.Option(metavar="TEXT", help="Sentences that use the term.")] = "",
    batch: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help='Many terms, each on a line, plain or as {"term": ..., "context": ...}. - is standard input.',
        ),
    ] = None,
    top: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Hypotheses for each term. Default: 5, or all with --json.")
    ] = None,
    encoding: Encoding = None,
    as_json: Json = False,
) -> None:
    """Rank hypotheses about what a term means, with the evidence for each."""
    from dataclasses import replace

    if (term is None) == (batch is None):
        raise MichigoError(msg("give either a term or --batch FILE"))
    asked = [(term or "", "")]
    if batch is not None:
        from assistant.workspace.documents import read_term_list

        asked = list(read_term_list(batch, encoding))
    limit = top or (None if as_json else _SHOWN_TO_PEOPLE)
    with open_workspace() as services:
        for at, (text, own_context) in enumerate(asked):
            explanation = services.explaining.explain(text, own_context or context)
            explanation = replace(explanation, hypotheses=explanation.hypotheses[:limit])
            if as_json:
                write_json([explanation.to_json(chosen.language)])
            else:
                from assistant.cli.views.explanation import show_explanation

                show_explanation(explanation, apart=at > 0)
