"""The tab-separated bulk download of the National Diet Library Subject Headings."""

import re
from collections.abc import Callable, Iterator
from itertools import islice

from assistant.documents.faults import fault
from assistant.documents.opening import UNDECODABLE, Input
from assistant.documents.tables.rows import Row, read_rows, refuse
from assistant.documents.vocabularies.notations import scheme_named
from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.model.records.values import Notation
from assistant.model.references.concept import Concept, ConceptLabel
from assistant.model.text import fold

_URI = "http://id.ndl.go.jp/auth/ndlsh/"
_ID = re.compile(r"\d{8,9}")
_LINKED = re.compile(r"<(\d+)>")
_VARIANT = re.compile(r"(.+?)\s*\[([^\[\]]*[ァ-ヺ][^\[\]]*)\]")
_NAMES = ("件名標目", "標目よみ", "id", "同義語", "上位語", "下位語", "関連語", "注記")
_TITLE_ROWS = 10
_HEADING, _READING, _IDENTIFIER, _VARIANTS, _BROADER, _NARROWER, _RELATED, _NOTE = range(8)
_SCHEMES = {8: "NDLC", 9: "NDC9"}
_NDC10 = 10
_WIDTH_WITH_NDC10 = 18


def is_ndlsh(file: Input) -> bool:
    """By its heading row, or by a first row with an authority id in the third of many columns."""
    rows = [row.cells for row in islice(_rows(file, lambda _: None), _TITLE_ROWS)]
    is_headless = bool(rows) and len(rows[0]) > _NOTE + 2 and bool(_ID.fullmatch(rows[0][_IDENTIFIER]))
    return is_headless or any(map(_columns, rows))


def concepts_in(file: Input) -> Iterator[Concept]:
    """Ids become the URIs of the RDF download, so that either form may replace the other."""
    heading = _heading_row(file)
    columns = _columns(heading.cells) or list(range(len(_NAMES)))
    named = {at: scheme for at, cell in enumerate(heading.cells) if (scheme := scheme_named(cell))}
    for line, cells, _ in (row for row in _rows(file) if row.line > heading.line):
        if cause := _fault_of(cells, columns, heading.cells):
            raise fault(file.name, cause, line)
        values = [cells[at].strip() if at >= 0 else "" for at in columns]
        schemes = named if heading.cells else _usual_schemes(len(cells))
        yield _concept(values, _notations(cells, schemes), line)


def _fault_of(cells: list[str], columns: list[int], headings: list[str]) -> Message | None:
    if len(cells) <= max(columns) or not cells[columns[_IDENTIFIER]].strip().isdecimal():
        return msg("not a row of NDLSH: columns or the ID are missing")
    if headings and any(map(str.strip, cells[len(headings) :])):
        return msg("not a row of NDLSH: it has more cells than headings")
    return None


def _heading_row(file: Input) -> Row:
    return next((row for row in islice(_rows(file), _TITLE_ROWS) if _columns(row.cells)), Row(0, []))


def _rows(file: Input, skip: Callable[[MichigoError], None] = refuse) -> Iterator[Row]:
    """The download does not quote its cells. A copy that a spreadsheet saved may, with any delimiter."""
    opening = "" if file.is_container else file.opening()
    if "\t" not in opening or '"\t"' in opening:
        yield from read_rows(file, skip)
        return
    for number, line in enumerate(file.lines(), 1):
        if UNDECODABLE in line:
            skip(file.undecodable(number))
        elif line.strip("\x1a \t\r\n"):
            yield Row(number, line.rstrip("\r\n").split("\t"))


def _columns(cells: list[str]) -> list[int]:
    """Where each of `_NAMES` stands, or -1. Empty unless this is the heading row."""
    names = [fold(cell).strip() for cell in cells]
    found = [next((at for at, name in enumerate(names) if name.startswith(wanted)), -1) for wanted in _NAMES]
    return found if min(found[_HEADING], found[_READING], found[_IDENTIFIER]) >= 0 else []


def _notations(cells: list[str], schemes: dict[int, str]) -> tuple[Notation, ...]:
    return tuple(Notation(code, name) for at, name in schemes.items() if at < len(cells) for code in _values(cells[at]))


def _usual_schemes(width: int) -> dict[int, str]:
    return _SCHEMES | ({_NDC10: "NDC10"} if width >= _WIDTH_WITH_NDC10 else {})


def _concept(cells: list[str], notations: tuple[Notation, ...], line: int) -> Concept:
    broader, narrower, related = (
        tuple(_URI + found for found in _LINKED.findall(cells[at])) for at in (_BROADER, _NARROWER, _RELATED)
    )
    return Concept(
        _URI + cells[_IDENTIFIER].zfill(8),
        (ConceptLabel(cells[_HEADING], reading=cells[_READING]), *map(_variant, _values(cells[_VARIANTS]))),
        broader,
        narrower,
        related,
        notations,
        scope_note=cells[_NOTE],
        line=line,
    )


def _variant(text: str) -> ConceptLabel:
    found = _VARIANT.fullmatch(text)
    return ConceptLabel(found[1], "", "alt", found[2]) if found else ConceptLabel(text, "", "alt")


def _values(cell: str) -> list[str]:
    return [value.strip() for value in cell.split(";") if value.strip()]
