"""A file or standard input as bytes, text or lines, with gzip undone."""

import codecs
import gzip
import io
import os
import re
import shutil
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, cast

from assistant.documents.encodings import Encoding, detect_encoding
from assistant.documents.faults import LONGEST_RECORD, MEGABYTE, check_expansion, check_size, fault
from assistant.documents.windows_codecs import WINDOWS_FORM, fitting_form
from assistant.locale.message import msg, msg_in, verbatim
from assistant.model.errors import MichigoError
from assistant.model.text import LINE_END

UNDECODABLE = "\udfff"
"""Stands for bytes that the encoding does not allow. No valid text holds it."""
codecs.register_error("michigo-mark", lambda error: (UNDECODABLE, cast(UnicodeDecodeError, error).end))

_SAMPLE = 1 << 16
_KEPT_UNPACKED = 32 * MEGABYTE
_BEYOND_ASCII = re.compile(rb"[\x80-\xff\x1b]")
_SYSTEM_CAUSES = {
    FileNotFoundError: msg("no such file or directory"),
    PermissionError: msg_in("reading a file", "permission denied"),
    IsADirectoryError: msg("is a directory"),
}


@dataclass
class Input:
    """An open file. Each way of reading it starts from the beginning."""

    name: str
    source: str
    stream: IO[bytes]
    size: int
    chosen_encoding: str | None = None

    @property
    def suffix(self) -> str:
        return Path(self.name.lower().removesuffix(".gz")).suffix

    @property
    def is_zip(self) -> bool:
        """An archive, an EPUB or an Office file of today."""
        return self.head(4) == b"PK\x03\x04"

    @property
    def is_old_office_file(self) -> bool:
        return self.head(4) == b"\xd0\xcf\x11\xe0"

    @property
    def is_container(self) -> bool:
        """Either of the two, and so no text in any encoding."""
        return self.is_zip or self.is_old_office_file

    def head(self, size: int = _SAMPLE) -> bytes:
        self.stream.seek(0)
        return self.stream.read(size)

    def data(self) -> bytes:
        check_size(self.name, self.size)
        return self.head(-1)

    @cached_property
    def encoding(self) -> Encoding:
        sample = block = self.head()
        if b"\0" not in sample:
            # ASCII tells nothing, so the sample goes on to where the Japanese starts.
            while block and block.isascii() and b"\x1b" not in block:
                block = self.stream.read(_SAMPLE)
            if found := _BEYOND_ASCII.search(block):
                opening = sample if block is sample else sample[:4096] + block[found.start() :]
                sample = opening + self.stream.read(_SAMPLE)
        encoding = detect_encoding(sample, self.name, self.chosen_encoding)
        if encoding.codec not in WINDOWS_FORM:
            return encoding
        # The first 髙 of a catalogue may come long after the sample.
        self.stream.seek(0)
        return Encoding(fitting_form(encoding.codec, iter(lambda: self.stream.read(MEGABYTE), b"")))

    def opening(self) -> str:
        """The first part of the text, to recognise its format by."""
        return self.head()[len(self.encoding.bom) :].decode(self.encoding.codec, "replace")

    def text(self) -> str:
        """All the text, with its line ends untouched and without a byte-order mark."""
        check_size(self.name, self.size)
        return "".join(self.chunks())

    def marked_text(self) -> str:
        """All the text, for a reader that passes over the records with UNDECODABLE in them."""
        check_size(self.name, self.size)
        return "".join(self.lines())

    def chunks(self) -> Iterator[str]:
        line = 1
        with self._decoding() as reader:
            while chunk := reader.read(MEGABYTE):
                if (at := chunk.find(UNDECODABLE)) >= 0:
                    raise self.undecodable(line + len(LINE_END.findall(chunk, 0, at)))
                line += chunk.count("\n") or chunk.count("\r")
                yield chunk

    def lines(self) -> Iterator[str]:
        """Lines with their ends. The caller looks for UNDECODABLE, so that one bad line does not stop the rest."""
        with self._decoding() as reader:
            while line := reader.readline(LONGEST_RECORD):
                if len(line) >= LONGEST_RECORD:
                    limit = LONGEST_RECORD // MEGABYTE
                    raise fault(self.name, msg("a line is over the limit of {limit} MB", limit=limit))
                yield line

    def undecodable(self, line: int) -> MichigoError:
        codec = self.encoding.codec
        return fault(
            self.name,
            msg("bytes that are not {codec}; repair the line, or name the encoding with --encoding", codec=codec),
            line,
        )

    @contextmanager
    def _decoding(self) -> Iterator[io.TextIOWrapper]:
        self.stream.seek(len(self.encoding.bom))
        reader = io.TextIOWrapper(self.stream, self.encoding.codec, "michigo-mark", newline="")
        try:
            yield reader
        finally:
            if not self.stream.closed:
                reader.detach()


@contextmanager
def open_input(path: str, encoding: str | None = None) -> Iterator[Input]:
    """Opens a path, or standard input for `-`. Any fault in reading it is a MichigoError."""
    name = legible(path)
    with ExitStack() as stack:
        try:
            stream: IO[bytes] = sys.stdin.buffer if path == "-" else stack.enter_context(Path(path).open("rb"))
            if path == "-" or not stream.seekable():
                spool = stack.enter_context(SpooledTemporaryFile(16 * MEGABYTE))
                shutil.copyfileobj(stream, spool)
                stream = spool
            size = stream.seek(0, os.SEEK_END)
            stream.seek(0)
            if stream.read(2) == b"\x1f\x8b":
                stream.seek(0)
                stream = cast(IO[bytes], stack.enter_context(gzip.GzipFile(fileobj=stream, mode="rb")))
                stream, size = _unpacked(stream, name, size)
        except OSError as error:
            raise system_fault(name, error) from None
        yield Input(name, path if path == "-" else legible(str(Path(path).resolve())), stream, size, encoding)


def read_text(path: str, encoding: str | None = None) -> tuple[str, Encoding]:
    """A file's text and how it was encoded. `Encoding.encode` writes a changed copy the same way."""
    with open_input(path, encoding) as file:
        return file.text(), file.encoding


def legible(path: str) -> str:
    """File names from old archives are not always UTF-8, and as they are could be neither stored nor shown."""
    return os.fsencode(path).decode(errors="backslashreplace")


def system_fault(name: str, error: OSError) -> MichigoError:
    return fault(name, _SYSTEM_CAUSES.get(type(error)) or verbatim((error.strerror or str(error)).lower()))


def _unpacked(stream: IO[bytes], name: str, packed: int) -> tuple[IO[bytes], int]:
    """The data and its size, checked to the end. Data too large to keep is unpacked again as it is read."""
    size = 0
    kept = io.BytesIO()
    try:
        while block := stream.read(MEGABYTE):
            size += len(block)
            check_expansion(name, packed, size)
            if size <= _KEPT_UNPACKED:
                kept.write(block)
    except (EOFError, gzip.BadGzipFile, zlib.error):
        raise fault(name, msg("the gzip data is damaged or cut short")) from None
    return kept if size <= _KEPT_UNPACKED else stream, size
