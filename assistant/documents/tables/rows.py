"""The rows of a CSV, TSV or Excel file."""

import csv
import io
import re
import warnings
from collections import Counter, deque
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from assistant.documents.archives import checked_archive
from assistant.documents.faults import LONGEST_RECORD, OLD_OFFICE_FILE, blaming, fault
from assistant.documents.opening import UNDECODABLE, Input
from assistant.locale.message import msg
from assistant.model.errors import MichigoError

csv.field_size_limit(LONGEST_RECORD)
FENCE = re.compile(r"```\w*")
"""Lines around text that was copied from Markdown."""
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[\r\n]')
_EXCEL_ESCAPE = re.compile("_x(00[01][0-9A-Fa-f])_")


class Row(NamedTuple):
    line: int
    cells: list[str]
    sheet: str = ""


def refuse(error: MichigoError) -> None:
    """What a reader does with a bad row unless it is told otherwise."""
    raise error


def read_rows(
    file: Input, skip: Callable[[MichigoError], None] = refuse, delimiter: str = "", *, hidden: bool = False
) -> Iterator[Row]:
    """The rows that are not empty, with cells untrimmed. A bad row goes to `skip`. `hidden` adds hidden sheets."""
    workbook = _excel_rows if file.is_zip else _old_excel_rows if file.is_old_office_file else None
    rows = workbook(file, hidden) if workbook else _delimited_rows(file, skip, delimiter)
    return (row for row in rows if any(cell.strip() for cell in row.cells) and not _is_fence(row.cells))


def _is_fence(cells: list[str]) -> bool:
    return len(cells) == 1 and FENCE.fullmatch(cells[0]) is not None


def find_delimiter(opening: str, usual: str = ",") -> str:
    """The one that cuts most rows into the same number of cells."""
    if declared := _SEPARATOR_LINE.match(opening):
        return declared[1]
    lines = [line for line in opening.splitlines(keepends=True) if line.strip()][:200]

    def regularity(delimiter: str) -> tuple[int, int]:
        widths = Counter(len(row) for row in csv.reader(lines, delimiter=delimiter))
        rows, width = max(((rows, width) for width, rows in widths.items() if width > 1), default=(0, 0))
        # One column of keywords has semicolons in its values, but none in its heading.
        if delimiter != usual and (
            rows < widths[1] or (widths[1] and width == 2 and delimiter not in lines[0] + usual)
        ):
            return (rows, width) if delimiter == "\t" and rows >= widths[1] else (0, 0)
        return rows, width

    return max((usual, "\t", ",", ";", "|"), key=regularity)


def _delimited_rows(file: Input, skip: Callable[[MichigoError], None], delimiter: str) -> Iterator[Row]:
    opening = file.opening()
    delimiter = delimiter or find_delimiter(opening, "\t" if file.suffix in (".tsv", ".tab") else ",")
    lines = enumerate(file.lines(), 1)
    if _SEPARATOR_LINE.match(opening):
        next(lines)
    taken: list[tuple[int, str]] = []
    again: deque[tuple[int, str]] = deque()

    def feed() -> Iterator[str]:
        while numbered := again.popleft() if again else next(lines, None):
            taken.append(numbered)
            yield numbered[1].lstrip("\ufeff").rstrip("\x1a")

    while True:
        try:
            for cells in csv.reader(feed(), delimiter=delimiter, skipinitialspace=True, strict=True):
                if any(UNDECODABLE in line for _, line in taken):
                    skip(file.undecodable(taken[0][0]))
                else:
                    yield Row(taken[0][0], cells)
                taken.clear()
            return
        except csv.Error:
            # A stray quotation mark must not swallow the rows below it.
            number, line = taken[0]
            again.extendleft(reversed(taken[1:]))
            taken.clear()
            if UNDECODABLE in line:
                skip(file.undecodable(number))
            elif delimiter == "\t":
                yield Row(number, line.rstrip("\r\n").split("\t"))
            elif line.count('"') % 2 == 0:
                yield Row(number, next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)))
            else:
                skip(fault(file.name, msg("a quotation mark is not closed"), number))


def _excel_rows(file: Input, hidden: bool) -> Iterator[Row]:
    from openpyxl import load_workbook

    # It warns of every feature that it would lose in saving.
    warnings.filterwarnings("ignore", module="openpyxl")
    with blaming(file.name, "Excel"):
        book = load_workbook(checked_archive(file), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            if hidden or sheet.sheet_state == "visible":
                # Some programs record the sheet's extent wrongly.
                sheet.reset_dimensions()
                for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                    yield Row(number, [_cell_text(value) for value in values], sheet.title)


def _old_excel_rows(file: Input, hidden: bool) -> Iterator[Row]:
    import xlrd

    with blaming(file.name, "Excel"):
        try:
            book = xlrd.open_workbook(
                file_contents=file.data(), logfile=io.StringIO(), on_demand=True, ragged_rows=True
            )
        except xlrd.XLRDError as error:
            raise fault(file.name, OLD_OFFICE_FILE) from error
        for at in range(book.nsheets):
            sheet = book.sheet_by_index(at)
            for number in range(sheet.nrows if hidden or not sheet.visibility else 0):
                values = (_old_value(cell, book.datemode) for cell in sheet.row(number))
                yield Row(number + 1, [_cell_text(value) for value in values], sheet.name)
            book.unload_sheet(at)


def _old_value(cell: Any, date_mode: int) -> object:
    """The library gives dates, truth values and errors such as #N/A as numbers."""
    import xlrd

    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, date_mode)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "")
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else _EXCEL_ESCAPE.sub(lambda found: chr(int(found[1], 16)), str(value))
