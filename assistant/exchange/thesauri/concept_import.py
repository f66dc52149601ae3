"""The concepts of a thesaurus, termbase or authority file as entries."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from urllib.parse import unquote

from assistant.documents.vocabularies.languages import is_kana_tag
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.thesauri.labels import as_reading, entry_with_labels, head_label
from assistant.exchange.thesauri.namespaces import NOT_AN_ENTRY, OWN_CONCEPT, is_uri
from assistant.exchange.thesauri.notes import with_notes
from assistant.locale.message import msg
from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, with_values
from assistant.model.records.rules import LONGEST_TERM, tidied
from assistant.model.records.values import Citation
from assistant.model.references.concept import Concept, ConceptLabel
from assistant.model.text import fold

_LINE_BREAK = re.compile(r"\s*[\t\n\r\x85\u2028\u2029]\s*")
_NOT_KANA = msg("the reading is not in kana and is left out")
_TOO_LONG = msg("a label of more than {limit} characters is left out", limit=LONGEST_TERM)
_NOTES_LEFT_OUT = msg("notes that have no field in a record are left out")


class ConceptIndex:
    """The concepts of one file, by which their references to each other are resolved."""

    def __init__(self, concepts: Iterable[Concept], *, refers_by_label: bool = True) -> None:
        self.concepts = [concept._replace(labels=tuple(map(_on_one_line, concept.labels))) for concept in concepts]
        self._refers_by_label = refers_by_label
        self._terms = {id(each): head.text for each in self.concepts if (head := head_label(each.labels))}
        self._spelled = Counter(map(fold, self._terms.values()))
        named = [each for each in reversed(self.concepts) if id(each) in self._terms]
        self._named = {self._terms[id(each)]: each for each in named} if refers_by_label else {}
        self._named |= {each.id: each for each in named if each.id}
        self._parents = self._parents_by_narrower(reversed(named))

    def _parents_by_narrower(self, concepts: Iterable[Concept]) -> dict[int, list[str]]:
        """A relation that the file gives only from above is stored as the lower concept's broader term."""
        parents: dict[int, list[str]] = {}
        for parent in concepts:
            reference = parent.id or self._terms[id(parent)]
            for child in parent.narrower if self.is_told_by_its_term(reference) else ():
                if child in self._named and self.is_told_by_its_term(child):
                    parents.setdefault(id(self._named[child]), []).append(reference)
        return parents

    def term_of(self, reference: str) -> str | None:
        """None for the URI of something that is not in the file."""
        if concept := self._named.get(reference):
            return self._terms[id(concept)]
        return reference if self._refers_by_label and not is_uri(reference) else None

    def is_told_by_its_term(self, reference: str) -> bool:
        """False for a homograph, and for what is not in the file."""
        term = self.term_of(reference)
        return term is not None and self._spelled[fold(term)] <= 1

    def stated(self, concept: Concept, relation: str) -> list[str]:
        """Its references of one kind. A file gives most relations on both sides, and a dictionary stores one."""
        if relation == "broader":
            return self._broader(concept)
        return [
            each
            for each in getattr(concept, relation)
            if not self._is_stored_by(self._named.get(each), concept, relation)
        ]

    def _broader(self, concept: Concept) -> list[str]:
        return [*concept.broader, *self._parents.get(id(concept), ())]

    def _is_stored_by(self, other: Concept | None, concept: Concept, relation: str) -> bool:
        if other is None or NOT_AN_ENTRY in other.notes:
            return False
        if relation == "related" and (self._terms[id(other)], other.id) > (self._terms[id(concept)], concept.id):
            return False
        return any(
            self._named.get(each) is concept
            for each in (self._broader(other) if relation == "narrower" else other.related)
        )


def load_concepts(concepts: Iterable[Concept], loaded: LoadedDictionary) -> None:
    """For the formats that cannot give back what a record has no field for, which is therefore reported."""

    def report(concept: Concept, entry: Entry, notes: list[str]) -> Entry:
        if notes:
            loaded.note(concept.line, _NOTES_LEFT_OUT)
        for name in concept.unread:
            loaded.note(concept.line, msg("{name} has no field in a record, and is left out", name=name))
        return entry

    standing = []
    for concept in concepts:
        if concept.deprecated:
            loaded.note(concept.line, msg("passed over: the record is marked as deleted"))
        else:
            standing.append(concept)
    load_index(ConceptIndex(standing), loaded, report)


def load_index(
    index: ConceptIndex, loaded: LoadedDictionary, finish: Callable[[Concept, Entry, list[str]], Entry]
) -> None:
    """`finish` is given each concept with its entry and the notes that went into no field."""
    for concept in index.concepts:
        if NOT_AN_ENTRY in concept.notes:
            continue
        if (head := head_label(concept.labels)) is None:
            loaded.note(concept.line, msg("passed over: {node} has no label", node=concept.id))
            continue
        entry = _with_relations(_entry(concept, head, loaded), concept, index)
        entry, notes = with_notes(entry, concept.notes)
        with loaded.row(concept.line):
            loaded.add_concept(concept.line, finish(concept, tidied(entry), notes))


def _entry(concept: Concept, head: ConceptLabel, loaded: LoadedDictionary) -> Entry:
    labels = [label for label in concept.labels if len(label.text) <= LONGEST_TERM or is_kana_tag(label.language)]
    if len(labels) < len(concept.labels) and head in labels:
        loaded.note(concept.line, _TOO_LONG)
    is_own = concept.id.startswith(OWN_CONCEPT)
    return replace(
        entry_with_labels(head, labels),
        id=unquote(concept.id.removeprefix(OWN_CONCEPT)) if is_own else None,
        uri=concept.id if is_uri(concept.id) and not is_own else None,
        reading=_reading(concept, head, loaded),
        part_of_speech=concept.part_of_speech,
        definition=concept.definition,
        definition_from="import",
        scope_note=Citation(concept.scope_note),
        example=Citation(concept.example),
        notations=concept.notations,
        links=concept.links,
    )


def _reading(concept: Concept, head: ConceptLabel, loaded: LoadedDictionary) -> str | None:
    own = (label.reading for label in concept.labels if label.text == head.text)
    given = next(filter(None, (*own, *(label.text for label in concept.labels if is_kana_tag(label.language)))), "")
    reading = as_reading(given)
    if given and not reading and fold(given) != fold(head.text):
        loaded.note(concept.line, _NOT_KANA)
    return reading


def _with_relations(entry: Entry, concept: Concept, index: ConceptIndex) -> Entry:
    for relation in RELATIONS:
        terms = filter(None, map(index.term_of, index.stated(concept, relation)))
        entry = with_values(entry, relation, (term for term in terms if fold(term) != fold(entry.term)))
    return entry


def _on_one_line(label: ConceptLabel) -> ConceptLabel:
    return label._replace(text=_LINE_BREAK.sub(" ", label.text))
