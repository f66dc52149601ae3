"""PDF: the text layer, page by page."""

import io
import logging
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress

from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTContainer, LTItem
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage

from assistant.model.document import Document
from assistant.sources.draft import Draft
from assistant.sources.faults import MEGABYTE, blaming, check_expansion, fault
from assistant.sources.job import Job
from assistant.sources.layout.pages import Glyph, Line, lines_of, paragraphs

# It logs every oddity of a file that it then reads well enough.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())
_DEFLATED = re.compile(rb"(?<!end)stream\r?\n(?=[\x48\x58\x68\x78])")


def read(job: Job) -> Iterator[Document]:
    name, data = job.file.name, job.file.data()
    _check_streams(name, data)
    pages: list[list[Line]] = []
    unmapped = 0
    with blaming(name, "PDF"):
        for glyphs in _pages(name, data):
            legible = [glyph for glyph in glyphs if not glyph.text.startswith("(cid:")]
            unmapped += len(glyphs) - len(legible)
            pages.append(lines_of(legible))
    if unmapped:
        job.note(
            f"characters left out because their font does not say what they are: {unmapped}",
            f"フォントに文字の対応表がないため、{unmapped} 文字を読み取れませんでした",
        )
    if not any(pages):
        job.note(
            "the PDF has no text layer; if it is a scan, run OCR on it first",
            "この PDF には文字情報がありません。スキャン画像なら、先に OCR をかけてください",
        )
        return
    if blank := pages.count([]):
        job.note(
            f"no text layer on {blank} of {len(pages)} pages",
            f"{len(pages)} ページ中 {blank} ページに文字情報がありません",
        )
    draft = Draft()
    for text, is_heading in paragraphs(pages):
        draft.add(text, "title" if is_heading else None)
    yield draft.document(name, job.file.source)


def _pages(name: str, data: bytes) -> Iterator[list[Glyph]]:
    resources = PDFResourceManager()
    # Without layout analysis, characters come in the order of writing, which keeps columns and vertical text whole.
    device = PDFPageAggregator(resources, laparams=None)
    interpreter = PDFPageInterpreter(resources, device)
    try:
        for page in PDFPage.get_pages(io.BytesIO(data)):
            interpreter.process_page(page)
            yield list(_glyphs(device.get_result()))
    except PDFEncryptionError:
        raise fault(name, "the PDF needs a password", "この PDF はパスワードで保護されています") from None


def _glyphs(item: LTItem) -> Iterator[Glyph]:
    if isinstance(item, LTChar):
        yield Glyph(item.get_text(), *item.bbox)
    elif isinstance(item, LTContainer):
        for child in item:
            yield from _glyphs(child)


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
