"""Telling a file's format, from its content first and its name second."""

import json
import re
from itertools import pairwise
from typing import Literal

from assistant.documents.archives import epub_root, member_names
from assistant.documents.faults import OLD_OFFICE_FILE, fault
from assistant.documents.opening import Input
from assistant.documents.tables.labels import is_heading
from assistant.locale.message import msg

Format = Literal[
    "text",
    "markdown",
    "roff",
    "html",
    "pdf",
    "word",
    "table",
    "json",
    "jsonl",
    "marc",
    "xml",
    "ris",
    "bibtex",
    "mrk",
    "nacsis",
    "po",
    "latex",
    "subtitles",
    "epub",
    "slides",
    "archive",
]

_BY_SUFFIX: dict[str, Format] = {
    **dict.fromkeys((".md", ".markdown", ".mdx"), "markdown"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
    **dict.fromkeys((".csv", ".tsv", ".tab"), "table"),
    **dict.fromkeys((".jsonl", ".ndjson"), "jsonl"),
    **dict.fromkeys((".xml", ".rdf", ".rss", ".atom"), "xml"),
    ".json": "json",
    ".ris": "ris",
    ".bib": "bibtex",
    ".mrk": "mrk",
    **dict.fromkeys((".po", ".pot"), "po"),
    **dict.fromkeys((".tex", ".ltx"), "latex"),
    **dict.fromkeys((".srt", ".vtt", ".sbv", ".ass", ".ssa"), "subtitles"),
}
_MARC = re.compile(rb"(?:\xef\xbb\xbf)?\s*\d{5}[a-z ]{3}[ -~]{16}\d{12}[ -~]*\x1e")
_PROLOGUE = r"(?:<\?[^>]*>\s*|<!--(?:(?!-->).)*-->\s*)*"
_HTML = re.compile(rf"{_PROLOGUE}<(?:!doctype\s+html|html|head|body)[\s>]", re.I | re.S)
_HTML_PART = re.compile(r"<(div|p|h[1-6]|table|ul|section|main|title)[\s>].*</\1>", re.I | re.S)
_XML = re.compile(rf"<\?xml\s|{_PROLOGUE}(?:<!DOCTYPE|<[\w:.-]+\s[^>]*xmlns|<(?:rss|record|collection)[\s>])", re.S)
_NESTED_TAGS = re.compile(r"<[A-Za-z][\w:.-]*(?:\s[^<>]*)?>\s*<[A-Za-z]", re.A)
_JSON = re.compile(r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:|\[\s*"[^"\n]*"\s*[,\]]')
_RIS = re.compile(r"^TY {1,2}- \w+\s*\n[A-Z][A-Z0-9] {1,2}-", re.M)
_BIBTEX = re.compile(r"(?:%.*\n\s*)*@\w+\s*\{\s*(?:[^\s,]*\s*,\s*)?[\w-]+\s*=")
_ROFF = re.compile(r"""[.'](?:\\"| *[A-Za-z]{2}\s)""")
_MANUAL = re.compile(r"^\.(?:TH|SH|Dd|Sh|so|de) ", re.M)
_MARKDOWN = re.compile(r"^```|\A#{1,3} \S.*\n\n|\A---\n\w+:", re.M)
_BY_SIGNATURE: dict[Format, re.Pattern[str]] = {
    "mrk": re.compile(r"=(?:LDR|000)  .*\n=\d{3}  "),
    "po": re.compile(r'(?:#.*\n|\n)*msg(?:id|ctxt) ".*\n(?:(?:"|msgid).*\n)*msgstr[ \[]'),
    "latex": re.compile(r"(?:%.*\n|\n|\\RequirePackage.*\n)*\\document(?:class|style)\s*[\[{]"),
    "subtitles": re.compile(r"WEBVTT\b.*\n|\[Script Info\]\n|\d+ *\n\d+:\d\d:\d\d[,.]\d+ *--> "),
    # Each client puts lines of its own above the record, but no prose.
    "nacsis": re.compile(r"(?:[^。\n]*\n|[A-Z_][A-Z\d_]*[=:][^。\n]*。.*\n){0,200}?(?:TRD=|TR:.*\|\|)"),
}


def recognise(file: Input) -> Format:
    return _binary_format(file) or _text_format(file)


def _binary_format(file: Input) -> Format | None:
    head = file.head()
    if head.lstrip().startswith(b"%PDF-") or (file.suffix == ".pdf" and b"%PDF-" in head[:1024]):
        return "pdf"
    if is_iso2709(file):
        return "marc"
    if file.is_zip:
        return _zipped_format(file)
    if file.is_old_office_file and _is_old_workbook(file):
        return "table"
    if file.is_old_office_file or head.startswith(b"{\\rtf"):
        raise fault(file.name, OLD_OFFICE_FILE)
    if file.suffix in (".pdf", ".docx", ".xlsx") and head.startswith((b"\0", b"PK", b"%")):
        raise fault(file.name, msg("the file is damaged"))
    return None


def _is_old_workbook(file: Input) -> bool:
    """By the names of its streams. The reader refuses a Word file that only has a workbook embedded in it."""
    data = file.data()
    return any(f"{stream}\0".encode("utf-16-le") in data for stream in ("Workbook", "Book"))


def is_iso2709(file: Input) -> bool:
    """Whether the file holds MARC records in their binary exchange format."""
    head = file.head()
    return bool(_MARC.match(head)) or (file.suffix in (".mrc", ".marc") and b"\x1e" in head)


def _zipped_format(file: Input) -> Format:
    names = member_names(file)
    if any(name.startswith("word/document") for name in names):
        return "word"
    if "xl/workbook.xml" in names:
        return "table"
    if "ppt/presentation.xml" in names:
        return "slides"
    if epub_root(names) is not None:
        return "epub"
    if "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= set(names):
        raise fault(file.name, msg("this kind of office file is not read; save it as .docx, .xlsx or .pptx"))
    return "archive"


def _text_format(file: Input) -> Format:
    opening = re.sub("\r\n?", "\n", file.opening()).lstrip("\ufeff").lstrip()
    named = _BY_SUFFIX.get(file.suffix)
    if not opening:
        return "text"
    if _HTML.match(opening):
        return "html"
    if named in ("markdown", "html"):
        return named
    if _XML.match(opening):
        return "xml"
    if _JSON.match(opening) or named in ("json", "jsonl"):
        return "jsonl" if _is_one_value_a_line(opening, named) else "json"
    return _signed_format(opening) or named or _unnamed_format(opening)


def _signed_format(opening: str) -> Format | None:
    """By signs that no other format has."""
    if _RIS.search(opening, 0, 1000):
        return "ris"
    if _BIBTEX.match(opening):
        return "bibtex"
    return next((kind for kind, signature in _BY_SIGNATURE.items() if signature.match(opening)), None)


def _unnamed_format(opening: str) -> Format:
    """By signs too weak to overrule a file's name."""
    if _ROFF.search(opening, 0, 200) and _MANUAL.search(opening):
        return "roff"
    if _HTML_PART.match(opening):
        return "html"
    if _NESTED_TAGS.match(opening):
        return "xml"
    if _has_table_heading(opening):
        return "table"
    return "markdown" if _MARKDOWN.search(opening) else "text"


def _is_one_value_a_line(opening: str, named: Format | None) -> bool:
    first, _, rest = opening.partition("\n")
    if first.strip() in ("{", "[") or (first.startswith("[") and not rest.strip()):
        return False
    if named == "jsonl":
        return True
    # The first record may be damaged, but only a line inside one value ends with a comma or an opening bracket.
    if first.startswith("{") and rest.lstrip().startswith("{") and not first.rstrip().endswith((",", "[", ":")):
        return True
    try:
        json.loads(first)
    except (ValueError, RecursionError):
        # A first record may be longer than the opening.
        return not rest and named is None and first.startswith(('{"id"', '{"text"'))
    return bool(rest.strip())


def _has_table_heading(opening: str) -> bool:
    """Excel saves tables as .txt, and a pipe has no name at all."""
    lines = [line for line in opening.split("\n", 30)[:30] if line.strip()]
    for delimiter in "\t,;":
        for heading, below in pairwise(lines[:5]):
            cells = [cell.strip('" ') for cell in heading.split(delimiter)]
            known = sum(map(is_heading, cells))
            if known >= max(2, len(cells) / 4) and "。" not in heading and delimiter in below:
                return True
    return False
