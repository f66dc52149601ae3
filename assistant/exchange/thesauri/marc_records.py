"""An entry as a MARC 21 authority record. Readings stand in 880 fields, as in the National Diet Library's records."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from pymarc import Field, Indicators, Record, Subfield

from assistant.documents.vocabularies.marc_codes import LINK_CODES, NOTATION_SOURCES, OTHER_LANGUAGE, REFERENCE_KINDS
from assistant.exchange.thesauri.labels import sure_reading
from assistant.exchange.thesauri.namespaces import is_uri
from assistant.exchange.thesauri.network import LinkedConcept
from assistant.exchange.thesauri.notes import cited_place, notes_on
from assistant.exchange.writers import Written
from assistant.locale.message import msg
from assistant.model.records.entry import Entry
from assistant.model.records.values import HeadingLink

# New, authority data, Unicode, complete.
_LEADER = "00000nz  a2200000n  4500"
_NAMES = {"person": ("00", "0"), "organization": ("10", "2"), "place": ("51", " ")}
_TOPIC = ("50", " ")
_TRACING = {"broader": "g", "narrower": "h", "related": ""}
_MOST_READINGS = 99
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ufffe\uffff]+")
_BLIND = msg("it refers to a term that is no entry, and so has no record in the file")
_TOO_MANY_READINGS = msg("a record links at most 99 readings, so the rest are left out")


class _Line(NamedTuple):
    tag: str
    subfields: Sequence[tuple[str, str]]
    indicators: str = "  "
    reading: str | None = None


def authority_record(concept: LinkedConcept, number: int, now: datetime, written: Written) -> Record:
    """`number` stands in for an identifier that the entry lacks."""
    entry = concept.entry
    references = [*_see_from(entry), *_see_also(concept)]
    lines = [*_numbers(concept), _heading("1", entry), *references, *_notes(entry), *map(_link, entry.links)]
    written.note_guessed_reading(entry)
    if not all(other.is_entry for _, other in concept.relations()):
        written.note(entry.term, _BLIND)
    if sum(bool(line.reading) for line in lines) > _MOST_READINGS:
        written.note(entry.term, _TOO_MANY_READINGS)
    record = Record(leader=_LEADER, force_utf8=True)
    record.fields = [
        Field("001", data=_clean(entry.id or f"n{number}")),
        Field("005", data=f"{now:%Y%m%d%H%M%S}.0"),
        Field("008", data=_fixed_data(entry, now, has_references=bool(references))),
        *_fields(sorted(lines, key=lambda line: line.tag)),
    ]
    return record


def _kind_of(entry: Entry) -> tuple[str, str]:
    """The last digits of the heading's tag, and its first indicator. 日本語教師 is of the class person, but no name."""
    return _NAMES.get(entry.word_class or "", _TOPIC) if entry.part_of_speech == "proper" else _TOPIC


def _fixed_data(entry: Entry, now: datetime, has_references: bool) -> str:
    is_name = _kind_of(entry) != _TOPIC
    codes = {
        6: "|",  # Whether it may be subdivided by place is not coded.
        7: "n",  # Not romanised.
        8: "|",
        9: "a",  # An established heading.
        10: "z" if is_name else "n",  # Descriptive rules.
        11: "z",  # A thesaurus of its own, named in 040 $f.
        12: "n",
        13: "n",
        14: "a" if is_name else "b",  # Use as a main entry,
        15: "a",  # as a subject,
        16: "b",  # and as a series.
        17: "n",
        28: "|",
        29: "a" if has_references else "n",
        31: "a",  # The record can be used.
        32: "|" if _kind_of(entry) == _NAMES["person"] else "n",
        33: "a" if entry.status == "regular" else "c",  # Fully established, or provisional.
        39: "u",  # The cataloguing agency is not known.
    }
    return f"{now:%y%m%d}" + "".join(codes.get(position, " ") for position in range(6, 40))


