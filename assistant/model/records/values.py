"""The values of a record that are more than a word."""

from typing import Literal, NamedTuple, TypeAlias

ValueSource: TypeAlias = Literal["text", "reference", "background", "model", "user", "structure", "import"]
"""The user's text, a reference vocabulary, the shipped glossary, a language model, a person, the term's own parts, a file."""
LinkRelation: TypeAlias = Literal["same", "close", "broader", "narrower", "related"]


class Citation(NamedTuple):
    """Quoted words, with the user's own id of the record that they stand in, and its file or other source."""

    text: str
    doc: str = ""
    source: str = ""


class Notation(NamedTuple):
    """A class number."""

    code: str
    scheme: str = "NDC"


class HeadingLink(NamedTuple):
    """A heading of another vocabulary. `relation` says what the heading is to the record."""

    id: str
    relation: LinkRelation = "same"
    label: str = ""
    vocabulary: str = ""


class Translation(NamedTuple):
    """A label in a language other than Japanese and English."""

    text: str
    language: str


class RdfStatement(NamedTuple):
    """What an imported concept says beyond the fields of a record, kept so that an export says it again."""

    property: str
    value: str
    kind: str = ""
    """`@` and a language tag, a datatype's URI, `iri`, or nothing."""


class Provenance(NamedTuple):
    """Where one value of a field came from, and who approved it. `who` is empty until a person has."""

    field: str
    value: str
    source: ValueSource
    who: str = ""
