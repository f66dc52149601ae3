"""PowerPoint: each slide's text, tables, diagrams and speaker's notes."""

import posixpath
from collections.abc import Iterator
from zipfile import ZipFile

from assistant.documents.archives import checked_archive, member_xml
from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import blaming
from assistant.documents.file_load import FileLoad
from assistant.documents.safe_xml import Element, local_name
from assistant.model.document import Document

_PRESENTATION = "ppt/presentation.xml"
_RELATION_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_FURNITURE = ("sldNum", "dt", "ftr", "hdr")


def read(load: FileLoad) -> Iterator[Document]:
    """One document, in the order of the slides."""
    name, draft = load.file.name, DocumentDraft()
    with blaming(name, "PowerPoint"), ZipFile(checked_archive(load.file)) as deck:
        slides = _related(deck, _PRESENTATION, ("slide",), name)
        for listed in member_xml(deck, _PRESENTATION, name).iterfind("{*}sldIdLst/{*}sldId"):
            slide = slides[listed.get(_RELATION_ID, "")]
            for part in (slide, *_related(deck, slide, ("diagramData", "notesSlide"), name).values()):
                for paragraph in member_xml(deck, part, name).iter("{*}p"):
                    _add_paragraph(draft, paragraph)
    yield draft.document(name, load.file.source)


def _related(deck: ZipFile, part: str, kinds: tuple[str, ...], name: str) -> dict[str, str]:
    """The paths of a part's related parts of these kinds, by the relation's id."""
    folder, file = posixpath.split(part)
    if (relations := f"{folder}/_rels/{file}.rels") not in deck.namelist():
        return {}
    return {
        each.get("Id", ""): posixpath.normpath(posixpath.join(folder, each.get("Target", ""))).lstrip("/")
        for each in member_xml(deck, relations, name)
        if each.get("Type", "").rpartition("/")[2] in kinds
    }


def _add_paragraph(draft: DocumentDraft, paragraph: Element) -> None:
    shape = next(paragraph.iterancestors("{*}sp"), None)
    placeholder = None if shape is None else shape.find("{*}nvSpPr/{*}nvPr/{*}ph")
    role = "" if placeholder is None else placeholder.get("type", "")
    if role not in _FURNITURE and next(paragraph.iterancestors("{*}Fallback"), None) is None:
        pieces = ("\n" if local_name(each) == "br" else each.text or "" for each in paragraph.iter("{*}t", "{*}br"))
        draft.add("".join(pieces), "title" if role in ("title", "ctrTitle") else None)
