"""What a format has no field for, as labelled notes that a person can read and michigo reads back.

The labels are part of the files' format, so they are not translated.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from assistant.documents.vocabularies.cells import composed
from assistant.documents.vocabularies.tbx import GUESSED_READING
from assistant.exchange.thesauri.labels import as_reading
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.model.records.fields import provenance_field, texts_of, values_of, with_values
from assistant.model.records.provenance import provenance_of
from assistant.model.records.values import Citation, HeadingLink, Notation, Provenance
from assistant.model.text import file_name_of

LABELS = {
    "reading": "読み",
    "spellings": "異表記",
    "synonyms": "同義語",
    "abbreviations": "略語",
    "english": "英語",
    "one_way": "一方向の同義語",
    "word_class": "分類",
    "broader": "上位語",
    "narrower": "下位語",
    "related": "関連語",
    "definition": "定義",
    "scope_note": "注記",
    "example": "用例",
    "notations": "分類記号",
}
DRAFTED = "言語モデルの下書き"
_LINKS = {
    "same": "同じ件名",
    "close": "ほぼ同じ件名",
    "broader": "上位の件名",
    "narrower": "下位の件名",
    "related": "関連する件名",
}
_CITED = {"definition": "definition_source", "scope_note": "scope_note", "example": "example"}
_FIELD_OF = {label: field for field, label in LABELS.items()}
_CLASS_OF = {label.ja: name for name, label in CLASSES.items()}
_NOTE = re.compile(r"([^:]{2,20}): (.+)", re.S)
_PLACE = re.compile(r"(.*?)(?:［レコード (.*)］)?", re.S)
_LINK = re.compile(r"(.*?) ?<([^<>]+)>(?: \((.*)\))?")
_NOTATION = re.compile(r"(.+?)(?: \(([^()]+)\))?")


def cited_place(citation: Citation | None) -> str:
    """The source and the record's id, without the folders of the user's computer."""
    if citation is None:
        return ""
    doc = file_name_of(citation.doc)
    return file_name_of(citation.source) + (f"［レコード {doc}］" if doc else "")


def citation_from(place: str, text: str = "") -> Citation:
    """The reverse of `cited_place`."""
    found = _PLACE.fullmatch(composed(place.strip()))
    return Citation(text, found[2] or "", found[1]) if found else Citation(text)


def is_drafted(entry: Entry, field: str, value: str) -> bool:
    """Whether a language model wrote this value."""
    mark = provenance_of(entry, field, value)
    return entry.definition_from == "model" if field == "definition" else bool(mark and mark.source == "model")


def notes_on(entry: Entry, fields: Collection[str] = (), *, sources: Collection[str] = ()) -> Iterator[str]:
    """A note for each value of `fields`, for the source of each of `sources`, and for every value that a model drafted."""
    for field in fields:
        yield from (f"{LABELS[field]}: {_shown(field, value)}" for value in values_of(entry, field))
    for field in sources:
        if values_of(entry, field) and (place := cited_place(getattr(entry, _CITED[field]))):
            yield f"{LABELS[field]}の出典: {place}"
    for field, label in LABELS.items():
        for text in texts_of(entry, field):
            if is_drafted(entry, field, text):
                yield f"{DRAFTED}: {label}" if field in ("reading", *_CITED) else f"{DRAFTED}: {label}「{text}」"


def link_note(link: HeadingLink) -> str:
    """A link to an outside heading."""
    return f"{_LINKS[link.relation]}: {link.label} <{link.id}>".replace("  <", " <") + (
        f" ({link.vocabulary})" if link.vocabulary else ""
    )


def with_notes(entry: Entry, notes: Iterable[str]) -> tuple[Entry, list[str]]:
    """The entry with what its labelled notes say, and the notes that are not of that kind."""
    others = []
    # Sources and marks speak of values that other notes may bring.
    for note in sorted(notes, key=lambda note: note.startswith(DRAFTED) or "の出典: " in note):
        found = _NOTE.fullmatch(note)
        changed = _with_note(entry, found[1], found[2].strip()) if found else None
        if changed is None:
            others.append(note)
        entry = changed or entry
    return entry, others


def _shown(field: str, value: object) -> str:
    if isinstance(value, Notation):
        return f"{value.code} ({value.scheme})" if value.scheme else value.code
    if isinstance(value, Citation):
        return value.text
    return CLASSES[str(value)].ja if field == "word_class" else str(value)


def _with_note(entry: Entry, label: str, text: str) -> Entry | None:
    if f"{label}: " == GUESSED_READING:
        return replace(entry, reading=as_reading(text), reading_certain=False)
    if label == DRAFTED:
        return _marked(entry, text)
    if label.endswith("の出典") and (field := _FIELD_OF.get(label.removesuffix("の出典"), "")) in _CITED:
        return _with_source(entry, field, text)
    if label in _LINKS.values():
        return _with_link(entry, label, text)
    return _with_value(entry, _FIELD_OF[label], text) if label in _FIELD_OF and label != LABELS["reading"] else None


def _with_value(entry: Entry, field: str, text: str) -> Entry | None:
    if field == "word_class":
        return replace(entry, word_class=_CLASS_OF[text]) if text in _CLASS_OF else None
    if field == "notations" and (found := _NOTATION.fullmatch(text)):
        return replace(entry, notations=(*entry.notations, Notation(found[1], found[2] or "")))
    if field in _CITED:
        return None if values_of(entry, field) else with_values(entry, field, [text])
    return (
        with_values(entry, field, (*values_of(entry, field), text)) if text.isprintable() or "\u3000" in text else None
    )


def _with_source(entry: Entry, field: str, place: str) -> Entry | None:
    if not (texts := texts_of(entry, field)):
        return None
    if field == "definition":
        return replace(entry, definition_source=citation_from(place))
    return with_values(entry, field, [citation_from(place, texts[0])])


def _with_link(entry: Entry, label: str, text: str) -> Entry | None:
    if not (found := _LINK.fullmatch(text)):
        return None
    link = next(HeadingLink(found[2], how, found[1], found[3] or "") for how, name in _LINKS.items() if name == label)  # type: ignore[arg-type]
    return replace(entry, links=(*(old for old in entry.links if old[:2] != link[:2]), link))


def _marked(entry: Entry, text: str) -> Entry | None:
    label, _, value = text.removesuffix("」").partition("「")
    if (field := _FIELD_OF.get(label)) is None:
        return None
    marks = (
        Provenance(provenance_field(field), each, "model") for each in ([value] if value else texts_of(entry, field))
    )
    entry = replace(entry, provenance=(*entry.provenance, *marks))
    return replace(entry, definition_from="model") if field == "definition" else entry
