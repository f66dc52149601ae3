"""The zip container of Word and Excel files."""

import io
from zipfile import ZipFile

from assistant.documents.faults import blaming, check_expansion, fault
from assistant.documents.opening import Input
from assistant.locale.message import msg


def member_names(file: Input) -> list[str]:
    with blaming(file.name, "zip"), ZipFile(io.BytesIO(file.data())) as archive:
        return archive.namelist()


def checked_archive(file: Input) -> io.BytesIO:
    """The file's bytes, once it is safe to hand them to a library."""
    data = io.BytesIO(file.data())
    with blaming(file.name, "zip"), ZipFile(data) as archive:
        check_expansion(file.name, file.size, sum(member.file_size for member in archive.infolist()))
        for name in archive.namelist():
            if name.endswith((".xml", ".rels")):
                with archive.open(name) as member:
                    if b"<!ENTITY" in member.read(1 << 16).replace(b"\0", b""):
                        raise fault(file.name, msg("XML entities are not read"))
    return data
