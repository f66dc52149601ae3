"""Telling which kind of vocabulary a file is, and reading it."""

import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from tempfile import TemporaryFile
from zipfile import ZipFile, ZipInfo

from assistant.documents.faults import MEGABYTE, blaming, check_expansion, fault
from assistant.documents.opening import Input, open_input
from assistant.documents.recognition import is_iso2709
from assistant.documents.vocabularies import class_tables, glossary, marc, ndlsh, rdf, tbx
from assistant.documents.vocabularies.triples import is_rdf_xml
from assistant.locale.message import msg
from assistant.model.references.concept import Concept

LARGEST_VOCABULARY = 512 * MEGABYTE

_Reader = Callable[[Input], Iterator[Concept]]
_BY_ROOT: dict[str, _Reader] = {
    "RDF": rdf.concepts_in,
    "martif": tbx.concepts_in,
    "tbx": tbx.concepts_in,
    "collection": marc.concepts_in,
    "record": marc.concepts_in,
}
_ROOT = re.compile(r"<(?:[\w.-]+:)?([\w.-]+)[\s>/]")
_COMMENT = re.compile(r"(?s)<!--.*?-->")
_TURTLE = re.compile(r"(?:\s*#.*\n)*\s*(?:@prefix|@base|(?i:prefix\s+\S*:|base)\s*<|(?:<[^<>\s]*>|_:\w+)\s+(?:<|a\s))")
_TABLES = ("", ".csv", ".tsv", ".tab", ".txt", ".xls", ".xlsx", ".xlsm")
_MEMBERS = (*_TABLES[1:], ".rdf", ".xml", ".ttl", ".nt", ".owl", ".tbx", ".mrc", ".json")
_UNKNOWN = msg("not a vocabulary that michigo reads: NDLSH, SKOS, OWL, MARC 21 authority records, TBX, CSV or Excel")


def concepts_at(path: str, encoding: str | None = None) -> Iterator[Concept]:
    """The concepts of a file, which may be gzipped or the one vocabulary in a zip archive."""
    with open_input(path, encoding) as opened, _unzipped(opened) as file:
        if not file.size:
            raise fault(file.name, msg("the file is empty"))
        _check_size(file.name, file.size)
        yield from _reader(file)(file)


def _reader(file: Input) -> _Reader:
    if is_iso2709(file):
        return marc.concepts_in
    if not file.is_container and (reader := _reader_of_text(file, file.opening())):
        return reader
    if file.suffix not in _TABLES:
        raise fault(file.name, _UNKNOWN)
    if ndlsh.is_ndlsh(file):
        return ndlsh.concepts_in
    return class_tables.concepts_in if class_tables.is_class_table(file) else glossary.concepts_in


def _reader_of_text(file: Input, opening: str) -> _Reader | None:
    if is_rdf_xml(opening) or re.match(r"\s*<(?:collection|record|martif|tbx)>", opening):
        root = _ROOT.search(_COMMENT.sub("", opening))
        if not root or root[1] not in _BY_ROOT:
            raise fault(file.name, _UNKNOWN)
        return _BY_ROOT[root[1]]
    if file.suffix in (".ttl", ".nt") or _TURTLE.match(opening):
        return rdf.concepts_in
    if file.suffix == ".json" or opening.lstrip().startswith("{"):
        return class_tables.concepts_in_json
    return None


@contextmanager
def _unzipped(file: Input) -> Iterator[Input]:
    """The file itself, unless it is an archive other than a workbook."""
    if not file.is_zip:
        yield file
        return
    with TemporaryFile() as copy:
        with blaming(file.name, "zip"), ZipFile(file.stream) as archive:
            if member := _vocabulary_in(archive, file):
                with archive.open(member) as source:
                    shutil.copyfileobj(source, copy)
        name = f"{file.name}/{member.filename}" if member else ""
        yield Input(name, file.source, copy, member.file_size, file.chosen_encoding) if member else file


def _vocabulary_in(archive: ZipFile, file: Input) -> ZipInfo | None:
    if "[Content_Types].xml" in archive.namelist():
        return None
    members = [each for each in archive.infolist() if _may_be_vocabulary(PurePosixPath(each.filename.lower()))]
    if len(members) != 1:
        raise fault(file.name, msg("the archive must hold exactly one vocabulary; unpack it and name the file"))
    _check_size(file.name, members[0].file_size)
    check_expansion(file.name, file.size, members[0].file_size)
    return members[0]


def _may_be_vocabulary(path: PurePosixPath) -> bool:
    return path.suffix in _MEMBERS and not path.name.startswith((".", "readme", "licen"))


def _check_size(name: str, size: int) -> None:
    if size > LARGEST_VOCABULARY:
        raise fault(
            name, msg("over the limit of {limit} MB for a reference; split it", limit=LARGEST_VOCABULARY // MEGABYTE)
        )
