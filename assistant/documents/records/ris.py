"""RIS, as reference managers and CiNii export it."""

import re
from collections.abc import Iterator, Mapping

import rispy

from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.formats.markup import without_markup
from assistant.documents.layout.wrapping import joiner
from assistant.documents.opening import UNDECODABLE
from assistant.locale.message import msg
from assistant.model.document import Document

_TAGGED = re.compile(r"([A-Z][A-Z0-9])\s{1,2}-(?:\s+|$)(.*)")
_TITLES = ("title", "primary_title", "translated_title")
_OTHER_TITLES = ("BT", "CT", "ST", "T2", "T3")
_TEXTS = ("abstract", "notes_abstract")
_IDENTIFIERS = ("id", "doi", "accession_number", "urls")


def read(load: FileLoad) -> Iterator[Document]:
    for line, tagged in _records(load):
        if any(UNDECODABLE in value for _, value in tagged):
            load.skip(load.file.undecodable(line))
            continue
        lines = [f"{tag}  - {value}" for tag, value in tagged]
        (record,) = rispy.loads("\n".join([*lines, "ER  - "]), enforce_list_tags=False, skip_unknown_tags=True)
        draft = DocumentDraft()
        # Beside a title of the record's own, these name the book or the conference that it is part of.
        for title in list(_values(record, _TITLES)) or list(_values(dict(tagged), _OTHER_TITLES))[:1]:
            draft.add_title(without_markup(draft, title, load.file.name))
        for text in dict.fromkeys(_values(record, _TEXTS)):
            draft.add(without_markup(draft, text, load.file.name))
        for keywords in _values(record, ("keywords",)):
            draft.add_keywords(without_markup(draft, keywords, load.file.name))
        yield draft.document(next(_values(record, _IDENTIFIERS), f"{load.file.name}:{line}"), load.file.source)


def _records(load: FileLoad) -> list[tuple[int, list[tuple[str, str]]]]:
    """The library would merge records that lack an end tag, and put a space into each wrapped word."""
    records: list[tuple[int, list[tuple[str, str]]]] = []
    tagged: list[tuple[str, str]] = []
    for number, line in enumerate(load.file.marked_text().splitlines(), 1):
        line = line.strip().lstrip("\ufeff")
        if found := _TAGGED.match(line):
            if found[1] == "ER":
                tagged = []
                continue
            if found[1] == "TY" or not tagged:
                tagged = [("TY", "GEN")]
                records.append((number, tagged))
            if found[1] != "TY":
                tagged.append((found[1], found[2]))
        elif line and tagged:
            tag, value = tagged[-1]
            tagged[-1] = tag, value + (";" if tag == "KW" else joiner(value, line)) + line
    if not records:
        raise fault(load.file.name, msg("no RIS record (TY  - …) was found"))
    return records


def _values(record: Mapping[str, str | list[str]], keys: tuple[str, ...]) -> Iterator[str]:
    for key in keys:
        value = record.get(key, [])
        yield from filter(None, [value] if isinstance(value, str) else value)
