"""Writing the candidate list as an Excel workbook."""

import io
import json
import re
from collections.abc import Sequence
from datetime import date
from math import ceil
from pathlib import Path
from typing import Any
from uuid import uuid4

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Color, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from assistant.documents.layout import wrapping
from assistant.exchange.committee.candidates import CandidateRow
from assistant.exchange.committee.layout import (
    COLUMNS,
    EDITABLE,
    HELP_SHEET,
    LIST_SHEET,
    MEMBER_LABEL,
    RECORD_SHEET,
    SHOWN_ONLY,
    VERDICTS,
    SheetColumn,
)
from assistant.exchange.thesauri.xml_text import without_forbidden
from assistant.model.records.classes import CLASSES
from assistant.model.text import file_name_of

_HEADING_ROW, _SPARE_ROWS = 3, 200
_LONGEST_CELL = 32_000
_LINE_HEIGHT, _TALLEST_ROW = 16, 409
_FONT, _SIZE = "游ゴシック", 10
_INK, _PENCIL, _BLUE = "FF222222", "FF555555", "FF1F3F66"
_TO_FILL, _TO_READ = "FFFFF7D6", "FFF3F4F6"
_VERDICT_FILLS = {"accept": "FFD5EFD9", "reject": "FFF6D9D6", "hold": "FFE3E3F5"}
_LINE = Side("thin", "FFCCD0D6")
_BOX = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
_NUMBERS = ("number", "count", "documents")
# Excel would read _x0041_ as A.
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def workbook_of(rows: Sequence[CandidateRow], title: str) -> bytes:
    """The list, a sheet of instructions, and a hidden sheet with the proposals."""
    book = Workbook()
    book.properties.creator, book.properties.title = "michigo", without_forbidden(title)
    sheet = book.worksheets[0]
    sheet.title = LIST_SHEET
    values = [_values(number, row) for number, row in enumerate(rows, 1)]
    columns = [c for c in COLUMNS if not c.is_optional or any(each[c.key] for each in values)]
    _write_top(sheet, title, len(rows))
    _write_table(sheet, columns, values, rows)
    _add_choices(sheet, columns, _HEADING_ROW + len(rows) + _SPARE_ROWS)
    _set_up_pages(sheet, columns, _HEADING_ROW + len(rows))
    _write_help(book.create_sheet(HELP_SHEET))
    _write_records(book.create_sheet(RECORD_SHEET), rows)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _values(number: int, row: CandidateRow) -> dict[str, Any]:
    return {key: "\n".join(row.motion.shown(key)) for key in EDITABLE} | {
        "number": number,
        "verdict": "",
        "comment": "",
        "count": row.count,
        "documents": row.documents,
        "example": row.example.text if row.example else "",
        "doc": file_name_of(row.example.doc) if row.example else "",
        "remarks": "\n".join(remark.ja for remark in row.remarks),
        "state": row.state.ja,
        "deciders": "\n".join(row.deciders),
    }


def _put(sheet: Worksheet, row: int, column: int, text: str) -> Any:
    """Text stays text, both as written and when a member edits it."""
    cell = sheet.cell(row, column)
    if text:
        cell.value = _storable(text)
        cell.data_type = "s"
    cell.number_format = "@"
    return cell


def _storable(text: str) -> str:
    return _LIKE_AN_ESCAPE.sub("_x005F_", without_forbidden(text.encode(errors="replace").decode()))[:_LONGEST_CELL]


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour, bgColor=colour)


def _write_top(sheet: Worksheet, title: str, count: int) -> None:
    _put(sheet, 1, 1, f"{title}（{count:,} 語、{date.today():%Y-%m-%d}）").font = Font(_FONT, 14, b=True, color=_BLUE)
    _put(sheet, 2, 1, MEMBER_LABEL).font = Font(_FONT, 9, b=True)
    name = _put(sheet, 2, 2, "")
    name.fill, name.border, name.font = _fill(_TO_FILL), _BOX, Font(_FONT, 11)
    hint = _put(
        sheet,
        2,
        3,
        "← お名前を入れ、「採否」を選んでください。白い欄は書き換えられます。詳しくは「記入方法」シートへ。",
    )
    hint.font = Font(_FONT, 9, color=_PENCIL)
    for column in (1, 2, 3):
        sheet.cell(2, column).alignment = Alignment(vertical="center")
    sheet.row_dimensions[1].height = sheet.row_dimensions[2].height = sheet.row_dimensions[_HEADING_ROW].height = 24


def _write_table(
    sheet: Worksheet, columns: Sequence[SheetColumn], values: Sequence[dict[str, Any]], rows: Sequence[CandidateRow]
) -> None:
    for at, column in enumerate(columns, 1):
        dimension = sheet.column_dimensions[get_column_letter(at)]
        dimension.width = column.width
        if column.key not in _NUMBERS:
            dimension.number_format = "@"
        heading = _put(sheet, _HEADING_ROW, at, column.heading)
        heading.font, heading.fill = Font(_FONT, _SIZE, b=True, color="FFFFFFFF"), _fill(_BLUE)
        heading.alignment, heading.border = Alignment(vertical="center"), _BOX
        # A named style is looked up once, where a font or a fill is compared anew for every cell.
        sheet.parent.add_named_style(_style_of(column))  # type: ignore[union-attr]
        for line, (each, row) in enumerate(zip(values, rows, strict=True), _HEADING_ROW + 1):
            value = each[column.key]
            cell = sheet.cell(line, at, value) if column.key in _NUMBERS else _put(sheet, line, at, value)
            if column.key == "example" and value:
                cell.value = _highlighted(_storable(value), row)
            cell.style = column.heading
    for line, each in enumerate(values, _HEADING_ROW + 1):
        sheet.row_dimensions[line].height = _height([(str(each[column.key]), column.width) for column in columns])
    sheet.freeze_panes = f"D{_HEADING_ROW + 1}"
    sheet.auto_filter.ref = f"A{_HEADING_ROW}:{get_column_letter(len(columns))}{_HEADING_ROW + len(rows)}"
    sheet.sheet_view.showGridLines = False


