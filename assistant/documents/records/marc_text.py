"""MARC 21 in MarcEdit's mnemonic text (.mrk)."""

import re
from collections.abc import Iterator

from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.opening import UNDECODABLE
from assistant.documents.records.marc import DataField, MarcRecord, documents_of_records
from assistant.locale.message import msg
from assistant.model.document import Document

_FIELD = re.compile(r"=(LDR|\w{3}) {1,2}(.*)", re.A)
_MNEMONIC = re.compile(r"\{(dollar|bsol|lcub|rcub)\}|&#x([0-9A-Fa-f]{4,5});|\{U\+([0-9A-Fa-f]{4,5})\}")
_SIGNS = {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}"}


def read(load: FileLoad) -> Iterator[Document]:
    """A document for each record, as for binary MARC."""
    return documents_of_records(load, _records(load))


def _records(load: FileLoad) -> Iterator[tuple[int, MarcRecord]]:
    for number, (line, lines) in enumerate(_blocks(load), 1):
        fields = [(found[1], found[2]) for found in map(_FIELD.match, lines) if found]
        if any(UNDECODABLE in each for each in lines):
            load.skip(load.file.undecodable(line))
        elif len(fields) < len(lines):
            load.skip(fault(load.file.name, msg("a line of the record does not start with a tag such as =245"), line))
        else:
            control = dict(fields)
            data = [DataField(tag, _subfields(value)) for tag, value in fields if "010" <= tag != "LDR"]
            leader = control.get("LDR") or control.get("000", "")
            yield number, MarcRecord(leader, control.get("001", "").replace("\\", " ").strip(), data)


def _blocks(load: FileLoad) -> Iterator[tuple[int, list[str]]]:
    """Each record's lines, after the number of its first."""
    first = 0
    lines: list[str] = []
    for number, raw in enumerate(load.file.lines(), 1):
        line = raw.strip("\ufeff\x1a \t\r\n")
        if lines and line.startswith(("=LDR", "=000")):
            yield first, lines
            lines = []
        if line:
            first = first if lines else number
            lines.append(line)
    if lines:
        yield first, lines


def _subfields(value: str) -> list[tuple[str, str]]:
    def character(found: re.Match[str]) -> str:
        return _SIGNS[found[1]] if found[1] else chr(int(found[2] or found[3], 16))

    return [(part[0], _MNEMONIC.sub(character, part[1:])) for part in value.split("$")[1:] if part]
