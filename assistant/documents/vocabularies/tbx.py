"""The concepts of a TBX termbase: TBX-Basic of 2008, and ISO 30042:2019."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from assistant.documents.faults import fault
from assistant.documents.opening import Input
from assistant.documents.safe_xml import Element, attribute, local_name, stream_xml, text_of
from assistant.documents.tables.rows import refuse
from assistant.documents.vocabularies.languages import headword_language, is_kana_tag, language_of
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import PartOfSpeech
from assistant.model.references.concept import Concept, ConceptLabel, LabelRole

READING, GUESSED_READING = "読み: ", "読み（推定）: "
NOUN_NOTES: dict[PartOfSpeech, str] = {"verbal": "サ変名詞", "common": "普通名詞"}
"""Notes on a term, for what TBX-Basic has no category for."""
OWN_URI = "URI"
"""The text of the cross-reference that gives a concept's own URI."""
WRAPPED = re.compile(r"\s*\n[ \t]+")
_CONCEPTS, _LANGUAGES, _TERMS = ("termEntry", "conceptEntry"), ("langSet", "langSec"), ("tig", "ntig", "termSec")
_GROUPS = ("descripGrp", "termGrp", "termNoteGrp", "adminGrp")
_KINDS: dict[str, PartOfSpeech] = {"noun": "common", "propernoun": "proper"}
_SHORT_FORMS = ("abbreviation", "acronym", "initialism", "shortForm", "clippedTerm")
_RELATIONS = {
    "broader": ("上位語", "broaderConceptGeneric", "superordinateConceptGeneric", "broaderConceptPartitive"),
    "narrower": ("下位語", "subordinateConceptGeneric", "subordinateConceptPartitive"),
    "related": ("関連語", "relatedConcept"),
}
_SOURCES = {"definition source": "定義の出典", "context source": "用例の出典"}
_READ = {
    *("term", "note", "definition", "context", "reading", "partOfSpeech", "termType", "crossReference", OWN_URI),
    *("administrativeStatus", "normativeAuthorization", "注記", *_SOURCES),
    *(name for names in _RELATIONS.values() for name in names),
}
_LABELLED = re.compile(r"(上位語|下位語|関連語|注記): (.+)", re.S)

_Facts = dict[str, list[str]]


class _Term(NamedTuple):
    text: str
    tag: str
    facts: _Facts


def concepts_in(file: Input, skip: Callable[[MichigoError], None] = refuse) -> Iterator[Concept]:
    """A concept without a term goes to `skip`."""
    for element in stream_xml(file.chunks(), file.name, _CONCEPTS):
        if local_name(element) in _CONCEPTS:
            line: int | None = element.sourceline  # type: ignore[assignment]
            terms = sorted(_terms(element), key=_rank)
            if all(is_kana_tag(term.tag) for term in terms):
                skip(fault(file.name, msg("the concept has no term"), line))
            else:
                yield _concept(element, terms, line)
            element.clear()


def _concept(element: Element, terms: list[_Term], line: int | None) -> Concept:
    names = [term for term in terms if not is_kana_tag(term.tag)]
    language = headword_language([language_of(term.tag) for term in names])
    head = next(term for term in names if language_of(term.tag) == language)
    facts, notes = _concept_facts(element, head)
    related = {
        relation: tuple(text for name in names for text in facts.get(name, ()))
        for relation, names in _RELATIONS.items()
    }
    return Concept(
        _first(facts, OWN_URI) or element.get("id", ""),
        tuple(_labels(terms, head._replace(facts=facts), head)),
        related["broader"],
        related["narrower"],
        related["related"],
        definition=_first(facts, "definition"),
        scope_note=_first(facts, "注記"),
        example=_first(facts, "context"),
        line=line,
        unread=(*_unread(facts, terms, notes), *_repeated(element)),
        notes=tuple(notes),
        part_of_speech=_part_of_speech(head, facts),
    )


def _concept_facts(element: Element, head: _Term) -> tuple[_Facts, list[str]]:
    """Those of the preferred term come first, then the concept's, then those of the term's language. Then the notes."""
    facts: _Facts = {}
    sections = _children(element, _LANGUAGES)
    for section in sorted(sections, key=lambda each: language_of(attribute(each, "lang")) == language_of(head.tag)):
        facts |= _facts(section)
    facts |= _facts(element)
    notes = [
        *facts.pop("note", ()),
        *(note for note in _term_notes(head) if not note.startswith((READING, *NOUN_NOTES.values()))),
    ]
    facts |= head.facts
    return facts, notes + [f"{label}: {facts[name][0]}" for name, label in _SOURCES.items() if name in facts]


