"""`michigo segment`: the words of a text, and the other ways to read it."""

import re
from typing import Annotated

import typer

from assistant.cli.options import Json
from assistant.cli.output import warn, write_json
from assistant.cli.state import open_workspace
from assistant.locale.message import msg
from assistant.model.errors import MichigoError


def register(app: typer.Typer) -> None:
    app.command()(segment)


def segment(
    text: Annotated[str, typer.Argument(metavar="TEXT", help="A sentence or a few.")],
    alternatives: Annotated[
        int, typer.Option(min=1, metavar="N", help="Give the N best readings of each stretch.")
    ] = 4,
    answer: Annotated[
        str | None,
        typer.Option(metavar="WORD/WORD", help="Say how a part of the text divides. It holds from now on."),
    ] = None,
    forget: Annotated[bool, typer.Option("--forget", help="Forget the answers that apply to the text.")] = False,
    as_json: Json = False,
) -> None:
    """Divide a text into words, and rank the other ways to read it."""
    from assistant.cli.views.segment import as_row, show_sentence

    if not text.strip():
        raise MichigoError(msg("give some text to divide"))
    if forget and answer is not None:
        raise MichigoError(msg("--answer and --forget cannot be combined"))
    with open_workspace() as services:
        segmenter = services.parsing.segmenter
        if answer is not None:
            segmenter.divide(text, re.split("[/／]", answer))
        if forget and segmenter.forget(text) is None:
            warn(msg("no answer applies to this text"))
        sentences = segmenter.segment(text, alternatives)
    if as_json:
        write_json(map(as_row, sentences))
    else:
        for sentence in sentences:
            show_sentence(sentence)
