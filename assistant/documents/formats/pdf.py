"""PDF: the text layer, page by page."""

import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import closing, suppress
from math import hypot

import pypdfium2
from pypdfium2 import raw

from assistant.documents.draft import DocumentDraft
from assistant.documents.faults import MEGABYTE, blaming, check_expansion, fault
from assistant.documents.file_load import FileLoad
from assistant.documents.layout.pages import Glyph, Line, lines_of, paragraphs
from assistant.locale.message import msg
from assistant.model.document import Document

_DEEPEST_FORM = 64
_DEFLATED = re.compile(rb"(?<!end)stream\r?\n(?=[\x48\x58\x68\x78])")


def read(load: FileLoad) -> Iterator[Document]:
    name, data = load.file.name, load.file.data()
    _check_streams(name, data)
    pages: list[list[Line]] = []
    unmapped = 0
    with blaming(name, "PDF"):
        for glyphs in _pages(name, data):
            legible = [glyph for glyph in glyphs if glyph.text]
            unmapped += len(glyphs) - len(legible)
            pages.append(lines_of(legible))
    if unmapped:
        load.note(
            msg("characters left out because their font does not say what they are: {unmapped}", unmapped=unmapped),
        )
    if not any(pages):
        load.note(
            msg("the PDF has no text layer; if it is a scan, run OCR on it first"),
        )
        return
    if blank := pages.count([]):
        load.note(
            msg("no text layer on {blank} of {count} pages", blank=blank, count=len(pages)),
        )
    draft = DocumentDraft()
    for text, is_heading in paragraphs(pages):
        draft.add(text, "title" if is_heading else None)
    yield draft.document(name, load.file.source)


def _pages(name: str, data: bytes) -> Iterator[list[Glyph]]:
    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise fault(name, msg("the PDF needs a password")) from None
        raise
    with closing(document):
        for page in document:
            with closing(page), closing(page.get_textpage()) as layer:
                yield list(_glyphs(layer, _written_order(page, layer), page.get_rotation()))


def _written_order(page: pypdfium2.PdfPage, layer: pypdfium2.PdfTextPage) -> list[int]:
    """The characters' indexes. The library sorts what starts at one height from the left, which reverses vertical text."""
    runs = page.get_objects([raw.FPDF_PAGEOBJ_TEXT], max_depth=_DEEPEST_FORM)
    ranks = {bytes(run.raw): rank for rank, run in enumerate(runs)}
    handle = layer.raw
    ranked = [
        (ranks.get(bytes(raw.FPDFText_GetTextObject(handle, at)), len(ranks)), at)
        for at in range(layer.count_chars())
        if not raw.FPDFText_IsGenerated(handle, at)
    ]
    return [at for _, at in sorted(ranked)]


def _glyphs(layer: pypdfium2.PdfTextPage, order: list[int], rotation: int) -> Iterator[Glyph]:
    """A character that its font does not identify has no text."""
    handle, box, matrix = layer.raw, raw.FS_RECTF(), raw.FS_MATRIX()
    sizes: dict[float, float] = {}
    lead = ""
    for at in order:
        text = chr(min(raw.FPDFText_GetUnicode(handle, at), sys.maxunicode))
        if "\ud800" <= text < "\udc00":
            lead = text
            continue
        if lead:
            text, lead = (lead + text).encode("utf-16", "surrogatepass").decode("utf-16", "replace"), ""
        if text == "\x02":  # A hyphen at the end of a line.
            text = "-"
        if text < " " or raw.FPDFText_HasUnicodeMapError(handle, at):
            text = ""
        raw.FPDFText_GetLooseCharBox(handle, at, box)
        left, bottom, right, top = box.left, box.bottom, box.right, box.top
        for _ in range(rotation // 90):
            left, bottom, right, top = bottom, -right, top, -left
        # Fonts of one size differ in height.
        if (height := round(top - bottom, 2)) not in sizes:
            raw.FPDFText_GetMatrix(handle, at, matrix)
            sizes[height] = abs(raw.FPDFText_GetFontSize(handle, at)) * hypot(matrix.c, matrix.d) or height
        middle, half = (top + bottom) / 2, sizes[height] / 2
        yield Glyph(text, left, middle - half, right, middle + half)


def _check_streams(name: str, data: bytes) -> None:
    """The library would inflate a stream of any size in memory. It leaves images alone."""
    size = 0
    for found in _DEFLATED.finditer(data):
        if b"/Image" in data[max(0, found.start() - 400) : found.start()].rpartition(b" obj")[2]:
            continue
        inflater = zlib.decompressobj()
        rest = data[found.end() : data.find(b"endstream", found.end())]
        with suppress(zlib.error):
            while rest and not inflater.eof:
                size += len(inflater.decompress(rest, MEGABYTE))
                rest = inflater.unconsumed_tail
                check_expansion(name, len(data), size)
