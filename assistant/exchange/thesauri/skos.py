"""SKOS thesauri, written as Turtle."""

import re
from collections.abc import Sequence
from urllib.parse import quote

from assistant.documents.opening import Input
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.thesauri.namespaces import NOT_AN_ENTRY, SKOS
from assistant.exchange.writers import Written, known_reading
from assistant.model.records.entry import Entry
from assistant.model.text import fold

_SCHEME = "<urn:michigo:terms>"
_SPECIAL = re.compile('["\\\\\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]')
_SHORT_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n"}


def write(entries: Sequence[Entry]) -> Written:
    written = Written(entries=len(entries))
    named = {key: entry for entry in reversed(entries) for key in entry.keys}
    named |= {fold(entry.term): entry for entry in reversed(entries)}
    outside: dict[str, None] = {}
    blocks = [f"@prefix skos: <{SKOS}> .\n", f"{_SCHEME} a skos:ConceptScheme .\n"]
    for entry in entries:
        written.note_guessed_reading(entry)
        uri, statements = _uri(entry.term, entry.sense), _labels(entry)
        if entry.definition:
            statements.append(f"definition {_literal(entry.definition)}")
        if entry.broader:
            parent = named.get(fold(entry.broader), entry)
            if parent.term == entry.term:
                parent, outside[entry.broader] = Entry(entry.broader), None
            statements.append(f"broader {_uri(parent.term, parent.sense)}")
        else:
            statements.append(f"topConceptOf {_SCHEME}")
        blocks.append(_concept(uri, statements))
    for term in outside:
        note = f"editorialNote {_literal(NOT_AN_ENTRY, 'en')}"
        blocks.append(_concept(_uri(term), [f"prefLabel {_literal(term)}", note, f"topConceptOf {_SCHEME}"]))
    written.content = "\n".join(blocks).encode()
    return written


def _labels(entry: Entry) -> list[str]:
    labels = [f"prefLabel {_literal(entry.term)}"]
    if reading := known_reading(entry):
        labels.append(f"altLabel {_literal(reading, 'ja-Kana')}")
    # SKOS forbids one label in two roles.
    labels += [f"altLabel {_literal(word)}" for word in entry.synonyms if word not in entry.spellings]
    return labels + [f"hiddenLabel {_literal(word)}" for word in entry.spellings]


def _concept(uri: str, statements: Sequence[str]) -> str:
    return " ;\n    skos:".join([f"{uri} a skos:Concept", f"inScheme {_SCHEME}", *statements]) + " .\n"


def _uri(term: str, sense: int = 1) -> str:
    """Made from the term, so that it is the same in every export."""
    return f"<urn:michigo:term:{quote(term, safe='')}{'' if sense == 1 else f':{sense}'}>"


def _literal(text: str, language: str = "ja") -> str:
    escaped = _SPECIAL.sub(lambda found: _SHORT_ESCAPES.get(found[0]) or f"\\u{ord(found[0]):04X}", text)
    return f'"{escaped}"@{language}'


def as_rdf_xml(turtle: bytes) -> bytes:
    from rdflib import Graph

    from assistant.exchange.thesauri.xml_text import without_forbidden

    return without_forbidden(Graph().parse(data=turtle, format="turtle").serialize(format="xml")).encode()


def read(file: Input, loaded: LoadedDictionary) -> None:
    from assistant.exchange.thesauri.skos_reader import read_concepts

    read_concepts(file, loaded)
