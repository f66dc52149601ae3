"""MARC 21 authority records in ISO 2709, whose directory limits the length of a field and of a record."""

from collections.abc import Sequence

from pymarc import Field, Record, Subfield

from assistant.exchange.thesauri.marcxml import authority_records, read
from assistant.exchange.writers import Written
from assistant.locale.message import msg
from assistant.model.records.entry import Entry

__all__ = ["read", "write"]

_LONGEST_FIELD, _LONGEST_RECORD = 9_999, 99_999
_LEADER_AND_ENDS, _DIRECTORY_ENTRY = 26, 12
_CUT = msg("a note is over the 9,999 bytes of a field, and is cut short; marcxml has no limit")
_NO_NARROWER = msg("its narrower terms would take the record past 99,999 bytes; their own records link to it")
_TOO_LONG = msg("the record is over 99,999 bytes; marcxml has no limit")


def write(entries: Sequence[Entry]) -> Written:
    """In UTF-8. What does not fit is reported."""
    written, parts = Written(), []
    for entry, record in authority_records(entries, written):
        for field in record.fields:
            while _size(field) > _LONGEST_FIELD:
                _shorten(field)
                written.note(entry.term, _CUT)
        if _record_size(record) > _LONGEST_RECORD:
            record.fields = [field for field in record.fields if field.tag[0] != "5" or field.get("w") != "h"]
            written.note(entry.term, _NO_NARROWER)
        if _record_size(record) > _LONGEST_RECORD:
            written.omit(entry.term, _TOO_LONG)
        else:
            parts.append(record.as_marc())
    written.content, written.entries = b"".join(parts), len(parts)
    return written


def _size(field: Field) -> int:
    return len(field.as_marc("utf-8"))


def _record_size(record: Record) -> int:
    return _LEADER_AND_ENDS + sum(_size(field) + _DIRECTORY_ENTRY for field in record.fields)


def _shorten(field: Field) -> None:
    at, (code, text) = max(enumerate(field.subfields), key=lambda each: len(each[1].value.encode()))
    room = len(text.encode()) - (_size(field) - _LONGEST_FIELD) - len("…".encode())
    field.subfields[at] = Subfield(code, text.encode()[: max(0, room)].decode(errors="ignore") + "…")
