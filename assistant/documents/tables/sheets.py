"""CSV, TSV and Excel: one document a row."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, groupby, islice
from statistics import mean, median_high

from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.tables.columns import Record, documents_of
from assistant.documents.tables.labels import is_heading, plain_label
from assistant.documents.tables.rows import Row, read_rows
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.errors import MichigoError
from assistant.model.text import has_japanese

_TITLE_ROWS = 20
_NUMBER = re.compile(r"[\d\s.,/:-]+")


def read(load: FileLoad) -> Iterator[Document]:
    sheets = 0
    lacking: list[MichigoError] = []
    for sheet, rows in groupby(read_rows(load.file, load.skip), lambda row: row.sheet):
        sheets += 1
        try:
            yield from documents_of(load, _records(load, rows), sheet)
        except MichigoError as error:
            # The column that was asked for need not be on every sheet.
            if not sheet:
                raise
            lacking.append(error)
    if lacking and len(lacking) == sheets:
        raise lacking[0]
    for missing in lacking:
        load.warn(missing.message)


def _records(load: FileLoad, rows: Iterator[Row]) -> Iterator[Record]:
    headings, body = _headings_and_body(list(islice(rows, 100)), load.columns)
    labels = _unique(headings)
    for row in chain(body, rows):
        cells = [cell.strip() for cell in row.cells]
        if cells != headings:
            if headings and not row.sheet and any(cells[len(headings) :]):
                cells = _mend(load, row, cells, len(headings))
            labels += [str(number + 1) for number in range(len(labels), len(cells))]
            place = f"{row.sheet}:{row.line}" if row.sheet else str(row.line)
            yield Record(place, dict(zip(labels, chain(cells, [""] * len(labels)), strict=False)))


def _headings_and_body(top: list[Row], wanted: tuple[str, ...]) -> tuple[list[str], list[Row]]:
    at = _heading_row([[cell.strip() for cell in row.cells] for row in top], wanted)
    if at is None:
        return [], top
    body = top[at + 1 :]
    # Some systems put the headings in a second language on a second row.
    if body and _heading_count(body[0].cells) > max(2, _filled(body[0].cells) / 3):
        body = body[1:]
    return [" ".join(cell.split()) for cell in top[at].cells], body


def _mend(load: FileLoad, row: Row, cells: list[str], width: int) -> list[str]:
    """An unquoted delimiter has cut a cell in two. The surplus goes back into the last column."""
    if width > 1:
        load.warn(
            fault(
                load.file.name,
                msg("more cells than headings; the rest are read as part of the last column"),
                row.line,
            ).message
        )
    return [*cells[: width - 1], ",".join(filter(None, cells[width - 1 :]))]


def _heading_row(rows: list[list[str]], wanted: tuple[str, ...]) -> int | None:
    names = {plain_label(name) for name in wanted if not name.isdecimal()}
    for at, row in enumerate(rows[:_TITLE_ROWS]):
        if names and names <= set(map(plain_label, row)):
            return at
    # Title rows are narrower than the table under them.
    usual = median_high(map(_filled, rows))
    wide = [at for at, row in enumerate(rows[:_TITLE_ROWS]) if _filled(row) >= max(min(usual, 2), usual * 0.6)]
    if (familiar := _familiar_row(rows, wide, usual)) is not None:
        return familiar
    return wide[0] if wide and _stands_out(rows[wide[0]], rows[wide[0] + 1 :]) else None


def _familiar_row(rows: list[list[str]], wide: list[int], usual_width: int) -> int | None:
    """The first of the wide rows that is rich in well-known headings."""
    named = [at for at in wide[:5] if _heading_count(rows[at]) * 4 >= _filled(rows[at]) and _has_no_data(rows[at])]
    if not named:
        return None
    most = max(_heading_count(rows[at]) for at in named)
    best = next(at for at in named if _heading_count(rows[at]) * 2 > most)
    return best if best == wide[0] or most > 1 or (usual_width == 1 and len(rows[best][0]) <= 8) else None


def _has_no_data(row: list[str]) -> bool:
    return not any("。" in cell for cell in row) and sum(bool(_NUMBER.fullmatch(cell)) for cell in row) * 3 < len(row)


def _stands_out(row: list[str], below: list[list[str]]) -> bool:
    """Whether unfamiliar headings differ in kind from what is under them. In doubt the row is data, and is kept."""
    if not _has_no_data(row) or any(len(cell) > 30 or _NUMBER.fullmatch(cell) for cell in row):
        return False
    for at, cell in enumerate(row):
        values = [other[at] for other in below if at < len(other) and other[at]]
        if cell and _differs_from_column(cell, values, row):
            return True
    return False


def _differs_from_column(cell: str, values: list[str], row: list[str]) -> bool:
    return bool(values) and (
        all(map(_NUMBER.fullmatch, values))
        or (not any(map(has_japanese, row)) and all(map(has_japanese, values)))
        or mean(map(len, values)) > max(12, 4 * len(cell))
    )


def _filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _heading_count(cells: list[str]) -> int:
    return sum(map(is_heading, cells))


def _unique(headings: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    labels = []
    for number, heading in enumerate(headings, 1):
        seen[heading] += 1
        labels.append(heading if heading and seen[heading] == 1 else f"{heading} {number}".strip())
    return labels
