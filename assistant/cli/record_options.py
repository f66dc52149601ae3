"""The options that give a record's fields, which several `dict` commands share."""

from typing import Annotated, Any

import typer

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import PartOfSpeech
from assistant.model.records.fields import several
from assistant.model.records.typed import typed_link, typed_notation
from assistant.model.records.values import Citation

TermArgument = Annotated[str, typer.Argument(metavar="TERM")]
TermsArgument = Annotated[list[str], typer.Argument(metavar="TERM...")]
Label = Annotated[
    str | None, typer.Argument(metavar="[LABEL]", help="One of its other labels. Default: TERM, if that is one.")
]
Reading = Annotated[str | None, typer.Option(help="In kana, with spaces between words if you like.")]
WordClass = Annotated[
    str | None, typer.Option("--class", help=f"One of: {', '.join(CLASSES)}.", autocompletion=lambda: [*CLASSES])
]
Broader = Annotated[
    list[str] | None, typer.Option(help="What it is a kind of. Repeat it, or separate several with 、.")
]
Narrower = Annotated[list[str] | None, typer.Option(help="A kind of it. May be repeated.")]
Related = Annotated[list[str] | None, typer.Option(help="A term to see also. May be repeated.")]
Abbreviations = Annotated[list[str] | None, typer.Option("--abbreviation", help="May be repeated.")]
English = Annotated[list[str] | None, typer.Option(help="Its name in English. May be repeated.")]
OneWay = Annotated[
    list[str] | None, typer.Option(help="A word that finds the term, but is not found by it. May be repeated.")
]
Notations = Annotated[
    list[str] | None, typer.Option("--ndc", "--notation", help="A class number: 014.7, or NDLC:UL655. May be repeated.")
]
Links = Annotated[
    list[str] | None, typer.Option("--link", help="The URI of an outside heading, or close=URI. May be repeated.")
]
ScopeNote = Annotated[str | None, typer.Option(help="When to use the term, and when not.")]
Example = Annotated[str | None, typer.Option(help="A sentence that uses it.")]
Source = Annotated[str | None, typer.Option(help="Where the definition, scope note or example is quoted from.")]
Synonyms = Annotated[
    list[str] | None, typer.Option("--synonym", help="May be repeated. If it is an entry, the two are merged.")
]
Spellings = Annotated[list[str] | None, typer.Option("--spelling", help="Another way to write it. May be repeated.")]
Definition = Annotated[str | None, typer.Option(help="Its meaning in your own words.")]
Pos = Annotated[PartOfSpeech | None, typer.Option("--pos", help="The kind of noun.")]
Sense = Annotated[int | None, typer.Option(min=1, help="Which sense, where the term has several.")]
Why = Annotated[str, typer.Option(help="A reason, kept in the history.")]


def given_fields(source: str | None = None, **options: Any) -> dict[str, Any]:
    """The options that were given, as the values of the fields of the same names."""
    values = {name: value for name, value in options.items() if value is not None}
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
