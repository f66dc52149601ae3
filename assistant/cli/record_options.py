"""The options that give a record's fields, which several `dict` commands share."""

from collections.abc import Callable
from functools import wraps
from inspect import Signature, signature
from typing import Annotated, Any

import typer

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import PartOfSpeech
from assistant.model.records.fields import several
from assistant.model.records.typed import typed_link, typed_notation
from assistant.model.records.values import Citation

_Command = Callable[..., None]
TermArgument = Annotated[str, typer.Argument(metavar="TERM")]
TermsArgument = Annotated[list[str], typer.Argument(metavar="TERM...")]
Label = Annotated[
    str | None, typer.Argument(metavar="[LABEL]", help="One of its other labels. Default: TERM, if that is one.")
]
Sense = Annotated[int | None, typer.Option(min=1, help="Which sense, where the term has several.")]
Why = Annotated[str, typer.Option(help="A reason, kept in the history.")]

_LISTS = {
    "broader": typer.Option(help="What it is a kind of. Repeat it, or separate several with 、."),
    "narrower": typer.Option(help="A kind of it. May be repeated."),
    "related": typer.Option(help="A term to see also. May be repeated."),
    "synonyms": typer.Option("--synonym", help="May be repeated. If it is an entry, the two are merged."),
    "spellings": typer.Option("--spelling", help="Another way to write it. May be repeated."),
    "abbreviations": typer.Option("--abbreviation", help="May be repeated."),
    "english": typer.Option(help="Its name in English. May be repeated."),
    "one_way": typer.Option(help="A word that finds the term, but is not found by it. May be repeated."),
    "notations": typer.Option("--ndc", "--notation", help="A class number: 014.7, or NDLC:UL655. May be repeated."),
    "links": typer.Option("--link", help="The URI of an outside heading, or close=URI. May be repeated."),
}
LIST_OPTIONS: dict[str, Any] = {field: Annotated[list[str] | None, option] for field, option in _LISTS.items()}
FIELD_OPTIONS: dict[str, Any] = {
    "reading": Annotated[str | None, typer.Option(help="In kana, with spaces between words if you like.")],
    "word_class": Annotated[
        str | None, typer.Option("--class", help=f"One of: {', '.join(CLASSES)}.", autocompletion=lambda: [*CLASSES])
    ],
    **LIST_OPTIONS,
    "definition": Annotated[str | None, typer.Option(help="Its meaning in your own words.")],
    "scope_note": Annotated[str | None, typer.Option(help="When to use the term, and when not.")],
    "example": Annotated[str | None, typer.Option(help="A sentence that uses it.")],
    "source": Annotated[str | None, typer.Option(help="Where the definition, scope note or example is quoted from.")],
    "part_of_speech": Annotated[PartOfSpeech | None, typer.Option("--pos", help="The kind of noun.")],
}


def taking(options: dict[str, Any]) -> Callable[[_Command], _Command]:
    """Give a command these options in place of its parameter `fields`, which receives the values that were given."""

    def decorate(command: _Command) -> _Command:
        @wraps(command)
        def with_options(**arguments: Any) -> None:
            given = {name: arguments.pop(name) for name in options}
            command(**arguments, fields=_given_fields(**given))

        own = list(signature(command).parameters.values())
        at = [parameter.name for parameter in own].index("fields")
        own[at : at + 1] = (own[at].replace(name=name, annotation=kind, default=None) for name, kind in options.items())
        # Typer reads both.
        with_options.__signature__ = Signature(own)  # type: ignore[attr-defined]
        with_options.__annotations__ = {parameter.name: parameter.annotation for parameter in own}
        return with_options

    return decorate


def _given_fields(source: str | None = None, **options: Any) -> dict[str, Any]:
    """The options that were given, as the values of the fields of the same names."""
    values = {name: value for name, value in options.items() if value not in (None, [], ())}
    if "notations" in values:
        values["notations"] = [typed_notation(code) for text in values["notations"] for code in several(text)]
    if "links" in values:
        values["links"] = [typed_link(text) for text in values["links"]]
    return values | _cited(values, source) if source else values


def _cited(values: dict[str, Any], source: str) -> dict[str, Citation]:
    fields = {"definition": "definition_source", "scope_note": "scope_note", "example": "example"}
    if not (cited := {to: Citation(values[name], source=source) for name, to in fields.items() if values.get(name)}):
        raise MichigoError(msg("--source goes with --definition, --scope-note or --example"))
    return cited
