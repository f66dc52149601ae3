"""Tables with a heading row: CSV that Excel opens properly on the way out, and CSV, TSV or Excel on the way in."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from assistant.documents.faults import fault
from assistant.documents.opening import Input
from assistant.documents.tables.rows import Row
from assistant.documents.vocabularies import ndlsh
from assistant.documents.vocabularies.cells import unguarded
from assistant.documents.vocabularies.glossary import (
    JAPANESE_HEADINGS,
    body_rows,
    column_named,
    heading_row,
    is_blank,
    is_total,
    no_heading_row,
)
from assistant.exchange.committee.layout import is_candidate_list
from assistant.exchange.readers import HEADING, LoadedDictionary
from assistant.exchange.tables.jsonl import entry_from
from assistant.exchange.tables.values import CHOICES, LISTS, NUMBERS, as_json_row, cells_of, value_of
from assistant.exchange.thesauri.concept_import import load_concepts
from assistant.exchange.writers import Written, csv_text
from assistant.locale.message import Language, msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.text import fold
from assistant.vocabulary.order import in_kana_order


def write(entries: Sequence[Entry], language: Language = "en") -> Written:
    """In Japanese, the headings and fixed values are Japanese and the rows are in 五十音 order."""
    is_japanese = language == "ja"
    cells = (cells_of(entry, language) for entry in (in_kana_order(entries) if is_japanese else entries))
    rows = ([each[name] for name in JAPANESE_HEADINGS] for each in cells)
    headings = list(JAPANESE_HEADINGS.values() if is_japanese else JAPANESE_HEADINGS)
    # Without the byte-order mark, Excel reads UTF-8 as CP932.
    return Written(csv_text([headings, *rows], "\r\n").encode("utf-8-sig"), len(entries))


def read(file: Input, loaded: LoadedDictionary) -> None:
    if ndlsh.is_ndlsh(file):
        load_concepts(ndlsh.concepts_in(file), loaded)
    else:
        _read_sheets(file, loaded)


def _read_sheets(file: Input, loaded: LoadedDictionary) -> None:
    sheets = [list(rows) for _, rows in groupby(loaded.rows(file), lambda row: row.sheet)]
    tops = [heading_row(rows) for rows in sheets]
    if sheets and all(top is None for top in tops):
        raise no_heading_row(file.name)
    for rows, top in zip(sheets, tops, strict=True):
        if top is None:
            sheet = rows[0].sheet
            loaded.note(None, msg("the sheet {sheet} has no heading row", sheet=sheet))
        else:
            for title in rows[:top]:
                loaded.note(title.line, HEADING)
            _read_sheet(rows[top], list(body_rows(rows[top + 1 :], rows[top].cells)), loaded)


def _read_sheet(heading: Row, body: Sequence[Row], loaded: LoadedDictionary) -> None:
    if is_candidate_list(heading.cells):
        raise fault(loaded.name, msg("a candidate list; take in its answers with: michigo committee import"))
    columns = _columns(heading, body, loaded)
    loaded.has_senses = loaded.has_senses or "sense" in columns.values()
    for line, cells, _ in body:
        if line == body[-1].line and is_total(cells):
            loaded.note(line, msg("passed over as a total"))
            continue
        with loaded.row(line):
            if any(cell.strip() for cell in cells[len(heading.cells) :]):
                raise MichigoError(
                    msg("more cells than headings; quote a value that has a comma"),
                )
            loaded.add(line, entry_from(as_json_row(_values(cells, heading.cells, columns))))


def _values(cells: Sequence[str], headings: Sequence[str], columns: dict[int, str]) -> dict[str, Any]:
    # A table that has this column is of format 2, even where the cell is empty.
    row: dict[str, Any] = {"term": ""} | ({"definition_from": None} if "definition_from" in columns.values() else {})
    for at, name in columns.items():
        if at < len(cells) and not is_blank(name, cells[at]):
            value = value_of(name, unguarded(cells[at]), headings[at])
            row[name] = row.get(name, []) + value if name in LISTS else value
    return row


def _columns(heading: Row, body: Sequence[Row], loaded: LoadedDictionary) -> dict[int, str]:
    columns: dict[int, str] = {}
    for at, cell in enumerate(heading.cells):
        name = column_named(cell)
        values = {
            fold(row.cells[at].strip())
            for row in body
            if at < len(row.cells) and not is_blank(name or "", row.cells[at])
        }
        if name and (name in LISTS or name not in columns.values()) and _could_be(name, values):
            columns[at] = name
        elif values:
            label = cell.strip() or str(at + 1)
            loaded.note(heading.line, msg("the column {label} is not read", label=label))
    return columns


def _could_be(name: str, values: set[str]) -> bool:
    """A column 分類 that holds nothing but shelf marks is not the class."""
    if name in NUMBERS:
        return not values or any(value[0].isdecimal() for value in values)
    if name in ("links", "provenance"):
        return not values or any(value[0] == "[" for value in values)
    choices = CHOICES.get(name)
    return not choices or not values or any(value in choices for value in values)
