"""SKOS and OWL as entries. What a record has no field for is kept beside it, so that an export gives it back."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from assistant.documents.faults import check_size
from assistant.documents.opening import Input
from assistant.documents.vocabularies.languages import is_kana_tag
from assistant.documents.vocabularies.notations import notation_in_uri
from assistant.documents.vocabularies.rdf import concepts_of
from assistant.documents.vocabularies.triples import BLANK, IRI, triples
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.thesauri.concept_import import ConceptIndex, load_index
from assistant.exchange.thesauri.labels import head_label
from assistant.exchange.thesauri.namespaces import MATCHES, OWN_SCHEME, RDF, RDFS, SKOS, SKOS_XL, is_uri, scheme_of
from assistant.exchange.thesauri.skos_statements import (
    ALTERNATIVE,
    HIDDEN,
    LABEL_PROPERTIES,
    NOTE,
    PREFERRED,
    PROSE_PROPERTIES,
    RELATION_PROPERTIES,
    usual_labels,
)
from assistant.locale.message import msg
from assistant.model.records.entry import Entry
from assistant.model.records.fields import texts_of
from assistant.model.records.values import Notation, RdfStatement
from assistant.model.references.concept import Concept

_OWL = "http://www.w3.org/2002/07/owl#"
_PROPERTY_OF_ROLE = {"pref": PREFERRED, "hidden": HIDDEN}
_XL_LABELS = tuple(name.replace(SKOS, SKOS_XL) for name in LABEL_PROPERTIES)
_MATCH_PROPERTIES = {SKOS + name: relation for relation, name in MATCHES.items()}
_TAKEN_WHOLE = {*LABEL_PROPERTIES, *_XL_LABELS, SKOS + "notation"}
_SAID_BY_EVERY_EXPORT = {SKOS + "Concept", _OWL + "Class", RDFS + "Class", _OWL + "Thing", OWN_SCHEME}
_LABEL = re.compile(r"""(?:prefLabel|literalForm)(?:>?\s+"([^"\n]+)"|(?:\s[^<>\n]*)?>([^<\n]+)</)""")
_DEPRECATED = msg("the concept is marked as deprecated, but becomes an entry")
_NO_URI = msg("its URI is relative, so it gets a new one")


def load_skos(file: Input, loaded: LoadedDictionary) -> None:
    """What is neither a field nor kept is reported."""
    check_size(file.name, file.size)
    read = list(triples(file))
    about: dict[str, list[RdfStatement]] = defaultdict(list)
    for subject, *statement in read:
        about[subject].append(RdfStatement(*statement))
    lines = _lines_of_labels(file)
    index = ConceptIndex((_completed(each, about[each.id], lines) for each in concepts_of(read)), refers_by_label=False)

    def finish(concept: Concept, entry: Entry, notes: list[str]) -> Entry:
        _report_losses(concept, entry, about[concept.id], loaded)
        kept = (*_label_hints(concept, entry, about[concept.id]), *_kept(about[concept.id], entry, notes, index))
        return replace(entry, statements=tuple(dict.fromkeys(kept)))

    load_index(index, loaded, finish)
    _report_other_subjects(about, index, loaded)


def _lines_of_labels(file: Input) -> dict[str, list[int]]:
    """The parser gives no lines, so a concept is said to stand where its preferred label does."""
    lines: dict[str, list[int]] = {}
    for number, text in enumerate(file.lines(), 1):
        for found in _LABEL.finditer(text):
            lines.setdefault((found[1] or found[2]).strip(), []).append(number)
    return lines


def _completed(concept: Concept, statements: Sequence[RdfStatement], lines: dict[str, list[int]]) -> Concept:
    head = head_label(concept.labels)
    typed = [
        Notation(code, scheme_of(kind) if is_uri(kind) else "")
        for name, code, kind in statements
        if name == SKOS + "notation"
    ]
    linked = (notation_in_uri(value) for name, value, _ in statements if name in _MATCH_PROPERTIES)
    return concept._replace(
        line=lines[head.text].pop(0) if head and lines.get(head.text) else None,
        notes=tuple(each.value for each in statements if each.property == NOTE),
        notations=(*typed, *filter(None, linked)),
    )


