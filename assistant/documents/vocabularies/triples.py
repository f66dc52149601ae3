"""The statements of a Turtle, N-Triples or RDF/XML file, one at a time."""

import io
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from assistant.documents.faults import cause_of, fault
from assistant.documents.opening import Input
from assistant.locale.message import msg

IRI, BLANK = "iri", "blank"
_BASE = "http://relative.invalid/"
_STRING = "http://www.w3.org/2001/XMLSchema#string"
_XML = re.compile(r"\s*<(?:[?!]|[\w.-]+(?::[\w.-]+)?\s+[\w:]+\s*=)")
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
# Ontology editors abbreviate namespaces so. Such an entity can neither fetch anything nor multiply.
_OTHER_ENTITY = re.compile(r"""<!ENTITY(?!\s+[\w.-]+\s+["'](?:https?|urn):[^\s"'&%<>]{1,200}["']\s*>)""")
_PLACE = re.compile(r"^Parser error (?:at|between) line .*?: ")


class Triple(NamedTuple):
    subject: str
    property: str
    value: str
    kind: str
    """`@` and a language tag in lower case, a datatype's URI, `IRI`, `BLANK`, or nothing. A blank node starts with `_:`."""


def is_rdf_xml(opening: str) -> bool:
    """Whether the text starts as XML, and not with Turtle's <URI>."""
    return _XML.match(opening) is not None


def triples(file: Input) -> Iterator[Triple]:
    """In the order of the file. Nothing is fetched, and a relative URI stays relative."""
    from pyoxigraph import BlankNode, Literal, RdfFormat, parse

    is_xml = is_rdf_xml(file.opening())
    source = io.BufferedReader(_Encoded(_checked_xml(file) if is_xml else file.chunks()))
    statements: Any = parse(source, RdfFormat.RDF_XML if is_xml else RdfFormat.TURTLE, base_iri=_BASE, lenient=True)
    try:
        for statement in statements:
            subject, value = statement.subject, statement.object
            name = f"_:{subject.value}" if type(subject) is BlankNode else subject.value.removeprefix(_BASE)
            if type(value) is Literal:
                text, kind = value.value, f"@{language}" if (language := value.language) else value.datatype.value
            elif type(value) is BlankNode:
                text, kind = f"_:{value.value}", BLANK
            else:
                text, kind = getattr(value, "value", "").removeprefix(_BASE), IRI
            yield Triple._make((name, statement.predicate.value, text, "" if kind == _STRING else kind))
    except SyntaxError as error:
        cause = cause_of(ValueError(_PLACE.sub("", error.msg)))
        raise fault(file.name, msg("bad RDF ({cause})", cause=cause), error.lineno) from None


def _checked_xml(file: Input) -> Iterator[str]:
    """The RDF parser takes a file that is cut short for a whole one, so the end is checked here."""
    tail, root = "", re.search(r"<([\w.:-]+)[^<>]*?(/?)>", re.sub(r"(?s)<!--.*?-->", "", file.opening()))
    for at, chunk in enumerate(file.chunks()):
        # The text is decoded already, so the encoding that it declares no longer holds.
        text = chunk if at else _DECLARATION.sub("", chunk)
        if _OTHER_ENTITY.search(text) or ("<!ENTITY" in tail[-7:] + text[:7] and at):
            raise fault(
                file.name,
                msg("XML entities are not resolved; write their text in their place and remove the <!ENTITY> lines"),
            )
        tail = (tail + text)[-(1 << 16) :]
        yield text
    if root and not root[2] and f"</{root[1]}" not in tail:
        raise fault(file.name, msg("the XML is cut short: <{name}> is not closed", name=root[1]))


class _Encoded(io.RawIOBase):
    """Text as a stream of UTF-8."""

    def __init__(self, chunks: Iterator[str]) -> None:
        self._chunks, self._rest = chunks, memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not self._rest and (chunk := next(self._chunks, None)) is not None:
            self._rest = memoryview(chunk.rstrip("\x1a").encode())
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        return size
