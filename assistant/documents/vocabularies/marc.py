"""The headings of MARC 21 authority records, in ISO 2709 or as MARCXML."""

import re
from collections.abc import Callable, Iterator, Sequence

from assistant.documents.faults import fault
from assistant.documents.opening import Input
from assistant.documents.recognition import is_iso2709
from assistant.documents.records.marc import DataField, MarcRecord, iso2709_records, xml_record
from assistant.documents.safe_xml import local_name, stream_xml
from assistant.documents.tables.rows import refuse
from assistant.documents.vocabularies.marc_codes import LINK_CODES, OTHER_LANGUAGE, REFERENCE_KINDS
from assistant.documents.vocabularies.notations import scheme_named
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.values import HeadingLink, LinkRelation, Notation
from assistant.model.references.concept import Concept, ConceptLabel, LabelRole
from assistant.model.text import has_japanese

_SUBDIVISIONS, _CONTROL = "vxyz", "iwe0123456789"
_RELATIONS = {"g": "broader", "h": "narrower"}
_CLASS_FIELDS = {"053": "LCC", "065": "", "080": "UDC", "083": "DDC", "084": ""}
_LINK_OF_CODE: dict[str, LinkRelation] = {code: relation for relation, code in LINK_CODES.items()}
_NAME_CLASSES = {"100": "person", "110": "organization", "151": "place"}
# Besides the headings, tracings and links. Control numbers and the agency describe the record, not the concept.
_READ = re.compile("[1457]..|0(?:1.|24|35|4.|53|65|8[034])|6(?:67|70|77|80)|880")
_SENSE = re.compile(r"\(\d+\)")
_LANGUAGE = re.compile(rf"{OTHER_LANGUAGE} \(([^()]+)\)")
_NUMBER_OF = re.compile(r"\((.+?)\)(.+)")
_WRITTEN_JAPANESE = re.compile("[ぁ-ゖ\u3400-\u9fff]")


def concepts_in(file: Input, skip: Callable[[MichigoError], None] = refuse) -> Iterator[Concept]:
    """A damaged record, or one without a heading, goes to `skip`. In ISO 2709 a record's number stands for its line."""
    for line, record in iso2709_records(file, skip) if is_iso2709(file) else _xml_records(file):
        if record.leader[6:7].strip() not in ("z", ""):
            raise fault(file.name, msg("bibliographic records, not authority records; to find their terms, use scan"))
        if heading := next((field for field in record.fields if field.tag[:1] == "1" and _text(field)), None):
            yield _concept(record, heading, line)
        else:
            skip(fault(file.name, msg("the record has no heading (1XX)"), line))


def _xml_records(file: Input) -> Iterator[tuple[int | None, MarcRecord]]:
    for element in stream_xml(file.chunks(), file.name, ("record",)):
        # OAI-PMH and SRU call their wrappers records too.
        if local_name(element) == "record" and element.find("{*}datafield") is not None:
            yield element.sourceline, xml_record(element)  # type: ignore[misc]
            element.clear()


def _concept(record: MarcRecord, heading: DataField, line: int | None) -> Concept:
    fields = record.fields
    scripts = [field for field in fields if field.tag == "880"]
    see_from, see_also, links = ([field for field in fields if field.tag[:1] == digit] for digit in "457")
    return Concept(
        _uri(fields) or record.identifier,
        (
            *_labels(heading, "pref", scripts),
            *(label for each in see_from for label in _labels(each, _role(each), scripts)),
        ),
        _references(see_also, "broader", scripts),
        _references(see_also, "narrower", scripts),
        _references(see_also, "related", scripts),
        tuple(_notations(fields)),
        tuple(filter(None, map(_link, links))),
        " ".join(_values(fields, "677", "a")),
        " ".join(_values(fields, "680", "ia")),
        _example(fields)[0],
        deprecated=record.leader[5:6] in ("d", "s", "x"),
        line=line,
        unread=_unread(fields),
        notes=tuple(_notes(fields, see_from)),
        part_of_speech="proper" if heading.tag in _NAME_CLASSES else None,
    )


def _subfield(field: DataField, code: str) -> str:
    return next((value.strip() for each, value in field.subfields if each == code), "")


def _values(fields: Sequence[DataField], tag: str, codes: str) -> list[str]:
    return [
        value.strip()
        for field in fields
        if field.tag == tag
        for code, value in field.subfields
        if code and code in codes
    ]


