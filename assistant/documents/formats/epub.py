"""EPUB: the chapters in reading order."""

import posixpath
import re
from collections.abc import Iterator
from urllib.parse import unquote
from zipfile import ZipFile

from assistant.documents.archives import EPUB_CONTAINER, checked_archive, epub_root, member_text, member_xml
from assistant.documents.draft import DocumentDraft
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
        root = epub_root(book.namelist()) or ""
        path = root + next(member_xml(book, root + EPUB_CONTAINER, name).iter("{*}rootfile")).get("full-path", "")
        package = member_xml(book, path, name)
        draft.add_title(text_of(package.find("{*}metadata/{*}title")))
        items = {item.get("id"): item for item in package.iter("{*}item")}
        locked = _encrypted(book, root, name)
        for item in (items[reference.get("idref")] for reference in package.iter("{*}itemref")):
            chapter = posixpath.normpath(posixpath.join(posixpath.dirname(path), unquote(item.get("href", ""))))
            if chapter in locked:
                raise fault(name, msg("the book is copy-protected (DRM)"))
            if "html" in item.get("media-type", "") and "nav" not in item.get("properties", "").split():
                add_html(draft, _NO_TEXT.sub("", member_text(book, chapter, name)), name)
        for subject in package.iterfind("{*}metadata/{*}subject"):
            draft.add_keywords(text_of(subject))
    yield draft.document(name, load.file.source)


def _encrypted(book: ZipFile, root: str, name: str) -> set[str]:
    if root + _ENCRYPTION not in book.namelist():
        return set()
    references = member_xml(book, root + _ENCRYPTION, name).iter("{*}CipherReference")
    return {root + unquote(each.get("URI", "")) for each in references}
