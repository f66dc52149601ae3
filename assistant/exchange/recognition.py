"""Telling a dictionary's format from its content."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice

from assistant.documents.faults import fault
from assistant.documents.opening import Input
from assistant.documents.recognition import is_iso2709
from assistant.documents.recognition import recognise as recognise_document
from assistant.documents.tables.rows import Row, find_delimiter, read_rows
from assistant.documents.vocabularies.glossary import column_named, heading_row
from assistant.documents.vocabularies.ndlsh import is_ndlsh
from assistant.exchange.engines import kuromoji, lindera, solr_synonyms, sudachi
from assistant.exchange.engines.nouns import MAJOR_TAGS
from assistant.exchange.formats import TERM_LIST
from assistant.exchange.readers import are_numbers
from assistant.exchange.thesauri.xml_text import is_xml
from assistant.exchange.unknown_kinds import is_of_unknown_kind
from assistant.exchange.writing_aids import ime
from assistant.locale.message import msg
from assistant.model.text import has_japanese, is_katakana, to_katakana
from assistant.morphology.kana_alignment import could_read

_SAMPLE = 200
_TURTLE = re.compile(r"^\s*(?:@?(?:prefix\s+[\w.-]*:|base)\s*<|(?:<\w+:[^\s>]*>|_:\w+)\s+(?:<\w+:|a\s))", re.I | re.M)
_JSON = re.compile(
    r"""\s*(?:(?:\[\s*)?\{\s*["'][^"'\n]*["']\s*:|\[\s*"[^"\n]*"\s*(?:,\s*"|\]\s*\Z)|(?:\[\s*\]|\{\s*\})\s*\Z)"""
)
_MARKS = {
    "solr-synonyms": re.compile(rf"\A{solr_synonyms.HEADING}"),
    "kuromoji": re.compile(r"\A# kuromoji user dictionary"),
    "ms-ime": re.compile(r"\A\s*!Microsoft IME", re.I),
    "atok": re.compile(r"\A\s*!!(ATOK_TANGO_TEXT_HEADER|DICUT)", re.I),
    "prh": re.compile(r"^[ {-]*expected *:|^version\s*:\s*1\b(?s:.*)^(rules|imports)\s*:", re.M),
}
_UNKNOWN = msg("a file of a kind that is not read; if it is a list of terms after all, add --format list")
_ARCHIVE = msg("a zip archive; unpack it, and name the dictionaries in it")
_DOCUMENT = msg("a document, not a dictionary; to find its terms, use scan or review")
_HIRAGANA = re.compile("[ぁ-ゖー]+")
_NOUN_TAG = re.compile("カスタム名詞|名詞-")
_NO_WORD = re.compile(r"[\d\s.,/:-]+|.*。.*|.{60,}")


def recognise(file: Input) -> str:
    """A name from `FORMATS`, or `TERM_LIST`."""
    if is_iso2709(file):
        return "marc"
    if file.is_container:
        return _of_workbook(file)
    opening = file.opening()
    if marked := _by_mark(opening) or _by_syntax(opening, file):
        return marked
    if is_ndlsh(file):
        return "csv"
    rows = _sample(file)
    # Terms may be full of bars or semicolons, so the formats' own comma comes first.
    if by_columns := _by_columns(_sample(file, ",")) or _by_columns(rows):
        return by_columns
    if _has_headings(rows, file):
        return "csv"
    if is_of_unknown_kind(opening, [row.cells for row in rows]):
        raise fault(file.name, _UNKNOWN)
    return _without_headings(rows, file)


def _without_headings(rows: Sequence[Row], file: Input) -> str:
    if any("=>" in cell for row in rows for cell in row.cells):
        return "solr-synonyms"
    if not is_delimited(file) or find_delimiter(file.opening()) != "," or _gives_readings(rows):
        return TERM_LIST
    if not _is_named_synonyms(file) and _start_with_readings(rows):
        return TERM_LIST
    # Numbers and sentences are no synonyms. The reader of tables asks for the headings that are missing.
    is_table = sum(any(map(_NO_WORD.fullmatch, filter(str.strip, row.cells))) for row in rows) * 2 > len(rows)
    return "csv" if is_table and not _is_named_synonyms(file) else "solr-synonyms"


def is_delimited(file: Input) -> bool:
    """Whether most lines have several cells. In a plain list, a comma is part of a term such as 1,2-ジクロロエタン."""
    if file.is_container:
        return True
    rows = _sample(file)
    several = (row for row in rows if _width(row) > 1 and not (row.cells[0][-1:] + row.cells[1][:1]).isdecimal())
    return sum(1 for _ in several) * 2 > len(rows)


def _by_mark(opening: str) -> str | None:
    return next((name for name, mark in _MARKS.items() if mark.search(opening.replace("\r", "\n"))), None)


def _by_syntax(opening: str, file: Input) -> str | None:
    if opening.startswith("%PDF-"):
        raise fault(file.name, msg("a PDF is not a dictionary"))
    if is_xml(opening):
        return _kind_of_xml(opening, file)
    if _TURTLE.search(opening, 0, 8192) and not opening.startswith(("term,", "{")):
        return "skos"
    lines = [line for line in opening.splitlines() if line.strip()][:_SAMPLE]
    if _JSON.match(opening) or sum(bool(_JSON.match(line)) for line in lines) * 2 > len(lines):
        if re.search(r'"@(?:context|graph|id)"\s*:', opening):
            raise fault(
                file.name,
                msg("JSON-LD is not read; use Turtle or RDF/XML"),
            )
        return "jsonl"
    return None


def _kind_of_xml(opening: str, file: Input) -> str:
    if re.search(r"<(?:\w+:)?(?:martif|tbx)[\s>]", opening):
        return "tbx"
    if '<meta name="generator" content="michigo">' in opening:
        return "html"
    if re.search(r"<(?:\w+:)?datafield\s", opening):
        return "marcxml"
    if re.search(r"w3\.org/\d+/\d+/(?:skos|owl)", opening):
        return "skos"
    raise fault(file.name, msg("XML that is neither TBX nor SKOS nor MARCXML"))


def _of_workbook(file: Input) -> str:
    if (kind := recognise_document(file)) != "table":
        raise fault(file.name, _ARCHIVE if kind == "archive" else _DOCUMENT)
    rows = list(islice(read_rows(file), _SAMPLE))
    return _by_columns(rows) or ("csv" if _has_headings(rows, file) else TERM_LIST)


def _sample(file: Input, delimiter: str = "") -> list[Row]:
    """Line by line, so that a stray quotation mark spoils only its own."""
    opening = file.opening()
    delimiter = delimiter or find_delimiter(opening)
    lines = [line for line in opening.splitlines() if line.strip() and not line.startswith(("sep=", "```"))]
    # Sudachi and MeCab have no comments, so a file of nothing else may be a dictionary of hashtags.
    lines = [line for line in lines if not line.startswith("#")] or lines
    rows = (Row(0, next(csv.reader([line], delimiter=delimiter))) for line in lines[:_SAMPLE])
    return [row for row in rows if _width(row)]


def _width(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row.cells)


def _by_columns(rows: Sequence[Row]) -> str | None:
    if rows and sudachi.is_heading(rows[0].cells):
        return "sudachi"
    votes = Counter(filter(None, (_vote([cell.strip() for cell in row.cells]) for row in rows)))
    if not votes or votes.total() * 3 < sum(_width(row) > 1 for row in rows):
        return None
    top = heading_row(rows)
    return votes.most_common(1)[0][0] if top is None or _vote(rows[top].cells) else None


def _vote(cells: Sequence[str]) -> str | None:
    if len(cells) >= 9 and not any(cells[11:]) and cells[0][:1].isdecimal() and are_numbers([*cells[:3], *cells[4:7]]):
        return "sudachi-synonyms"
    tests = {"lindera": lindera.is_row, "google-ime": ime.is_row, "kuromoji": _is_kuromoji}
    return _lattice_format(cells) or next((name for name, is_row in tests.items() if is_row(cells)), None)


def _lattice_format(cells: Sequence[str]) -> str | None:
    """Sudachi and MeCab both start with a word, two connection ids and a cost."""
    if len(cells) <= 5 or not are_numbers(cells[1:4]) or not cells[4] or not (cells[3] or cells[4] in MAJOR_TAGS):
        return None
    if cells[5] in MAJOR_TAGS and cells[5] != "代名詞":
        return "sudachi"
    return "mecab" if cells[4] in MAJOR_TAGS or len(cells) < 18 else "sudachi"


def _is_kuromoji(cells: Sequence[str]) -> bool:
    if len(cells) > 2 and kuromoji.joins_up(cells) and cells[0] and (_is_kana(cells[2]) or cells[2] == cells[1]):
        return True
    return len(cells) == 4 and (any(map(_NOUN_TAG.match, cells)) or ("名詞" in cells[3] and _is_kana(cells[2])))


def _has_headings(rows: Sequence[Row], file: Input) -> bool:
    top = heading_row(rows)
    if top is None and rows and not _is_named_synonyms(file):
        # Headings that lack the term's column are no group of synonyms.
        return len(set(map(column_named, rows[0].cells)) - {None}) > 1
    if top is None or _width(rows[top]) < 2:
        return False
    return not _is_named_synonyms(file) or len(set(map(column_named, rows[top].cells)) - {None}) > 1


def _is_named_synonyms(file: Input) -> bool:
    return re.search(r"(synonym|同義|類義)[^/\\]*$", file.name, re.I) is not None


def _gives_readings(rows: Sequence[Row]) -> bool:
    """書誌,ショシ is a reading, where 灯台,ライトハウス is a synonym."""
    pairs = [(row.cells[0].strip(), row.cells[1].strip()) for row in rows if _width(row) > 1][:40]
    telling = [(term, kana) for term, kana in pairs if has_japanese(term) and not _is_kana(term)]
    return sum(_is_kana(kana) and could_read(term, kana) for term, kana in telling) * 2 >= max(len(telling), 1)


def _start_with_readings(rows: Sequence[Row]) -> bool:
    """As the lists for input methods do: はいか,排架."""
    return all(_width(row) == 2 and is_reading_first(row.cells) for row in rows)


def is_reading_first(cells: Sequence[str]) -> bool:
    """Whether the first cell is hiragana, and could be the reading of the second."""
    kana, term = cells[0].strip(), cells[1].strip()
    return _HIRAGANA.fullmatch(kana) is not None and not _is_kana(term) and could_read(term, kana)


def _is_kana(text: str) -> bool:
    return is_katakana("".join(to_katakana(text).split()))
