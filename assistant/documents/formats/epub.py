"""EPUB: the chapters in reading order."""

import posixpath
import re
from collections.abc import Iterator
from urllib.parse import unquote
from zipfile import ZipFile

from assistant.documents.archives import checked_archive, member_xml
from assistant.documents.draft import DocumentDraft
from assistant.documents.encodings import detect_encoding
from assistant.documents.faults import blaming, fault
from assistant.documents.file_load import FileLoad
from assistant.documents.formats.html import add_html
from assistant.documents.safe_xml import text_of
from assistant.locale.message import msg
from assistant.model.document import Document

_ENCRYPTION = "META-INF/encryption.xml"
# A chapter's <title> repeats the book's. To an HTML parser an empty <script/> would never end.
_NO_TEXT = re.compile(r"<(?:script|style|title)\b[^<>]*/>|<title>[^<>]*</title>")


def read(load: FileLoad) -> Iterator[Document]:
    """One document for the book."""
    name, draft = load.file.name, DocumentDraft()
    with blaming(name, "EPUB"), ZipFile(checked_archive(load.file)) as book:
        path = next(member_xml(book, "META-INF/container.xml", name).iter("{*}rootfile")).get("full-path", "")
        package = member_xml(book, path, name)
        draft.add_title(text_of(package.find("{*}metadata/{*}title")))
        items = {item.get("id"): item for item in package.iter("{*}item")}
        locked = _encrypted(book, name)
        for item in (items[reference.get("idref")] for reference in package.iter("{*}itemref")):
            chapter = posixpath.normpath(posixpath.join(posixpath.dirname(path), unquote(item.get("href", ""))))
            if chapter in locked:
                raise fault(name, msg("the book is copy-protected (DRM)"))
            if "html" in item.get("media-type", "") and "nav" not in item.get("properties", "").split():
                data = book.read(chapter)
                encoding = detect_encoding(data, name)
                add_html(draft, _NO_TEXT.sub("", data[len(encoding.bom) :].decode(encoding.codec)), name)
        for subject in package.iterfind("{*}metadata/{*}subject"):
            draft.add_keywords(text_of(subject))
    yield draft.document(name, load.file.source)


def _encrypted(book: ZipFile, name: str) -> set[str]:
    if _ENCRYPTION not in book.namelist():
        return set()
    return {unquote(each.get("URI", "")) for each in member_xml(book, _ENCRYPTION, name).iter("{*}CipherReference")}