def _height(cells: Sequence[tuple[str, int]]) -> float:
    """In points, for texts in columns of these widths. Not every spreadsheet fits a row to its text by itself."""
    lines = max(
        sum(ceil(wrapping.columns(line) / (width - 1)) or 1 for line in text.split("\n")) for text, width in cells
    )
    return min(_TALLEST_ROW, _LINE_HEIGHT * lines + 6)


def _style_of(column: SheetColumn) -> NamedStyle:
    key = column.key
    is_shown_only = key in SHOWN_ONLY
    colour = _PENCIL if is_shown_only and key != "example" else _INK
    fill = _fill(_TO_READ) if is_shown_only else _fill(_TO_FILL) if key in ("verdict", "comment") else PatternFill()
    alignment = Alignment("center" if key in ("verdict", *_NUMBERS) else "left", "center", wrap_text=True)
    font = Font(_FONT, _SIZE + (key == "term"), b=key == "term", color=colour)
    return NamedStyle(column.heading, font, fill, _BOX, alignment, "0" if key in _NUMBERS else "@")


def _highlighted(sentence: str, row: CandidateRow) -> CellRichText | str:
    forms = sorted({row.motion.term, *row.motion.record.spellings}, key=len, reverse=True)
    pieces = re.split(f"({'|'.join(map(re.escape, forms))})", sentence)
    # Excel calls a file damaged if a run holds nothing but spaces.
    if any(piece.isspace() for piece in pieces):
        pieces = [sentence]
    fonts = (
        InlineFont(_FONT, sz=_SIZE, color=Color(_INK)),
        InlineFont(_FONT, sz=_SIZE, b=True, color=Color("FFB03A00")),
    )
    return CellRichText([TextBlock(fonts[at % 2], piece) for at, piece in enumerate(pieces) if piece])


def _add_choices(sheet: Worksheet, columns: Sequence[SheetColumn], last: int) -> None:
    letters = {column.key: get_column_letter(at) for at, column in enumerate(columns, 1)}
    first = _HEADING_ROW + 1
    for key, choices in (
        ("verdict", list(VERDICTS.values())),
        ("word_class", [label.ja for label in CLASSES.values()]),
    ):
        rule = DataValidation("list", formula1=f'"{",".join(choices)}"', allow_blank=True, showErrorMessage=True)
        rule.error = "一覧から選んでください。"
        rule.add(f"{letters[key]}{first}:{letters[key]}{last}")
        sheet.add_data_validation(rule)
    for verdict, word in VERDICTS.items():
        colouring = FormulaRule([f'${letters["verdict"]}{first}="{word}"'], fill=_fill(_VERDICT_FILLS[verdict]))  # type: ignore[no-untyped-call]
        sheet.conditional_formatting.add(f"{letters['term']}{first}:{letters['verdict']}{last}", colouring)


def _set_up_pages(sheet: Worksheet, columns: Sequence[SheetColumn], last: int) -> None:
    """On paper, the columns up to the definition fill the width of A4."""
    printed = [column.key for column in columns].index("definition") + 1
    sheet.print_area = f"A1:{get_column_letter(printed)}{last}"
    sheet.print_title_rows = f"{_HEADING_ROW}:{_HEADING_ROW}"
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", 9
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
    sheet.page_margins.left = sheet.page_margins.right = 0.4
    sheet.page_margins.top = sheet.page_margins.bottom = 0.7
    sheet.oddFooter.center.text = "&P / &N"  # type: ignore[union-attr]


def _write_help(sheet: Worksheet) -> None:
    sheet.column_dimensions["A"].width = 90
    sheet.sheet_view.showGridLines = False
    lines = Path(__file__).with_name("instructions.txt").read_text(encoding="utf-8").splitlines()
    for number, (before, line) in enumerate(zip(["", *lines], lines, strict=False), 1):
        cell = _put(sheet, number, 1, line)
        cell.font = Font(_FONT, 11) if before else Font(_FONT, 13, b=True, color=_BLUE)
        cell.alignment = Alignment(vertical="center", wrap_text=True)
        sheet.row_dimensions[number].height = _height([(line, 80)]) + 4


def _write_records(sheet: Worksheet, rows: Sequence[CandidateRow]) -> None:
    """The list's own id, then each motion as JSON, over as many cells as it needs."""
    sheet.sheet_state = "veryHidden"
    _put(sheet, 1, 1, uuid4().hex)
    for number, row in enumerate(rows, 1):
        motion = row.motion
        body = {
            "number": number,
            "term": motion.term,
            "stored": motion.is_stored,
            "record": motion.record.to_compact_json(),
        }
        # In ASCII and without underscores or spaces, no spreadsheet finds anything to escape or trim.
        text = json.dumps(body, separators=(",", ":")).replace("_", "\\u005f").replace(" ", "\\u0020")
        for at, start in enumerate(range(0, len(text), _LONGEST_CELL), 1):
            _put(sheet, number + 1, at, text[start : start + _LONGEST_CELL])