def _text(field: DataField) -> str:
    """A heading as catalogues show it, with -- before each subdivision."""
    parts = [(code, value.strip()) for code, value in field.subfields if code not in _CONTROL and value.strip()]
    shown = [(code, value) for code, value in parts if not (code == "g" and _SENSE.fullmatch(value))]
    return "".join(
        ("--" if code in _SUBDIVISIONS else " ") * bool(at) + value for at, (code, value) in enumerate(shown)
    )


def _forms(field: DataField, scripts: Sequence[DataField]) -> tuple[str, str]:
    """As written, and its reading. Japanese catalogues put the reading in 880, and Western ones the Japanese."""
    own, link = _text(field), field.link()
    others = [text for each in scripts if link[1] and each.link() == link and has_japanese(text := _text(each))]
    written = next(filter(_WRITTEN_JAPANESE.search, (own, *others)), own)
    return written, next((text for text in others if text is not written and not _WRITTEN_JAPANESE.search(text)), "")


def _labels(field: DataField, role: LabelRole, scripts: Sequence[DataField]) -> Iterator[ConceptLabel]:
    (written, reading), kinds = _forms(field, scripts), _subfield(field, "i")
    other = _LANGUAGE.search(kinds)
    if written:
        yield ConceptLabel(
            written, other[1] if other else "en" if REFERENCE_KINDS["english"] in kinds else "", role, reading
        )
    if written != _text(field):
        yield ConceptLabel(_text(field), "ja-Latn", "alt")


def _role(field: DataField) -> LabelRole:
    kinds = _subfield(field, "i")
    if REFERENCE_KINDS["spellings"] in kinds:
        return "hidden"
    return "abbreviation" if _subfield(field, "w")[:1] == "d" or REFERENCE_KINDS["abbreviations"] in kinds else "alt"


def _references(see_also: Sequence[DataField], relation: str, scripts: Sequence[DataField]) -> tuple[str, ...]:
    """By heading, which is unique but for the number of a sense."""
    chosen = (field for field in see_also if _RELATIONS.get(_subfield(field, "w")[:1], "related") == relation)
    return tuple((_SENSE.fullmatch(_subfield(f, "g")) and _subfield(f, "0")) or _forms(f, scripts)[0] for f in chosen)


def _uri(fields: Sequence[DataField]) -> str:
    return next(
        (_subfield(f, "a") or _subfield(f, "0") for f in fields if f.tag == "024" and _subfield(f, "2") == "uri"), ""
    )


def _notations(fields: Sequence[DataField]) -> Iterator[Notation]:
    for field in fields:
        if field.tag in _CLASS_FIELDS:
            source = _subfield(field, "2")
            scheme = _CLASS_FIELDS[field.tag] or scheme_named(source) or source
            yield from (Notation(code, scheme) for code in _values([field], field.tag, "a"))


def _link(field: DataField) -> HeadingLink | None:
    number, label, vocabulary = (
        _subfield(field, "0") or _subfield(field, "1"),
        _text(field),
        _subfield(field, "2").upper(),
    )
    if found := _NUMBER_OF.fullmatch(number):
        vocabulary, number = vocabulary if found[1] == "uri" else found[1], found[2]
    relation = _LINK_OF_CODE.get(_subfield(field, "4"), "same")
    return HeadingLink(number, relation, "" if label == number else label, vocabulary) if number else None


def _example(fields: Sequence[DataField]) -> tuple[str, str]:
    """The words that were found in a source, and that source."""
    cited = next((field for field in fields if field.tag == "670" and _subfield(field, "b")), None)
    if cited is None:
        return "", ""
    found = _subfield(cited, "b")
    return found[1:-1] if found[0] + found[-1] == "()" else found, _subfield(cited, "a").removeprefix("［出典不明］")


def _notes(fields: Sequence[DataField], see_from: Sequence[DataField]) -> Iterator[str]:
    yield from _values(fields, "667", "a")
    one_way = REFERENCE_KINDS["one_way"]
    yield from (f"{one_way}: {_text(field)}" for field in see_from if one_way in _subfield(field, "i"))
    yield from (f"定義の出典: {source}" for source in _values(fields, "677", "v")[:1])
    if source := _example(fields)[1]:
        yield f"用例の出典: {source}"


def _unread(fields: Sequence[DataField]) -> tuple[str, ...]:
    tags = [
        field.tag for field in fields if not _READ.fullmatch(field.tag) or (field.tag[0] == "7" and not _link(field))
    ]
    sources = sum(field.tag == "670" for field in fields)
    return tuple(dict.fromkeys([*tags, *["670"] * (sources > bool(_example(fields)[0]))]))
