"""One concept under several names: merging, splitting, and choosing the preferred form."""

from dataclasses import replace
from typing import Any

from assistant.model.records.entry import Entry
from assistant.model.records.fields import (
    SINGLE_VALUED,
    VALUE_FIELDS,
    text_of,
    texts_of,
    values_of,
    with_values,
    without_value,
)
from assistant.model.records.relations import redirected, two_way_keys
from assistant.model.records.rules import tidied
from assistant.model.records.values import Citation, HeadingLink, Provenance
from assistant.model.text import fold

_OF_THE_WORDING: dict[str, Any] = {"tree": None, "relation": None, "case": None, "parts": (), "part_readings": ()}
_OF_THE_CONCEPT = tuple(field for field in VALUE_FIELDS if field not in ("reading", "spellings"))


def renamed(entry: Entry, term: str) -> Entry:
    """The entry under another term, without the analysis of the old one."""
    paraphrase: dict[str, Any] = {} if entry.stated_definition else {"definition": None, "definition_from": None}
    return replace(entry, term=term, **_OF_THE_WORDING, **paraphrase)


def preferring(entry: Entry, label: str) -> Entry:
    """The entry with one of its labels as the preferred form. The old form stays, as the same kind of label."""
    readings = dict(entry.label_readings)
    if fold(label) in entry.keys:
        spelled = replace(entry, spellings=(entry.term, *entry.spellings), reading=readings.get(label, entry.reading))
        return renamed(spelled, label)
    if entry.reading and entry.reading_certain:
        readings[entry.term] = entry.reading
    concept = without_value(entry, "synonyms", label)
    return replace(
        renamed(concept, label),
        kind=None,
        part_of_speech=None,
        spellings=(),
        synonyms=(entry.term, *entry.spellings, *concept.synonyms),
        reading=readings.pop(label, None),
        reading_certain=True,
        label_readings=tuple(readings.items()),
    )


def under_label(entry: Entry, label: str) -> Entry:
    """The concept as the word that one of its synonyms is in a text. It is for analysers, and is never stored."""
    written = next((name for name in entry.synonyms if fold(name) == fold(label)), label)
    return preferring(entry, written)


def absorbed(concept: Entry, other: Entry) -> Entry:
    """The concept with the labels and relations of the other, and its gaps filled from it."""
    theirs = _as_addition(other, concept)
    result = concept
    for field in _OF_THE_CONCEPT:
        own = values_of(result, field)
        if not own or field not in SINGLE_VALUED:
            known = {*result.synonyms, *result.spellings} if field == "synonyms" else set(texts_of(result, field))
            result = with_values(
                result, field, (*own, *(v for v in values_of(theirs, field) if text_of(v) not in known))
            )
    if theirs.stated_definition and not concept.stated_definition:
        result = replace(result, definition_from=theirs.definition_from, definition_source=theirs.definition_source)
    result = replace(
        result,
        status="regular" if other.status == "regular" else concept.status,
        category=concept.category if concept.word_class else other.category,
        label_readings=(*theirs.label_readings, *concept.label_readings),
        statements=tuple(dict.fromkeys((*concept.statements, *other.statements))),
        provenance=(*theirs.provenance, *concept.provenance),
    )
    return tidied(redirected(result, (*concept.keys, *other.keys, *two_way_keys(result)), None))


def without_share(concept: Entry, other: Entry, before: Entry | None) -> Entry:
    """The concept less what `other` brought to it, when it was as `before`."""
    theirs = _as_addition(other, before or concept)
    for field in _OF_THE_CONCEPT:
        own = texts_of(before, field) if before else ()
        for text in set(texts_of(theirs, field)) - set(own):
            concept = without_value(concept, field, text)
    own_statements = before.statements if before else ()
    concept = replace(
        concept, statements=tuple(s for s in concept.statements if s in own_statements or s not in other.statements)
    )
    for label in (other.term, *other.spellings):
        concept = without_value(without_value(concept, "synonyms", label), "spellings", label)
    return concept


def split_off(concept: Entry, label: str) -> Entry:
    """A new entry for a label that never had one. It starts beside the concept, under the same broader terms."""
    reading = dict(concept.label_readings).get(label)
    entry = Entry(label, reading=reading, word_class=concept.word_class, category=concept.category)
    return with_values(entry, "broader", concept.broader_terms)


def _as_addition(other: Entry, concept: Entry) -> Entry:
    """What an entry has to give a concept that it is merged into."""
    names = (other.term, *other.spellings)
    other = replace(other, synonyms=(*names, *other.synonyms))
    if other.reading and other.reading_certain:
        other = replace(other, label_readings=(*other.label_readings, (other.term, other.reading)))
    if other.uri and other.uri != concept.uri:
        other = replace(other, links=(*other.links, HeadingLink(other.uri, "same", other.term)))
    definition = other.stated_definition
    if definition and not other.scope_note and concept.stated_definition not in (None, definition):
        note = (other.definition_source or Citation(definition))._replace(text=definition)
        mark = Provenance("scope_note", definition, other.definition_from or "user")
        other = replace(other, scope_note=note, provenance=(*other.provenance, mark))
    return other