def _label_hints(concept: Concept, entry: Entry, statements: Sequence[RdfStatement]) -> Iterator[RdfStatement]:
    """The labels whose role or language an export would otherwise change."""
    usual = _by_text(label._replace(kind=label.kind.lower()) for label in usual_labels(entry))
    for text, labels in _by_text(_given_labels(concept, statements)).items():
        if set(labels) != set(usual[text]):
            yield from labels


def _given_labels(concept: Concept, statements: Sequence[RdfStatement]) -> Iterator[RdfStatement]:
    """A reading that is only an rdfs:label stays one."""
    plain = {each.value.strip() for each in statements if each.property == RDFS + "label"}
    plain -= {each.value.strip() for each in statements if each.property in LABEL_PROPERTIES}
    for text, tag, role, _ in concept.labels:
        if not (is_kana_tag(tag) and text in plain):
            yield RdfStatement(_PROPERTY_OF_ROLE.get(role, ALTERNATIVE), text, tag and f"@{tag}")


def _by_text(labels: Iterable[RdfStatement]) -> dict[str, list[RdfStatement]]:
    """All readings stand together, under the empty text."""
    grouped: dict[str, list[RdfStatement]] = defaultdict(list)
    for label in labels:
        grouped["" if is_kana_tag(label.kind) else label.value].append(label)
    return grouped


def _kept(
    statements: Sequence[RdfStatement], entry: Entry, notes: list[str], index: ConceptIndex
) -> Iterator[RdfStatement]:
    prose = {text: name for field, name in PROSE_PROPERTIES.items() for text in texts_of(entry, field)}
    for each in statements:
        name = SKOS + "broader" if each.property == RDFS + "subClassOf" else each.property
        if each.kind == BLANK or name in _TAKEN_WHOLE or not _can_be_written(each):
            continue
        if each.value.strip() in prose and name != RDFS + "label":
            yield from [RdfStatement(prose[each.value.strip()], "", each.kind)] if each.kind != "@ja" else ()
        elif not _is_in_a_field(name, each.value, entry, notes, index):
            yield each._replace(property=name)


def _can_be_written(statement: RdfStatement) -> bool:
    return statement.kind != IRI or (":" in statement.value and statement.value not in _SAID_BY_EVERY_EXPORT)


def _is_in_a_field(name: str, value: str, entry: Entry, notes: list[str], index: ConceptIndex) -> bool:
    if name in RELATION_PROPERTIES:
        return index.is_told_by_its_term(value)
    if name in _MATCH_PROPERTIES:
        return any(link[:2] == (value, _MATCH_PROPERTIES[name]) for link in entry.links)
    return name == NOTE and value not in notes


def _report_losses(
    concept: Concept, entry: Entry, statements: Sequence[RdfStatement], loaded: LoadedDictionary
) -> None:
    if concept.deprecated:
        loaded.note(concept.line, _DEPRECATED)
    if not (entry.id or entry.uri or concept.id.startswith("_:")):
        loaded.note(concept.line, _NO_URI)
    for name in dict.fromkeys(each.property for each in statements if each.kind == BLANK):
        if name not in _XL_LABELS:
            loaded.note(
                concept.line, msg("a value of <{name}> is a blank node, whose own statements are left out", name=name)
            )


def _report_other_subjects(
    about: Mapping[str, list[RdfStatement]], index: ConceptIndex, loaded: LoadedDictionary
) -> None:
    labels = {each.value for statements in about.values() for each in statements if each.property in _XL_LABELS}
    others = about.keys() - labels - {concept.id for concept in index.concepts} - {OWN_SCHEME}
    described = sorted(
        uri for uri in others if not uri.startswith("_:") and any(s.property != RDF + "type" for s in about[uri])
    )
    if described:
        cause = msg(
            "statements about {count:,} things that are no concepts are left out, such as <{first}>",
            count=len(described),
            first=described[0],
        )
        loaded.note(None, cause)
