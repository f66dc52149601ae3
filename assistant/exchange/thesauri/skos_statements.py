"""What a SKOS export says about one concept: the record's fields, and what an import kept beside them."""

import re
from collections.abc import Collection, Iterator

from assistant.documents.vocabularies.languages import is_kana_tag
from assistant.exchange.thesauri.labels import as_reading, labels_by_language, sure_reading
from assistant.exchange.thesauri.namespaces import (
    MATCHES,
    NOT_AN_ENTRY,
    OWN_SCHEME,
    RDF,
    RDFS,
    SKOS,
    datatype_of,
    is_uri,
)
from assistant.exchange.thesauri.network import LinkedConcept
from assistant.exchange.thesauri.notes import link_note, notes_on
from assistant.exchange.writers import Written
from assistant.locale.message import msg
from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, texts_of
from assistant.model.records.values import RdfStatement

PREFERRED, ALTERNATIVE, HIDDEN = LABEL_PROPERTIES = tuple(
    SKOS + name for name in ("prefLabel", "altLabel", "hiddenLabel")
)
PROSE_PROPERTIES = {"definition": SKOS + "definition", "scope_note": SKOS + "scopeNote", "example": SKOS + "example"}
RELATION_PROPERTIES = tuple(SKOS + name for name in RELATIONS)
NOTE = SKOS + "editorialNote"
_NO_URI = msg("a linked heading has no URI, so the link is only a note")
_TWO_MATCHES = msg("it has two links to one heading that SKOS does not allow together, so the first is written")
_KANA = re.compile("[ぁ-ヺ]")


def statements_about(concept: LinkedConcept, uris: Collection[str], written: Written) -> Iterator[RdfStatement]:
    """`uris` are those of all the concepts in the file."""
    entry = concept.entry
    yield RdfStatement(RDF + "type", SKOS + "Concept", "iri")
    yield RdfStatement(SKOS + "inScheme", OWN_SCHEME, "iri")
    yield from _labels(entry)
    yield from _prose(entry)
    yield from (RdfStatement(SKOS + "notation", code, datatype_of(scheme)) for code, scheme in entry.notations)
    yield from (RdfStatement(SKOS + name, other.uri, "iri") for name, other in concept.relations())
    if not concept.broader:
        yield RdfStatement(SKOS + "topConceptOf", OWN_SCHEME, "iri")
    yield from _matches(concept, written)
    if not concept.is_entry:
        yield RdfStatement(NOTE, NOT_AN_ENTRY, "@en")
    notes = notes_on(entry, ("abbreviations", "one_way", "word_class"), sources=PROSE_PROPERTIES)
    yield from (RdfStatement(NOTE, note, "@ja") for note in notes)
    yield from (each for each in entry.statements if _still_holds(each, concept, uris))


def usual_labels(entry: Entry) -> list[RdfStatement]:
    """The labels as they are written when no import has said otherwise. The first of each language is preferred."""
    labels, seen = [], set()
    for language, names in labels_by_language(entry).items():
        for name in names:
            is_preferred = language not in seen and (
                language == "ja" or name not in (*entry.abbreviations, *entry.one_way)
            )
            labels.append(RdfStatement(PREFERRED if is_preferred else ALTERNATIVE, name, f"@{language}"))
            seen |= {language} if is_preferred else set()
    if reading := sure_reading(entry):
        labels.append(RdfStatement(ALTERNATIVE, reading, "@ja-Kana"))
    return labels + [RdfStatement(HIDDEN, name, "@ja") for name in entry.spellings]


def _labels(entry: Entry) -> Iterator[RdfStatement]:
    """SKOS allows one preferred label in a language, and no label in two roles."""
    labels = _labels_as_imported(entry)
    head = min(
        (e for e in labels if e.value == entry.term and not is_kana_tag(e.kind)), key=lambda e: e.property != PREFERRED
    )
    languages, seen = set(), set()
    for label in [head._replace(property=PREFERRED), *sorted(labels, key=lambda e: _role_order(e, entry))]:
        if (identity := (label.value, label.kind.lower())) not in seen:
            seen.add(identity)
            is_second = label.property == PREFERRED and identity[1] in languages
            yield label._replace(property=ALTERNATIVE) if is_second else label
            languages |= {identity[1]} if label.property == PREFERRED else set()


def _labels_as_imported(entry: Entry) -> list[RdfStatement]:
    kept = [each for each in entry.statements if each.property in LABEL_PROPERTIES and _is_current(each, entry)]
    retagged = {each.value for each in kept if not is_kana_tag(each.kind)}
    return [each for each in usual_labels(entry) if each.value not in retagged or is_kana_tag(each.kind)] + kept


def _role_order(label: RdfStatement, entry: Entry) -> int:
    """A name that is both a spelling and a synonym is a spelling."""
    return (
        0
        if label.property == PREFERRED
        else 2
        if label.property == HIDDEN
        else 3
        if label.value in entry.spellings
        else 1
    )


def _is_current(label: RdfStatement, entry: Entry) -> bool:
    """Whether the record still has a label that was imported. A reading that was corrected must not come back."""
    if not is_kana_tag(label.kind):
        return label.value.strip() in (entry.term, *entry.spellings, *entry.synonyms, *texts_of(entry, "translations"))
    first = next(each.value for each in entry.statements if is_kana_tag(each.kind))
    # One with digits in it was never the record's reading, and neither was a second one.
    reading = as_reading(label.value) if label.value == first else None
    return reading is None or reading.replace(" ", "") == entry.unspaced_reading


def _prose(entry: Entry) -> Iterator[RdfStatement]:
    for field, name in PROSE_PROPERTIES.items():
        # A kept statement without a value gives the language that the field had.
        tag = next((each.kind for each in entry.statements if each.property == name and not each.value), "@ja")
        for text in texts_of(entry, field):
            yield RdfStatement(name, text, "@ja" if tag[:3] not in ("", "@ja") and _KANA.search(text) else tag)


def _matches(concept: LinkedConcept, written: Written) -> Iterator[RdfStatement]:
    taken = {concept.uri, *(other.uri for _, other in concept.relations())}
    for link in concept.entry.links:
        if not is_uri(link.id):
            written.note(concept.entry.term, _NO_URI)
        elif link.relation == "close" or link.id not in taken:
            yield RdfStatement(SKOS + MATCHES[link.relation], link.id, "iri")
            taken |= {link.id} if link.relation != "close" else set()
        elif link.id != concept.uri:
            written.note(concept.entry.term, _TWO_MATCHES)
            continue
    yield from (
        RdfStatement(NOTE, link_note(link), "@ja") for link in concept.entry.links if link.label or not is_uri(link.id)
    )


def _still_holds(statement: RdfStatement, concept: LinkedConcept, uris: Collection[str]) -> bool:
    if statement.property in RELATION_PROPERTIES:
        return statement.value not in uris
    if statement.property == RDFS + "label":
        return _is_current(statement, concept.entry)
    if statement.property == SKOS + "topConceptOf":
        return not concept.broader
    return statement.property not in LABEL_PROPERTIES and bool(statement.value)
