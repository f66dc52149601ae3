"""SKOS thesauri, written as Turtle."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from urllib.parse import quote

from assistant.documents.opening import Input
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.thesauri.namespaces import NDL, OWN_SCHEME, RDF, SKOS, SKOS_XL
from assistant.exchange.thesauri.network import LinkedConcept, linked_concepts
from assistant.exchange.thesauri.skos_statements import statements_about
from assistant.exchange.writers import Written
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.values import RdfStatement

_PREFIXES = {"skos": SKOS, "skosxl": SKOS_XL, "ndl": NDL}
_SPECIAL = re.compile('["\\\\\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]')
_SHORT_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n"}
_NOT_IN_A_URI = re.compile(r'[\x00-\x20<>"{}|^`\\\x7f-\x9f]')
_LANGUAGE_TAG = re.compile(r"@[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*")


def write(entries: Sequence[Entry]) -> Written:
    """One concept for each entry, and one for each term that is only named in a relation."""
    written = Written(entries=len(entries))
    concepts = linked_concepts(entries, written)
    uris = {concept.uri for concept in concepts}
    schemes, blocks = {OWN_SCHEME: None}, []
    for concept in concepts:
        written.note_guessed_reading(concept.entry)
        statements = list(dict.fromkeys(statements_about(concept, uris, written)))
        schemes |= {
            each.value: None for each in statements if each.property == SKOS + "inScheme" and each.value not in uris
        }
        blocks.append(_block(concept.uri, [*_predicates(statements), *_labels_with_readings(concept, statements)]))
    prefixes = "".join(f"@prefix {name}: <{uri}> .\n" for name, uri in _PREFIXES.items())
    tops = [f"skos:hasTopConcept {_uri(concept.uri)}" for concept in concepts if not concept.broader]
    heads = (_block(uri, ["a skos:ConceptScheme", *(tops if uri == OWN_SCHEME else ())]) for uri in schemes)
    written.content = "\n".join([prefixes, *heads, *blocks]).encode()
    return written


def _block(uri: str, predicates: Iterable[str]) -> str:
    return f"{_uri(uri)} " + " ;\n    ".join(predicates) + " .\n"


def _predicates(statements: Sequence[RdfStatement]) -> Iterator[str]:
    for name, same in groupby(statements, lambda each: each.property):
        yield f"{'a' if name == RDF + 'type' else _name(name)} {', '.join(map(_object, same))}"


def _labels_with_readings(concept: LinkedConcept, statements: Sequence[RdfStatement]) -> Iterator[str]:
    """Plain SKOS cannot say which label a reading belongs to. This is how NDLSH does."""
    readings = dict(concept.entry.label_readings)
    for each in statements:
        if each.property in (SKOS + "altLabel", SKOS + "hiddenLabel") and (reading := readings.pop(each.value, None)):
            parts = f"skosxl:literalForm {_object(each)} ; ndl:transcription {_literal(reading)}@ja-Kana"
            yield f"skosxl:{each.property.removeprefix(SKOS)} [ a skosxl:Label ; {parts} ]"


def _object(statement: RdfStatement) -> str:
    if statement.kind == "iri":
        return _name(statement.value)
    if statement.kind.startswith("@"):
        return _literal(statement.value) + (statement.kind if _LANGUAGE_TAG.fullmatch(statement.kind) else "@und")
    return _literal(statement.value) + (f"^^{_name(statement.kind)}" if statement.kind else "")


def _name(uri: str) -> str:
    for prefix, space in _PREFIXES.items():
        if uri.startswith(space) and re.fullmatch("[A-Za-z][A-Za-z0-9]*", uri[len(space) :]):
            return f"{prefix}:{uri[len(space) :]}"
    return _uri(uri)


def _uri(uri: str) -> str:
    return f"<{_NOT_IN_A_URI.sub(lambda found: quote(found[0], safe=''), uri)}>"


def _literal(text: str) -> str:
    return '"' + _SPECIAL.sub(lambda found: _SHORT_ESCAPES.get(found[0]) or f"\\u{ord(found[0]):04X}", text) + '"'


def as_rdf_xml(turtle: bytes) -> bytes:
    """The same statements in the other syntax, which cannot name every property that Turtle can."""
    from pyoxigraph import RdfFormat, parse, serialize

    from assistant.documents.safe_xml import parse_xml
    from assistant.exchange.thesauri.xml_text import without_forbidden

    content = serialize(parse(turtle, RdfFormat.TURTLE, lenient=True), format=RdfFormat.RDF_XML, prefixes=_PREFIXES)
    text = without_forbidden((content or b"").decode()).replace("\r", "&#13;")
    try:
        parse_xml(text, "")
    except MichigoError:
        raise MichigoError(msg("RDF/XML cannot name a property that was imported; export to a .ttl file")) from None
    return text.encode()


def read(file: Input, loaded: LoadedDictionary) -> None:
    """SKOS, SKOS-XL and OWL, as Turtle, N-Triples or RDF/XML."""
    from assistant.exchange.thesauri.skos_import import load_skos

    load_skos(file, loaded)
