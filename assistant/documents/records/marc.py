"""MARC 21, in ISO 2709 or as MARCXML."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from assistant.documents.draft import DocumentDraft
from assistant.documents.encodings import detect_encoding
from assistant.documents.faults import LONGEST_RECORD, MEGABYTE, cause_of, fault
from assistant.documents.file_load import FileLoad
from assistant.documents.opening import Input
from assistant.documents.safe_xml import Element, text_of
from assistant.documents.vocabularies.notations import scheme_named
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.text import has_japanese

logging.getLogger("pymarc").addHandler(logging.NullHandler())
_TITLES = {"130": "ap", "240": "ap", "245": "abp", "246": "abp", "440": "ap", "490": "a", "730": "ap", "740": "ap"}
_NOTES = {"500": "a", "505": "at", "520": "ab"}
# Subdivisions of time and form, and people's inverted names, are no terms.
_SUBJECTS = {"610": "abx", "611": "ax", "630": "ax", "650": "axz", "651": "axz", "653": "a", "150": "ax", "450": "ax"}
# Field 084 names its scheme itself.
_CLASS_NUMBERS = {"050": "LCC", "080": "UDC", "082": "DDC", "084": ""}
_END_PUNCTUATION = re.compile(r"\s*[/:;=,.]\s*$")
_LINK = re.compile(r"(\d{3})-(\d+)")
_NOT_IN_A_READING = re.compile("[ぁ-ゖ\u3400-\u9fff]")


class DataField(NamedTuple):
    tag: str
    subfields: list[tuple[str, str]]

    def link(self) -> tuple[str, str]:
        """The tag that it stands for, and the number that pairs a field with its 880 fields."""
        found = _LINK.match(dict(self.subfields).get("6", ""))
        return (found[1] if found and self.tag == "880" else self.tag), found[2].lstrip("0") if found else ""

    def values(self, codes: str) -> list[str]:
        return [_END_PUNCTUATION.sub("", value).strip() for code, value in self.subfields if code and code in codes]


class MarcRecord(NamedTuple):
    leader: str
    identifier: str
    fields: list[DataField]

    @property
    def is_deleted(self) -> bool:
        """Only authority records use s and x, for a heading that was split or replaced."""
        return self.leader[5:6] in ("d", "s", "x")


def read(load: FileLoad) -> Iterator[Document]:
    """A document for each record: its titles, subjects and summaries."""
    return documents_of_records(load, iso2709_records(load.file, load.skip))


def documents_of_records(load: FileLoad, records: Iterable[tuple[int, MarcRecord]]) -> Iterator[Document]:
    """A document for each numbered record that is not marked as deleted."""
    deleted = 0
    for number, record in records:
        if record.is_deleted:
            deleted += 1
        else:
            yield _draft(record.fields).document(record.identifier or f"{load.file.name}:{number}", load.file.source)
    note_deleted(load, deleted)


def note_deleted(load: FileLoad, count: int) -> None:
    """Says how many records were passed over, if any."""
    if count:
        load.note(msg("passed over records marked as deleted: {count}", count=count))


def iso2709_records(file: Input, skip: Callable[[MichigoError], None]) -> Iterator[tuple[int, MarcRecord]]:
    """Each record with its number. A damaged one goes to `skip`."""
    for number, raw in enumerate(_raw_records(file), 1):
        try:
            record = _parse(raw, file)
        except Exception as error:  # The library raises all sorts on a damaged record.
            cause = "unknown encoding; use --encoding" if isinstance(error, MichigoError) else cause_of(error)
            skip(fault(file.name, msg("record {number} is damaged ({cause})", number=number, cause=cause)))
        else:
            yield number, record


def from_xml(element: Element) -> tuple[str, DocumentDraft | None]:
    """A record's id and its text, of which a deleted record has none."""
    record = xml_record(element)
    return record.identifier, None if record.is_deleted else _draft(record.fields)


def xml_record(record: Element) -> MarcRecord:
    """A record element of MARCXML."""
    fields = [
        DataField(field.get("tag", ""), [(sub.get("code", ""), text_of(sub)) for sub in field.iterfind("{*}subfield")])
        for field in record.iterfind("{*}datafield")
    ]
    return MarcRecord(record.findtext("{*}leader") or "", text_of(record.find("{*}controlfield[@tag='001']")), fields)


def _raw_records(file: Input) -> Iterator[bytes]:
    """Cut at the terminator and not by the stated length, so that one wrong length costs one record."""
    file.stream.seek(0)
    rest = b""
    while len(rest) < LONGEST_RECORD and (block := file.stream.read(MEGABYTE)):
        *records, rest = (rest + block).split(b"\x1d")
        yield from (record.removeprefix(b"\xef\xbb\xbf").lstrip() + b"\x1d" for record in records)
    if rest.strip(b" \r\n\x1a\0"):
        yield rest


def _parse(raw: bytes, file: Input) -> MarcRecord:
    from pymarc import Record, marc8_to_unicode

    is_marc8 = raw[9:10] != b"a" and not file.chosen_encoding and (b"\x1b$1" in raw or _is_latin(raw))
    codec = "" if is_marc8 else detect_encoding(raw, file.name, file.chosen_encoding).codec

    def decode(value: object) -> str:
        assert isinstance(value, bytes)
        return str(marc8_to_unicode(value, hide_utf8_warnings=True)) if is_marc8 else value.decode(codec)

    record = Record(raw, to_unicode=False)
    fields = [
        DataField(field.tag, [(code, decode(value)) for code, value in field.subfields])
        for field in record.fields
        if not field.control_field
    ]
    identifier = next((decode(field.data).strip() for field in record.get_fields("001")), "")
    return MarcRecord(str(record.leader), identifier, fields)


def _is_latin(raw: bytes) -> bool:
    """MARC-8 writes an accent as a high byte or two; Japanese in any other encoding has longer runs."""
    return re.search(rb"[\x80-\xff]{3}|[\x81-\x9f].[\x81-\x9f]|\x1b\$B", raw) is None


def _draft(fields: list[DataField]) -> DocumentDraft:
    groups: dict[tuple[str, str], list[DataField]] = {}
    for at, field in enumerate(fields):
        tag, number = field.link()
        groups.setdefault((tag, number or f"alone {at}"), []).append(field)
    draft = DocumentDraft()
    _add_class_numbers(draft, fields)
    for (tag, _), group in groups.items():
        if codes := _TITLES.get(tag) or _SUBJECTS.get(tag) or _NOTES.get(tag):
            written, reading = _written_and_reading([field.values(codes) for field in group])
            if tag in _NOTES:
                draft.add_note("\n".join(written).replace(" -- ", "\n"))
            elif tag in _TITLES:
                draft.add_title(" : ".join(written), " : ".join(reading))
            else:
                draft.add_keywords(";".join(written), ";".join(reading))
    return draft


def _add_class_numbers(draft: DocumentDraft, fields: list[DataField]) -> None:
    for field in (field for field in fields if field.tag in _CLASS_NUMBERS):
        scheme = _CLASS_NUMBERS[field.tag] or scheme_named(" ".join(field.values("2")))
        draft.add_class_numbers(" ".join(field.values("a")), scheme)


def _written_and_reading(forms: list[list[str]]) -> tuple[list[str], list[str]]:
    """Japanese catalogues put the reading in 880; Western ones put the Japanese there and romanise the field."""
    japanese = [form for form in forms if has_japanese("".join(form))]
    written = next((form for form in japanese if _NOT_IN_A_READING.search("".join(form))), (japanese or forms)[0])
    return written, next((form for form in japanese if form is not written), [])
