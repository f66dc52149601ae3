"""NACSIS-CAT bibliographic records, as CATP transfers them (TRD=…) or as a client shows them (TR:…||…)."""

import re
from collections.abc import Iterator

from assistant.documents.draft import DocumentDraft
from assistant.documents.file_load import FileLoad
from assistant.documents.opening import UNDECODABLE
from assistant.documents.vocabularies.notations import scheme_named
from assistant.model.document import Document

_FIELD = re.compile(r"([A-Z_][A-Z\d_]*)([=:])(.*)")
_BOUNDARY = re.compile(r"--|_DBNAME_=")
_SHOWN_ID = re.compile(r"(?:\w+ +)?<([A-Z]{2}\d{7}[\dX])>")
# The field that holds the reading of each title or subject heading.
_READINGS = {"TRD": "TRR", "VTD": "VTR", "CWT": "CWR", "PTBTR": "PTBTRR", "UTHDNG": "UTHDNGR", "SHD": "SHR"}
_SHOWN = {"TR": "TRD", "VT": "VTD", "CW": "CWT", "PTBL": "PTBTR", "UTL": "UTHDNG", "SH": "SHD"}
_LINK_AND_REST = re.compile(r"\s*<[A-Z\d]*>.*|//[A-Za-z]*$")

Fields = list[tuple[str, str]]


def read(load: FileLoad) -> Iterator[Document]:
    """A document for each record that has a title, a note or a subject."""
    for line, fields in _records(load):
        if any(UNDECODABLE in value for _, value in fields):
            load.skip(load.file.undecodable(line))
        elif draft := _draft(fields):
            yield draft.document(dict(fields).get("ID") or f"{load.file.name}:{line}", load.file.source)


def _records(load: FileLoad) -> Iterator[tuple[int, Fields]]:
    first = 0
    fields: Fields = []
    for number, raw in enumerate(load.file.lines(), 1):
        line = raw.lstrip("\ufeff").strip()
        new = _fields(line)
        # A record has one id and one title, so a second of either starts the next.
        repeats = bool(new) and new[0][0] in ("ID", "TRD") and any(tag == new[0][0] for tag, _ in fields)
        if fields and (repeats or _BOUNDARY.match(line)):
            yield first, fields
            fields = []
        first = first if fields else number
        fields += new
    if fields:
        yield first, fields


def _fields(line: str) -> Fields:
    if shown := _SHOWN_ID.match(line):
        return [("ID", shown[1])]
    if not (found := _FIELD.match(line)):
        return []
    tag, sign, value = found.groups()
    if sign == "=" or tag not in (*_SHOWN, "CLS"):
        return [(tag, value.strip())]
    if tag == "CLS":
        return list(zip(("CLSK", "CLSD"), value.split(":", 1), strict=False))
    if tag in ("VT", "SH", "UTL"):
        value = re.sub(r"^(?:[A-Z]+:|\*)", "", value)
    written, reading, *_ = *_LINK_AND_REST.sub("", value).split("||"), ""
    return [(_SHOWN[tag], written), (_READINGS[_SHOWN[tag]], reading)]


def _draft(fields: Fields) -> DocumentDraft:
    draft = DocumentDraft()
    for at, (tag, value) in enumerate(fields):
        # In the contents, the author stands between a title and its reading.
        near = [field for field in fields[at + 1 : at + 3] if field[0] != "CWA"][:1]
        reading = dict(near).get(_READINGS.get(tag, ""), "")
        if tag == "SHD":
            draft.add_keywords(value, reading)
        elif tag in _READINGS:
            _add_titles(draft, value, reading)
        elif tag == "NOTE":
            draft.add_note(value)
        elif tag == "CLSK":
            draft.add_class_numbers(dict(near).get("CLSD", ""), scheme_named(value))
    return draft


def _add_titles(draft: DocumentDraft, titles: str, readings: str) -> None:
    """A volume without a title of its own lists its works, with " . " between those of different authors."""
    works, read = titles.split(" . "), readings.split(" . ")
    for at, work in enumerate(works):
        draft.add_title(work.partition(" / ")[0], read[at] if len(read) == len(works) else "")