def _numbers(concept: LinkedConcept) -> Iterator[_Line]:
    yield _Line("024", [("a", concept.uri), ("2", "uri")], "7 ")
    yield _Line("040", [("b", "jpn"), ("f", "local")])
    for code, scheme in concept.entry.notations:
        yield _Line("065", [("a", code), ("2", NOTATION_SOURCES.get(scheme, scheme))])


def _heading(
    group: str, entry: Entry, before: Sequence[tuple[str, str]] = (), after: Sequence[tuple[str, str]] = ()
) -> _Line:
    """No two records may have one heading, so a further sense has its number as a qualifier."""
    tag, indicator = _kind_of(entry)
    subfields = [*before, ("a", entry.term), ("g", f"({entry.sense})" if entry.sense > 1 else ""), *after]
    return _Line(group + tag, subfields, f"{indicator} ", sure_reading(entry) if group == "1" else None)


def _see_from(entry: Entry) -> Iterator[_Line]:
    (tag, indicator), readings = _kind_of(entry), dict(entry.label_readings)
    kinds = {
        name: [label for kind, label in REFERENCE_KINDS.items() if name in getattr(entry, kind)]
        for name in (*entry.spellings, *entry.synonyms)
    }
    labelled = [*kinds.items(), *((text, [f"{OTHER_LANGUAGE} ({language})"]) for text, language in entry.translations)]
    for name, labels in labelled:
        is_acronym = labels == [REFERENCE_KINDS["abbreviations"]]
        control = [("w", "d")] if is_acronym else [("w", "r"), ("i", "、".join(labels) + ":")] if labels else []
        yield _Line(f"4{tag}", [*control, ("a", name)], f"{indicator} ", readings.get(name))


def _see_also(concept: LinkedConcept) -> Iterator[_Line]:
    for relation, other in concept.relations():
        yield _heading("5", other.entry, [("w", _TRACING[relation])], [("0", other.uri if other.is_entry else "")])


def _notes(entry: Entry) -> Iterator[_Line]:
    yield from (_Line("667", [("a", note)]) for note in notes_on(entry, ["word_class"], sources=["scope_note"]))
    if entry.example:
        yield _Line("670", [("a", cited_place(entry.example) or "［出典不明］"), ("b", f"({entry.example.text})")])
    if definition := entry.stated_definition:
        yield _Line("677", [("a", definition), ("v", cited_place(entry.definition_source))])
    if entry.scope_note:
        yield _Line("680", [("i", entry.scope_note.text)])


def _link(link: HeadingLink) -> _Line:
    """$a is mandatory, so a heading whose label is unknown goes by its identifier."""
    number = link.id if is_uri(link.id) or not link.vocabulary else f"({link.vocabulary}){link.id}"
    source = link.vocabulary.lower() if re.fullmatch("[A-Za-z0-9]+", link.vocabulary) else ""
    subfields = [("a", link.label or link.id), ("4", LINK_CODES[link.relation]), ("0", number), ("2", source)]
    return _Line("750", subfields, " 7" if source else " 4")


def _fields(lines: Sequence[_Line]) -> Iterator[Field]:
    readings: list[Field] = []
    for line in lines:
        subfields = list(line.subfields)
        if line.reading and len(readings) < _MOST_READINGS:
            occurrence = f"{len(readings) + 1:02}"
            # $1 is the code of the Chinese, Japanese and Korean scripts.
            readings.append(_field("880", line.indicators, [("6", f"{line.tag}-{occurrence}/$1"), ("a", line.reading)]))
            subfields.insert(0, ("6", f"880-{occurrence}"))
        yield _field(line.tag, line.indicators, subfields)
    yield from readings


def _field(tag: str, indicators: str, subfields: Sequence[tuple[str, str]]) -> Field:
    return Field(tag, Indicators(*indicators), [Subfield(code, _clean(text)) for code, text in subfields if text])


def _clean(text: str) -> str:
    """MARC has no line breaks, and uses control characters as its delimiters."""
    return _CONTROLS.sub(" ", text)
