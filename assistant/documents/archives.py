"""Zip files: archives of documents, and the containers of Office files and EPUB."""

import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING
from unicodedata import normalize
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from assistant.documents.faults import blaming, check_expansion, check_size, fault
from assistant.documents.opening import Input
from assistant.locale.message import msg

if TYPE_CHECKING:
    from assistant.documents.safe_xml import Element

MOST_MEMBERS = 10_000
EPUB_CONTAINER = "META-INF/container.xml"
_ENCRYPTED, _NAMED_IN_UTF8 = 0x1, 0x800
_STRICT = re.compile(rb"""(?<=["'])http://purl\.oclc\.org/ooxml/(\w+)/([\w/]+)""")


def member_names(file: Input) -> list[str]:
    with blaming(file.name, "zip"), ZipFile(io.BytesIO(file.data())) as archive:
        return archive.namelist()


def epub_root(names: Sequence[str]) -> str | None:
    """What the paths of an EPUB start with: nothing, or the folder that it was zipped in. None for another zip file."""
    if EPUB_CONTAINER in names:
        return ""
    tops = {name.partition("/")[0] for name in names} - {"__MACOSX"}
    return f"{top}/" if len(tops) == 1 and f"{(top := tops.pop())}/{EPUB_CONTAINER}" in names else None


def checked_archive(file: Input) -> io.BytesIO:
    """The file's bytes, once it is safe to hand them to a library. Strict Open XML becomes the usual kind."""
    data = io.BytesIO(file.data())
    with blaming(file.name, "zip"), ZipFile(data) as archive:
        _check_members(file, archive)
        for name in archive.namelist():
            # Sheets are read row by row.
            if not name.startswith("xl/worksheets/"):
                check_size(file.name, archive.getinfo(name).file_size)
            if name.endswith((".xml", ".rels")):
                with archive.open(name) as member:
                    if b"<!ENTITY" in member.read(1 << 16).replace(b"\0", b""):
                        raise fault(file.name, msg("XML entities are not read"))
        if "_rels/.rels" in archive.namelist() and _STRICT.search(archive.read("_rels/.rels")):
            return _transitional(archive)
    return data


def member_xml(archive: ZipFile, member: str, name: str) -> "Element":
    """The root of a member of a checked archive. `name` is the archive's, for errors."""
    from assistant.documents.safe_xml import parse_xml

    return parse_xml(member_text(archive, member, name), f"{name}/{member}")


def member_text(archive: ZipFile, member: str, name: str) -> str:
    """In whatever encoding it has."""
    data = archive.read(member)
    return Input(f"{name}/{member}", name, io.BytesIO(data), len(data)).text()


def members(file: Input) -> Iterator[tuple[str, Callable[[], Input]]]:
    """The path of each file in an archive, with a function that unpacks it in memory. Nothing is written to disk."""
    with blaming(file.name, "zip"):
        archive = ZipFile(io.BytesIO(file.data()))
    _check_members(file, archive)
    if len(archive.infolist()) > MOST_MEMBERS:
        raise fault(file.name, msg("over the limit of {limit:,} files in an archive; unpack it", limit=MOST_MEMBERS))

    def unpack(member: ZipInfo, name: str) -> Input:
        check_size(name, member.file_size)
        with blaming(name, "zip"), archive.open(member) as stream:
            data = stream.read(member.file_size + 1)
        return Input(name, file.source, io.BytesIO(data), len(data), file.chosen_encoding)

    for member in sorted(archive.infolist(), key=_path):
        if not (path := _path(member)).endswith("/"):
            yield path, partial(unpack, member, f"{file.name}/{path}")


def _path(member: ZipInfo) -> str:
    """Japanese Windows writes names in CP932 and macOS in UTF-8, and neither says so."""
    name = member.orig_filename
    if not member.flag_bits & _NAMED_IN_UTF8:
        for codec in ("utf-8", "cp932"):
            with suppress(UnicodeError):
                name = name.encode("cp437").decode(codec)
                break
    return normalize("NFC", name).replace("\\", "/")


def _check_members(file: Input, archive: ZipFile) -> None:
    check_expansion(file.name, file.size, sum(member.file_size for member in archive.infolist()))
    for member in archive.infolist():
        # The library puts no bound on what the other methods unpack at a time.
        if member.flag_bits & _ENCRYPTED or member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise fault(file.name, msg("the zip file has a password or an unusual compression; unpack it first"))


def _transitional(archive: ZipFile) -> io.BytesIO:
    """As far as text goes, the two kinds of Open XML differ only in their namespaces."""

    def usual(found: re.Match[bytes]) -> bytes:
        return b"http://schemas.openxmlformats.org/%b/2006/%b" % (
            found[1],
            found[2].replace(b"Properties", b"-properties"),
        )

    data = io.BytesIO()
    with ZipFile(data, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            content = archive.read(name)
            copy.writestr(name, _STRICT.sub(usual, content) if name.endswith((".xml", ".rels")) else content)
    return data
