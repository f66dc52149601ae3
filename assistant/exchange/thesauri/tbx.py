"""TBX termbases. TBX-Basic of 2008 is written, which translation tools read; that and ISO 30042:2019 are read."""

import re
from collections.abc import Iterator, Mapping, Sequence
from xml.sax.saxutils import escape, quoteattr

from assistant.documents.opening import Input
from assistant.documents.vocabularies import tbx
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.thesauri.concept_import import load_concepts
from assistant.exchange.thesauri.labels import labels_by_language
from assistant.exchange.thesauri.namespaces import is_uri
from assistant.exchange.thesauri.network import LinkedConcept, linked_concepts
from assistant.exchange.thesauri.notes import LABELS, cited_place, link_note, notes_on
from assistant.exchange.thesauri.xml_text import FORBIDDEN, has_forbidden, without_forbidden
from assistant.exchange.writers import Written
from assistant.model.records.entry import Entry
from assistant.model.records.values import Citation

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<martif type="TBX-Basic" xml:lang="ja">
  <martifHeader>
    <fileDesc><sourceDesc><p>michigo</p></sourceDesc></fileDesc>
    <encodingDesc><p type="XCSURI">TBXBasicXCSV02.xcs</p></encodingDesc>
  </martifHeader>
  <text><body>
"""
_TAIL = "  </body></text>\n</martif>\n"
# TBX-Basic has no category for these, so they go into notes that a translator can read.
_IN_NOTES = ("scope_note", "word_class", "notations", "one_way")


def write(entries: Sequence[Entry]) -> Written:
    """One termEntry for each entry, with a langSet for each of its languages."""
    written = Written(entries=len(entries))
    concepts = [concept for concept in linked_concepts(entries, written) if concept.is_entry]
    ids = {concept: _xml_id(concept.entry, number) for number, concept in enumerate(concepts, 1)}
    for entry in entries:
        if has_forbidden(entry.stated_definition, *(each.text for each in (entry.scope_note, entry.example) if each)):
            written.note(entry.term, FORBIDDEN)
    body = "".join(f"    {line}\n" for concept in concepts for line in _concept(concept, ids))
    written.content = without_forbidden(_HEAD + body + _TAIL).encode()
    return written


def read(file: Input, loaded: LoadedDictionary) -> None:
    """Each concept becomes an entry."""
    load_concepts(tbx.concepts_in(file, loaded.refuse), loaded)


def _xml_id(entry: Entry, number: int) -> str:
    return entry.id if entry.id and re.fullmatch("[A-Za-z][A-Za-z0-9_-]*", entry.id) else f"_{number}"


def _concept(concept: LinkedConcept, ids: Mapping[LinkedConcept, str]) -> Iterator[str]:
    entry = concept.entry
    yield f'<termEntry id="{ids[concept]}">'
    if definition := entry.stated_definition:
        yield f"  {_description('definition', definition, entry.definition_source)}"
    yield from (f"  {line}" for line in _concept_notes(concept, ids))
    for language, names in labels_by_language(entry).items():
        yield f"  <langSet xml:lang={quoteattr(language)}>"
        for at, name in enumerate([names[0], *entry.spellings, *names[1:]] if language == "ja" else names):
            yield f"    <tig><term>{_text(name)}</term>{''.join(_term_details(entry, name, language, at))}</tig>"
        yield "  </langSet>"
    yield "</termEntry>"


def _concept_notes(concept: LinkedConcept, ids: Mapping[LinkedConcept, str]) -> Iterator[str]:
    entry = concept.entry
    notes = [f"{LABELS[relation]}: {other.entry.term}" for relation, other in concept.relations()]
    notes += [*notes_on(entry, _IN_NOTES, sources=["scope_note"]), *map(link_note, entry.links)]
    yield from (f"<note{_exact(note)}>{_text(note)}</note>" for note in notes)
    for _, other in concept.relations():
        if other.is_entry:
            yield f'<ref type="crossReference" target="{ids[other]}">{_text(other.entry.term)}</ref>'
    yield f'<xref type="externalCrossReference" target={quoteattr(concept.uri)}>{tbx.OWN_URI}</xref>'
    for link in entry.links:
        if is_uri(link.id):
            yield f'<xref type="externalCrossReference" target={quoteattr(link.id)}>{_text(link.label or link.id)}</xref>'


def _term_details(entry: Entry, name: str, language: str, at: int) -> Iterator[str]:
    is_head = language == "ja" and not at
    yield _term_note("partOfSpeech", "properNoun" if entry.part_of_speech == "proper" else "noun")
    if name in entry.abbreviations:
        yield _term_note("termType", "abbreviation")
    elif language == "ja" and 0 < at <= len(entry.spellings):
        yield _term_note("termType", "variant")
    yield _term_note("administrativeStatus", "admittedTerm-admn-sts" if at else "preferredTerm-admn-sts")
    if is_head and entry.example:
        yield _description("context", entry.example.text, entry.example)
    if notes := _head_notes(entry) if is_head else _reading_notes(entry, name):
        yield f"<note>{'; '.join(notes)}</note>"


def _reading_notes(entry: Entry, name: str) -> list[str]:
    return [tbx.READING + kana for label, kana in entry.label_readings if label == name]


def _head_notes(entry: Entry) -> list[str]:
    notes = [(tbx.READING if entry.reading_certain else tbx.GUESSED_READING) + entry.reading] if entry.reading else []
    return notes + [note for kind, note in tbx.NOUN_NOTES.items() if kind == entry.part_of_speech]


def _description(category: str, text: str, citation: Citation | None) -> str:
    description = f'<descrip type="{category}"{_exact(text)}>{_text(text)}</descrip>'
    source = cited_place(citation)
    return (
        f'<descripGrp>{description}<admin type="source">{_text(source)}</admin></descripGrp>' if source else description
    )


def _exact(text: str) -> str:
    return ' xml:space="preserve"' if tbx.WRAPPED.search(text) else ""


def _term_note(category: str, value: str) -> str:
    return f'<termNote type="{category}">{value}</termNote>'


def _text(text: str) -> str:
    return escape(text, {"\r": "&#13;"})
