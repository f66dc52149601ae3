"""Tables with a heading row: CSV that Excel opens properly on the way out, and CSV, TSV or Excel on the way in."""

import json
import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from assistant.documents.faults import fault
from assistant.documents.opening import Input
from assistant.documents.tables.rows import Row
from assistant.exchange.readers import HEADING, LoadedDictionary, are_numbers
from assistant.exchange.tables.cells import guarded, joined, separated, unguarded
from assistant.exchange.tables.jsonl import entry_from
from assistant.exchange.writers import Written, csv_text
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.classes import CLASSES
from assistant.model.records.entry import Entry
from assistant.model.text import fold

# The columns in the order written, each with the other headings that it is known by.
_HEADINGS = {
    "term": "用語 見出し 見出し語 単語 語 語句 表記 表層形 件名 標目 キーワード 名称 用語名 日本語 "
    "terms word words headword keyword keywords surface preflabel japanese ja",
    "reading": "読み よみ ヨミ 読み方 読み仮名 読みがな よみがな ヨミガナ ふりがな フリガナ かな カナ yomi kana",
    "reading_certain": "",
    "status": "状態",
    "class": "分類",
    "broader": "上位語 上位概念 bt broaderterm",
    "synonyms": "同義語 類義語 同意語 別名 別称 略称 略語 英語 英訳 synonym uf altlabel english en",
    "spellings": "異表記 表記ゆれ 表記揺れ spelling variant variants",
    "definition": "意味 定義 説明 解説 語釈 description meaning",
    "part_of_speech": "品詞 pos",
    **dict.fromkeys(("sense", "category", "tree", "relation", "case", "parts", "part_readings", "kind", "origin"), ""),
}
_COLUMN_OF = {word.replace("_", ""): name for name, words in _HEADINGS.items() for word in (name, *words.split())}
_LISTS = ("synonyms", "spellings", "parts", "part_readings")
_CHOICES: dict[str, dict[str, Any]] = {
    "reading_certain": {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False},
    "status": {"仮登録": "provisional", "正規": "regular", "却下": "rejected"},
    "class": {label.ja: name for name, label in CLASSES.items()},
    "part_of_speech": {
        "普通名詞": "common",
        "名詞": "common",
        "noun": "common",
        "サ変名詞": "verbal",
        "固有名詞": "proper",
    },
    "origin": {name: name for name in ("confirmed", "inferred", "imported")},
}
_TITLE_ROWS = 20


def write(entries: Sequence[Entry]) -> Written:
    rows = ([_cell(name, row[name]) for name in _HEADINGS] for row in map(Entry.to_json, entries))
    # Without the byte-order mark, Excel reads UTF-8 as CP932.
    return Written(csv_text([list(_HEADINGS), *rows], "\r\n").encode("utf-8-sig"), len(entries))


def _cell(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, int):
        return "" if value is None else str(value)
    if name == "tree":
        return json.dumps(value, ensure_ascii=False)
    return guarded(joined(value) if name in _LISTS else value)


def heading_row(rows: Sequence[Row]) -> int | None:
    """Where the headings are, if only titles and dates stand above them: 単語,語 may just as well be data."""
    filled = [[cell for cell in row.cells if cell.strip()] for row in rows[:_TITLE_ROWS]]
    names = [{column_named(cell) for cell in cells} - {None} for cells in filled]
    for at in sorted(range(len(filled)), key=lambda at: len(names[at]) < 2):
        titles = (len(cells) < len(filled[at]) or re.search(r"\d", "".join(cells)) for cells in filled[:at])
        if "term" in names[at] and all(titles):
            return at
    return None


def column_named(heading: str) -> str | None:
    return _COLUMN_OF.get(re.sub(r"\(.*\)|[\s_*-]", "", fold(heading)))


def read(file: Input, loaded: LoadedDictionary) -> None:
    sheets = [list(rows) for _, rows in groupby(loaded.rows(file), lambda row: row.sheet)]
    tops = [heading_row(rows) for rows in sheets]
    if sheets and all(top is None for top in tops):
        raise fault(
            file.name,
            msg("no heading row with a column for the term; name the columns, such as term, reading, definition"),
        )
    for rows, top in zip(sheets, tops, strict=True):
        if top is None:
            sheet = rows[0].sheet
            loaded.note(None, msg("the sheet {sheet} has no heading row", sheet=sheet))
        else:
            for title in rows[:top]:
                loaded.note(title.line, HEADING)
            _read_sheet(rows[top], [row for row in rows[top + 1 :] if row.cells != rows[top].cells], loaded)


def _read_sheet(heading: Row, body: Sequence[Row], loaded: LoadedDictionary) -> None:
    columns = _columns(heading, body, loaded)
    loaded.has_senses = loaded.has_senses or "sense" in columns.values()
    for line, cells, _ in body:
        if line == body[-1].line and _is_total(cells):
            loaded.note(line, msg("passed over as a total"))
            continue
        with loaded.row(line):
            if any(cell.strip() for cell in cells[len(heading.cells) :]):
                raise MichigoError(
                    msg("more cells than headings; quote a value that has a comma"),
                )
            row: dict[str, Any] = {"term": ""}
            for at, name in columns.items():
                if at < len(cells) and cells[at].strip():
                    value = _value(name, unguarded(cells[at]))
                    row[name] = row.get(name, []) + value if name in _LISTS else value
            loaded.add(line, entry_from(row))


def _is_total(cells: Sequence[str]) -> bool:
    label, *figures = (fold(cell.strip()) for cell in cells if cell.strip())
    return label in ("total", "合計", "総計", "計") and bool(figures) and are_numbers(figures)


def _columns(heading: Row, body: Sequence[Row], loaded: LoadedDictionary) -> dict[int, str]:
    columns: dict[int, str] = {}
    for at, cell in enumerate(heading.cells):
        name = column_named(cell)
        values = {fold(row.cells[at].strip()) for row in body if at < len(row.cells)} - {""}
        if name and (name in _LISTS or name not in columns.values()) and _could_be(name, values):
            columns[at] = name
        elif values:
            label = cell.strip() or str(at + 1)
            loaded.note(heading.line, msg("the column {label} is not read", label=label))
    return columns


def _could_be(name: str, values: set[str]) -> bool:
    """A column 分類 that holds nothing but shelf marks is not the class."""
    if name in ("sense", "kind"):
        return not values or any(value[0].isdecimal() for value in values)
    choices = _CHOICES.get(name)
    return not choices or not values or any(value in choices or value in choices.values() for value in values)


def _value(name: str, cell: str) -> Any:
    if name in _LISTS:
        return separated(cell)
    if name in ("sense", "kind"):
        cell = fold(cell.strip()).removesuffix(".0")
    if name in _CHOICES:
        return _CHOICES[name].get(fold(cell.strip()), fold(cell.strip()))
    if name not in ("sense", "kind", "tree"):
        return cell.strip()
    try:
        return json.loads(cell)
    except (ValueError, RecursionError):
        raise MichigoError(msg("the value of {name} is not valid", name=name)) from None