def _part_of_speech(head: _Term, facts: _Facts) -> PartOfSpeech | None:
    """The format asks for one, so michigo's own "noun" says nothing unless a note does."""
    stated = _KINDS.get(_first(facts, "partOfSpeech").lower())
    usual = None if stated == "common" and OWN_URI in facts else stated
    return next((kind for kind, note in NOUN_NOTES.items() if note in _term_notes(head)), usual)


def _unread(facts: _Facts, terms: Sequence[_Term], notes: Sequence[str]) -> tuple[str, ...]:
    names = dict.fromkeys(
        name for each in (facts, *(term.facts for term in terms)) for name in each if name not in _READ
    )
    if all(any(f"<{uri}>" in note for note in notes) for uri in facts.get("externalCrossReference", ())):
        names.pop("externalCrossReference", None)
    return tuple(names)


def _repeated(concept: Element) -> Iterator[str]:
    """A concept has one of each, where a termbase may have one for every language."""
    categories = [
        attribute(each, "type") or local_name(each)
        for each in concept.iter("{*}descrip", "{*}definition", "{*}context")
    ]
    return (f"{name} (2+)" for name in ("definition", "context") if categories.count(name) > 1)


def _terms(concept: Element) -> Iterator[_Term]:
    for section in _children(concept, _LANGUAGES):
        for group in _children(section, _TERMS):
            for term in filter(text_of, group.iter("{*}term")):
                yield _Term(_unwrapped(term), attribute(section, "lang"), _facts(group))


def _labels(terms: Sequence[_Term], head_with_facts: _Term, head: _Term) -> Iterator[ConceptLabel]:
    """The best-ranked term of each language is its preferred one."""
    languages = set()
    for term in terms:
        kind, tag = _first(term.facts, "termType"), term.tag.lower() if is_kana_tag(term.tag) else language_of(term.tag)
        role: LabelRole = "alt" if tag in languages else "pref"
        if term is not head and (kind in _SHORT_FORMS or (kind == "variant" and tag == language_of(head.tag))):
            role = "hidden" if kind == "variant" else "abbreviation"
        languages.add(tag)
        yield ConceptLabel(term.text, term.tag, role, _reading(head_with_facts if term is head else term))


def _reading(term: _Term) -> str:
    noted = (note.removeprefix(READING) for note in _term_notes(term) if note.startswith(READING))
    return next(noted, "") or _first(term.facts, "reading")


def _term_notes(term: _Term) -> list[str]:
    return [part for note in term.facts.get("note", ()) for part in note.split("; ")]


def _rank(term: _Term) -> tuple[bool, bool]:
    status = _first(term.facts, "administrativeStatus") or _first(term.facts, "normativeAuthorization")
    return not status.startswith("preferred"), status.startswith(("deprecated", "superseded"))


def _children(element: Element, names: Sequence[str]) -> list[Element]:
    return [child for child in element if local_name(child) in names]


def _first(facts: _Facts, name: str) -> str:
    return facts[name][0] if name in facts else ""


def _facts(element: Element) -> _Facts:
    facts: _Facts = {}
    for name, text in _categories(element):
        if text:
            facts.setdefault(name, []).append(text)
    return facts


def _categories(element: Element) -> Iterator[tuple[str, str]]:
    """The data categories of this level. A source in a group belongs to the group's first category."""
    for child in element:
        if local_name(child) in _GROUPS:
            inner = list(_categories(child))
            yield from inner[:1]
            yield from ((f"{inner[0][0]} source" if key == "source" else key, value) for key, value in inner[1:])
        elif local_name(child) not in (*_LANGUAGES, *_TERMS):
            yield _category(child)


def _category(element: Element) -> tuple[str, str]:
    """Either an attribute or the element's own name gives it."""
    name, text = local_name(element), _unwrapped(element)
    if name == "xref":
        return OWN_URI if text == OWN_URI else attribute(element, "type"), attribute(element, "target")
    if name == "note":
        return (found[1], found[2]) if (found := _LABELLED.fullmatch(text)) else (name, text)
    return attribute(element, "type") or name, text


def _unwrapped(element: Element) -> str:
    text = text_of(element)
    if "\n" not in text or attribute(element, "space") == "preserve":
        return text
    return WRAPPED.sub(lambda found: " " if text[found.start() - 1].isascii() else "", text)
