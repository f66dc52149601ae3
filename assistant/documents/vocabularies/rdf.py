"""Concepts in SKOS and SKOS-XL, as NDLSH has them, and the named classes of an OWL ontology."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from sys import intern
from typing import TypeAlias

from assistant.documents.opening import Input
from assistant.documents.vocabularies.notations import notation_in_uri, scheme_named
from assistant.documents.vocabularies.triples import BLANK, IRI, Triple, triples
from assistant.model.records.values import HeadingLink, LinkRelation, Notation
from assistant.model.references.concept import Concept, ConceptLabel, LabelRole

_SKOS = "http://www.w3.org/2004/02/skos/core#"
_XL = "http://www.w3.org/2008/05/skos-xl#"
_RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
_RDFS = "http://www.w3.org/2000/01/rdf-schema#"
_OWL = "http://www.w3.org/2002/07/owl#"
_ROLES: dict[str, LabelRole] = {"prefLabel": "pref", "altLabel": "alt", "hiddenLabel": "hidden"}
_MAPPINGS: dict[str, LinkRelation] = {
    "exactMatch": "same",
    "closeMatch": "close",
    "broadMatch": "broader",
    "narrowMatch": "narrower",
    "relatedMatch": "related",
}
_OTHERS = ("broader", "narrower", "related", "notation", "definition", "scopeNote", "example")
_PROPERTIES = {
    **{_SKOS + name: name for name in (*_ROLES, *_MAPPINGS, *_OTHERS)},
    **{_XL + name: name for name in _ROLES},
    _XL + "literalForm": "value",
    _RDF + "value": "value",
    _RDF + "type": "type",
    _RDFS + "label": "label",
    _RDFS + "subClassOf": "broader",
    _RDFS + "comment": "description",
    _OWL + "deprecated": "deprecated",
    "http://ndl.go.jp/dcndl/terms/transcription": "transcription",
    "http://purl.org/dc/terms/description": "description",
    "http://purl.org/dc/elements/1.1/description": "description",
    "http://purl.obolibrary.org/obo/IAO_0000115": "definition",
    "http://www.geneontology.org/formats/oboInOwl#hasExactSynonym": "altLabel",
}
_CONCEPTS = {_SKOS + "Concept", _OWL + "Class", _RDFS + "Class"}
_TELLING = {"type", "prefLabel", "label"}
_NO_CONCEPT = re.compile("(?:ConceptScheme|Collection|Ontology|Property)$")

_Facts: TypeAlias = dict[str, list[tuple[str, str]]]
"""The value and kind of each statement about one subject, by property."""


def concepts_in(file: Input) -> Iterator[Concept]:
    """The whole file is read first, since a concept's labels may stand anywhere in it."""
    return concepts_of(triples(file))


def concepts_of(statements: Iterable[Triple]) -> Iterator[Concept]:
    """In the order in which they are first described."""
    graph = _Graph(statements)
    for subject, flat in graph.subjects.items():
        # Most subjects of SKOS-XL are labels.
        if not _TELLING.isdisjoint(flat[::3]) and _is_concept(subject, facts := graph.facts(subject)):
            yield _concept(graph, subject, facts)
            flat.clear()


class _Graph:
    def __init__(self, statements: Iterable[Triple]) -> None:
        # Flat lists take a third of the memory of tuples.
        self.subjects: dict[str, list[str]] = defaultdict(list)
        for subject, uri, value, kind in statements:
            if name := _PROPERTIES.get(uri):
                self.subjects[intern(subject)] += name, intern(value) if kind in (IRI, BLANK) else value, intern(kind)

    def facts(self, subject: str) -> _Facts:
        found: _Facts = {}
        flat = iter(self.subjects.get(subject, ()))
        for name, value, kind in zip(flat, flat, flat, strict=True):
            found.setdefault(name, []).append((value, kind))
        return found

    def texts(self, values: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str, str]]:
        """Each literal, or that of a label or note that is a resource, with its language and reading."""
        for value, kind in values:
            literals, reading = [(value, kind)], ""
            if kind in (IRI, BLANK):
                facts = self.facts(value)
                literals = facts.get("value", [])
                for text, tag in reversed(facts.get("transcription", [])):
                    reading = reading if tag.endswith("latn") else text
            for text, tag in literals:
                if tag not in (IRI, BLANK) and (text := text.strip()):
                    yield text, tag[1:] if tag[:1] == "@" else "", reading

    def note(self, values: list[tuple[str, str]] | None) -> str:
        """In Japanese if there is a choice."""
        texts = list(self.texts(values)) if values else ()
        return min(texts, key=lambda text: (not text[1].startswith("ja"), text[1] != ""))[0] if texts else ""


def _is_concept(subject: str, facts: _Facts) -> bool:
    types = [value for value, _ in facts.get("type", ())]
    if not _CONCEPTS.isdisjoint(types):
        # An unnamed OWL class is a restriction or a union.
        return not subject.startswith("_:") or "prefLabel" in facts
    is_labelled = "prefLabel" in facts or ("label" in facts and "broader" in facts)
    return is_labelled and not any(map(_NO_CONCEPT.search, types))


def _concept(graph: _Graph, subject: str, facts: _Facts) -> Concept:
    links = [
        HeadingLink(uri, relation)
        for name in facts
        if (relation := _MAPPINGS.get(name))
        for uri in _targets(facts, name)
    ]
    numbers = [notation_in_uri(link.id) for link in links]
    notations = [Notation(code.strip(), _scheme(subject, kind)) for code, kind in facts.get("notation", ())]
    return Concept(
        subject,
        _labels(graph, facts),
        _targets(facts, "broader"),
        _targets(facts, "narrower"),
        _targets(facts, "related"),
        (*notations, *filter(None, numbers)),
        tuple(link for link, number in zip(links, numbers, strict=True) if not number),
        graph.note(facts.get("definition") or facts.get("description")),
        graph.note(facts.get("scopeNote")),
        graph.note(facts.get("example")),
        any(value in ("true", "1") for value, _ in facts.get("deprecated", ())),
    )


def _labels(graph: _Graph, facts: _Facts) -> tuple[ConceptLabel, ...]:
    """An rdfs:label is preferred only where no SKOS label is."""
    labels = [
        ConceptLabel(text, language, role, reading)
        for name, role in _ROLES.items()
        if name in facts
        for text, language, reading in graph.texts(facts[name])
    ]
    if "label" not in facts:
        return tuple(labels)
    known = {label.text for label in labels}
    return *labels, *(ConceptLabel(text, tag) for text, tag, _ in graph.texts(facts["label"]) if text not in known)


def _targets(facts: _Facts, name: str) -> tuple[str, ...]:
    return tuple([value for value, kind in facts[name] if kind in (IRI, BLANK)]) if name in facts else ()


def _scheme(subject: str, datatype: str) -> str:
    own = notation_in_uri(subject)
    return scheme_named(re.split("[/#]", datatype)[-1]) or (own.scheme if own else "")
