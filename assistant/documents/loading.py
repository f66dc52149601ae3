"""Files, folders and standard input to documents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module

from assistant.documents.archives import members
from assistant.documents.encodings import codec_named
from assistant.documents.faults import about, fault
from assistant.documents.file_load import FileLoad
from assistant.documents.folders import is_document, list_files
from assistant.documents.opening import Input, open_input
from assistant.documents.recognition import Format, recognise
from assistant.locale.message import Message, msg
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.progress import Warn, no_warning
from assistant.model.text import has_japanese

# By name, so that a format's library is imported only when such a file turns up.
_READERS: dict[Format, tuple[str, str]] = {
    "text": ("formats.plain", "read"),
    "markdown": ("formats.markdown", "read"),
    "roff": ("formats.roff", "read"),
    "html": ("formats.html", "read"),
    "pdf": ("formats.pdf", "read"),
    "word": ("formats.word", "read"),
    "table": ("tables.sheets", "read"),
    "json": ("tables.json_records", "read"),
    "jsonl": ("tables.json_records", "read_lines"),
    "marc": ("records.marc", "read"),
    "xml": ("records.xml_records", "read"),
    "ris": ("records.ris", "read"),
    "bibtex": ("records.bibtex", "read"),
    "mrk": ("records.marc_text", "read"),
    "nacsis": ("records.nacsis", "read"),
    "po": ("formats.gettext", "read"),
    "latex": ("formats.latex", "read"),
    "subtitles": ("formats.subtitles", "read"),
    "epub": ("formats.epub", "read"),
    "slides": ("formats.slides", "read"),
}
_MOST_WARNINGS = 20


@dataclass(frozen=True, slots=True)
class ReadOptions:
    encoding: str | None = None
    columns: tuple[str, ...] = ()


_DEFAULTS = ReadOptions()


def read_documents(
    paths: Sequence[str], options: ReadOptions = _DEFAULTS, warn: Warn = no_warning
) -> Iterator[Document]:
    """A bad file or record among others goes to `warn`. MichigoError is for a missing path, or nothing readable."""
    if options.encoding:
        codec_named(options.encoding)
    files = list_files(paths, warn)
    failures = 0
    for path in files:
        try:
            with open_input(path, options.encoding) as file:
                yield from _read_file(file, options.columns, warn)
        except MichigoError as error:
            failures += 1
            if len(files) == 1:
                raise
            warn(error.message)
    if files and failures == len(files):
        raise MichigoError(msg("none of the {failures} files could be read", failures=failures))


class _Warnings:
    """One file's warnings. They wait for its first document: a file with no good record gets one error instead."""

    def __init__(self, warn: Warn) -> None:
        self._warn = warn
        self._waiting: list[Message] | None = []
        self.count = 0
        self.first_fault: MichigoError | None = None

    def add(self, message: Message) -> None:
        self.count += 1
        if self.count <= _MOST_WARNINGS:
            (self._warn if self._waiting is None else self._waiting.append)(message)

    def skip(self, error: MichigoError) -> None:
        self.first_fault = self.first_fault or error
        self.add(msg("{message}; skipped", message=error.message))

    def release(self) -> None:
        waiting, self._waiting = self._waiting or [], None
        for message in waiting:
            self._warn(message)


def _read_archive(file: Input, columns: tuple[str, ...], warn: Warn) -> Iterator[Document]:
    """As a folder is read."""
    read = passed = 0
    for path, unpack in members(file):
        if not is_document(path):
            passed += 1
            continue
        try:
            member = unpack()
            if member.size and recognise(member) == "archive":
                raise fault(member.name, msg("an archive inside an archive is not read; unpack it"))
            yield from _read_file(member, columns, warn)
            read += 1
        except MichigoError as error:
            warn(error.message)
    if not read:
        raise fault(file.name, msg("no document in the archive could be read"))
    if passed:
        warn(
            about(file.name, msg("passed over images and other files that are not documents: {passed}", passed=passed))
        )


def _read_file(file: Input, columns: tuple[str, ...], warn: Warn) -> Iterator[Document]:
    if not file.size:
        warn(about(file.name, msg("the file is empty")))
        return
    if (kind := recognise(file)) == "archive":
        yield from _read_archive(file, columns, warn)
    else:
        yield from _read_format(file, kind, columns, warn)


def _read_format(file: Input, kind: Format, columns: tuple[str, ...], warn: Warn) -> Iterator[Document]:
    module, function = _READERS[kind]
    reader = getattr(import_module(f"assistant.documents.{module}"), function)
    warnings = _Warnings(warn)
    any_document = any_japanese = False
    for document in reader(FileLoad(file, columns, warnings.add, warnings.skip)):
        if not any_document:
            any_document = True
            warnings.release()
        any_japanese = any_japanese or has_japanese(document.text)
        yield document
    if not any_document and warnings.first_fault:
        raise warnings.first_fault
    warnings.release()
    if (more := warnings.count - _MOST_WARNINGS) > 0:
        warn(about(file.name, msg("warnings not shown: {more}", more=more)))
    if not any_japanese and (any_document or not warnings.count):
        warn(about(file.name, msg("no Japanese text was found")))
