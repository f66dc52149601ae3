"""Classifications such as the NDC, as a table of codes and captions or a JSON object of them."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from typing import NamedTuple
from unicodedata import normalize

from assistant.documents.faults import fault
from assistant.documents.opening import Input
from assistant.documents.tables.rows import Row, read_rows
from assistant.documents.vocabularies.notations import scheme_named
from assistant.locale.message import msg
from assistant.model.records.values import Notation
from assistant.model.references.concept import Concept, ConceptLabel
from assistant.model.text import has_japanese

_CODE = re.compile(r"(?:[A-Za-z]\w*:)?(?:[A-Z]{1,2}|[A-Z]{0,3}\d[\dA-Z./-]*)")
_CODE_COLUMN = re.compile(r"(?i)コード|分類|記号|符号|code|notation|class|ndc|ndlc")
_CAPTION_COLUMN = re.compile(r"(?i)項目名|名称|分類名|名辞|caption|title|label|name")
_GLOSSARY_COLUMN = re.compile(r"(?i)用語|見出し|標目|優先語|同義語|上位|読み|よみ|ヨミ|\bterm|synonym|broader|reading")
_NOTE_COLUMN = re.compile(r"(?i)説明|注記|定義|note|description")
# A spreadsheet makes 7.1 of 007.1.
_LOST_ZEROS = re.compile(r"\d{1,2}\.\d")
_SAMPLE = 60


class _Class(NamedTuple):
    code: str
    caption: str
    note: str = ""
    line: int | None = None
    parent: str = ""


class _Layout(NamedTuple):
    codes: list[int]
    """Several where each level has a column."""
    caption: int
    note: int | None
    scheme: str
    first_line: int


def is_class_table(file: Input) -> bool:
    """Whether its rows are codes with captions. A glossary that also has class numbers is not one."""
    return _layout(list(islice(read_rows(file), _SAMPLE))) is not None


def concepts_in(file: Input) -> Iterator[Concept]:
    """A class stands under the longest other code that its own begins with, or under that of the column before."""
    for _, sheet in groupby(read_rows(file), lambda row: row.sheet):
        rows = list(sheet)
        if layout := _layout(rows[:_SAMPLE]):
            classes = list(filter(None, (_class(row, layout) for row in rows if row.line >= layout.first_line)))
            scheme = layout.scheme or scheme_named(file.name)
            if scheme.startswith("NDC") and (cut := next((c for c in classes if _LOST_ZEROS.match(c.code)), None)):
                cause = msg("{code} has lost its leading zeros; save the column as text", code=cut.code)
                raise fault(file.name, cause, cut.line)
            yield from _concepts(classes, scheme)


def concepts_in_json(file: Input) -> Iterator[Concept]:
    """One object, as in {"ndc9:007": "情報科学"}."""
    try:
        captions = json.loads(file.text())
    except (ValueError, RecursionError) as error:
        raise fault(file.name, msg("not valid JSON"), getattr(error, "lineno", None)) from None
    if not isinstance(captions, dict) or not all(isinstance(caption, str) for caption in captions.values()):
        raise fault(file.name, msg("a JSON reference is one object of class numbers and their captions"))
    return _concepts((_Class(code, caption) for code, caption in captions.items()), scheme_named(file.name))


def _layout(rows: list[Row]) -> _Layout | None:
    first = next((at for at, row in enumerate(rows) if any(map(_is_code, row.cells)) and len(row.cells) > 1), None)
    if first is None:
        return None
    names = [cell.strip() for cell in rows[first - 1].cells] if first else []
    if _CAPTION_COLUMN.search("".join(rows[first].cells)) and _CODE_COLUMN.search("".join(rows[first].cells)):
        names, first = rows[first].cells, first + 1
    if any(map(_GLOSSARY_COLUMN.search, names)) or first == len(rows):
        return None
    return _columns(rows[first:], names)


def _columns(rows: list[Row], names: list[str]) -> _Layout | None:
    columns = [_filled(rows, at) for at in range(max(len(row.cells) for row in rows))]
    caption = next((at for at, cells in enumerate(columns) if 2 * sum(map(has_japanese, cells)) > len(rows)), 0)
    named = dict(enumerate(names))
    # Without a name to say so, only a column before the caption is taken for codes.
    before = [at for at in range(caption) if _holds_codes(columns[at], named.get(at))]
    codes = before or _named_codes(columns, names)
    note = next((at for at, name in enumerate(names) if at > caption and _NOTE_COLUMN.search(name)), None)
    return (
        _Layout(codes, caption, note, scheme_named(" ".join(names)), rows[0].line) if set(codes) - {caption} else None
    )


def _named_codes(columns: list[list[str]], names: list[str]) -> list[int]:
    return [
        at for at, (cells, name) in enumerate(zip(columns, names, strict=False)) if name and _holds_codes(cells, name)
    ][:1]


def _filled(rows: list[Row], column: int) -> list[str]:
    return [cell for row in rows if (cell := _cell(row, column))]


def _holds_codes(cells: list[str], name: str | None) -> bool:
    """A column that only numbers the rows holds none."""
    if not cells or 10 * sum(map(_is_code, cells)) < 9 * len(cells):
        return False
    return bool(_CODE_COLUMN.search(name)) if name else cells != [str(at + 1) for at in range(len(cells))]


def _class(row: Row, layout: _Layout) -> _Class | None:
    """With a column for each level, those below the row's own are empty or all zeros."""
    codes = [normalize("NFKC", _cell(row, at)) for at in layout.codes]
    *above, code = [code for at, code in enumerate(codes) if code.strip("0") or (code and not at)] or [""]
    note = "" if layout.note is None else _cell(row, layout.note)
    caption = _cell(row, layout.caption)
    return _Class(code, caption, note, row.line, above[-1] if above else "") if caption else None


def _concepts(classes: Iterable[_Class], scheme: str) -> Iterator[Concept]:
    listed = list(classes)
    codes, division = {each.code for each in listed}, ""
    for code, caption, note, line, parent in listed:
        is_division = code.isalpha() and len(code) == 1
        division = code if is_division else division
        # Statistical classifications letter their divisions, and number the classes that follow afresh.
        parent = parent or _longest_prefix(code, codes) or ("" if is_division else division)
        prefix, _, number = code.rpartition(":")
        yield Concept(
            code,
            (ConceptLabel(caption),),
            (parent,) if parent else (),
            notations=(Notation(number, scheme_named(prefix) or scheme),) if number else (),
            scope_note=note,
            line=line,
        )


def _longest_prefix(code: str, codes: set[str]) -> str:
    return next((code[:end] for end in range(min(len(code), 40) - 1, 0, -1) if code[:end] in codes), "")


def _is_code(cell: str) -> bool:
    return _CODE.fullmatch(normalize("NFKC", cell).strip()) is not None


def _cell(row: Row, at: int) -> str:
    return row.cells[at].strip() if at < len(row.cells) else ""
