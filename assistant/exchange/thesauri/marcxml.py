"""MARC 21 authority records as MARCXML."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from xml.etree import ElementTree

from pymarc import Record, record_to_xml_node

from assistant.documents.opening import Input
from assistant.documents.vocabularies import marc
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.thesauri.concept_import import load_concepts
from assistant.exchange.thesauri.marc_records import authority_record
from assistant.exchange.thesauri.network import linked_concepts
from assistant.exchange.writers import Written
from assistant.model.records.entry import Entry


def authority_records(entries: Sequence[Entry], written: Written) -> Iterator[tuple[Entry, Record]]:
    """Each entry with its record."""
    now = datetime.now()
    for number, concept in enumerate(linked_concepts(entries, written), 1):
        if concept.is_entry:
            yield concept.entry, authority_record(concept, number, now, written)


def write(entries: Sequence[Entry]) -> Written:
    """One collection, in the namespace of the MARC 21 slim schema."""
    written = Written(entries=len(entries))
    collection = ElementTree.Element("collection", xmlns="http://www.loc.gov/MARC21/slim")
    for _, record in authority_records(entries, written):
        collection.append(node := record_to_xml_node(record))  # type: ignore[no-untyped-call]
        node.set("type", "Authority")
    ElementTree.indent(collection)
    written.content = ElementTree.tostring(collection, "UTF-8", xml_declaration=True) + b"\n"
    return written


def read(file: Input, loaded: LoadedDictionary) -> None:
    """MARCXML or ISO 2709."""
    load_concepts(marc.concepts_in(file, loaded.refuse), loaded)
