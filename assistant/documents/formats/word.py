"""Word: paragraphs, tables, text boxes and notes, as they stand with tracked changes accepted."""

from collections.abc import Iterator

import docx

from assistant.documents.archives import checked_archive
from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import blaming
from assistant.documents.file_load import FileLoad
from assistant.documents.safe_xml import Element, attribute, local_name, parse_xml
from assistant.model.document import Document

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
# A fallback repeats a text box for older versions of Word.
_UNSEEN = ("del", "moveFrom", "Fallback")
_SIGNS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}


def read(load: FileLoad) -> Iterator[Document]:
    draft = DocumentDraft()
    with blaming(load.file.name, "Word"):
        word = docx.Document(checked_archive(load.file))
        styles = {style.style_id: (style.name or "").lower() for style in word.styles}
        parts = [word.element.body]
        for relation in word.part.rels.values():
            if relation.reltype.endswith(("/footnotes", "/endnotes")) and not relation.is_external:
                parts.append(parse_xml(relation.target_part.blob.decode("utf-8-sig"), load.file.name))
        for part in parts:
            for paragraph in part.iter(f"{_W}p"):
                _add_paragraph(draft, paragraph, styles)
        draft.add_keywords(word.core_properties.keywords or "")
    yield draft.document(load.file.name, load.file.source)


def _add_paragraph(draft: DocumentDraft, paragraph: Element, styles: dict[str, str]) -> None:
    chosen = paragraph.find(f"{_W}pPr/{_W}pStyle")
    style = "" if chosen is None else styles.get(attribute(chosen, "val"), "")
    if style.startswith("toc ") or any(local_name(parent) in _UNSEEN for parent in paragraph.iterancestors()):
        return
    is_heading = style.startswith(("heading", "title", "subtitle", "見出し", "表題"))
    draft.add(_text(draft, paragraph), "title" if is_heading else None)


def _text(draft: DocumentDraft, element: Element | None) -> str:
    pieces = []
    for child in () if element is None else element.iterchildren("{*}*"):
        name = local_name(child)
        if name == "t":
            pieces.append(child.text or "")
        elif name == "ruby":
            pieces.append(_text(draft, child.find(f"{_W}rubyBase")))
            draft.add_reading(pieces[-1], _text(draft, child.find(f"{_W}rt")))
        elif name not in (*_UNSEEN, "pPr", "p"):
            pieces.append(_SIGNS.get(name) or _text(draft, child))
    return "".join(pieces)
