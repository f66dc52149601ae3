"""Plain lists: one term a line, with or without its reading."""

import re
from collections.abc import Iterator

from assistant.documents.opening import Input
from assistant.documents.vocabularies.cells import unguarded
from assistant.documents.vocabularies.glossary import column_named, is_blank
from assistant.exchange.readers import HEADING, LoadedDictionary
from assistant.exchange.recognition import is_delimited, is_reading_first
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.text import is_katakana, to_katakana
from assistant.morphology.kana_alignment import could_read

_KANA = "[ぁ-ゖァ-ヺーｦ-ﾟ]"
_WITH_READING = re.compile(rf"(.{{1,60}}?)\s*(?:[(（【]({_KANA}+)[)）】]|[,，\s]\s*({_KANA}+))")
_BULLET = re.compile(r"[-*]\s+|\d{1,5}[.)]\s+|[・●○■•]\s*")
_COMMA = re.compile(r"(?<!\d)[,;]|[,;](?!\d)")
_MAY_BE_TITLE = msg("read as a term without a reading; if it is a title, remove it")
_COMMENT = msg("passed over as a comment")
_ONE_TERM = msg("read as one term although it has a comma or semicolon")


_Row = tuple[int, list[str]]


def read(file: Input, loaded: LoadedDictionary) -> None:
    """Comments and a heading are passed over, with a notice."""
    rows = []
    for line, cells in _table_rows(file, loaded) if is_delimited(file) else _line_rows(file, loaded):
        if cells[0].startswith("#"):
            loaded.note(line, _COMMENT)
        else:
            rows.append((line, cells))
    body = _body_start(rows)
    for line, _ in rows[:body]:
        loaded.note(line, HEADING)
    for line, _ in _possible_titles(rows[body:]):
        loaded.note(line, _MAY_BE_TITLE)
    for line, cells in rows[body:]:
        with loaded.row(line):
            loaded.add(line, _entry(cells, line, loaded))
    loaded.refuse_sentences()


def _body_start(rows: list[_Row]) -> int:
    # A heading is on the first line, or is set off from a title by an empty one.
    starts = (at for at in range(min(len(rows), 4)) if not at or rows[at][0] > rows[at - 1][0] + 1)
    return next((at + 1 for at in starts if at + 1 < len(rows) and column_named(rows[at][1][0]) == "term"), 0)


def _possible_titles(rows: list[_Row]) -> list[_Row]:
    """The first few rows, if they alone lack a reading."""
    bare = [(line, cells) for line, cells in rows if len(cells) == 1]
    return bare if bare == rows[: len(bare)] and len(bare) < min(4, len(rows)) else []


def _table_rows(file: Input, loaded: LoadedDictionary) -> Iterator[_Row]:
    rows = [(line, [cell.strip() for cell in cells]) for line, cells, _ in loaded.rows(file)]
    margin = min((next(at for at, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    return ((line, [cells[margin], *filter(None, cells[margin + 1 :])]) for line, cells in rows)


def _line_rows(file: Input, loaded: LoadedDictionary) -> Iterator[_Row]:
    for line, text in loaded.lines(file):
        if len(text) > 2 and text[0] == text[-1] == '"' and '"' not in text[1:-1].replace('""', ""):
            text = text[1:-1].replace('""', '"')
        if cells := [cell.strip() for cell in text.rstrip(",;").split("\t") if cell.strip()]:
            yield line, cells


def _entry(cells: list[str], line: int, loaded: LoadedDictionary) -> Entry:
    cells = cells[::-1] if len(cells) == 2 and is_reading_first(cells) else cells
    term, reading = _columns(cells)
    if bullet := _BULLET.match(term):
        term = term[bullet.end() :] or term
    if not reading:
        term, reading = _term_and_reading(term)
    if _COMMA.search(term):
        loaded.note(line, _ONE_TERM)
    return Entry(term, origin="imported", reading=reading)


def _columns(cells: list[str]) -> tuple[str, str | None]:
    term, reading = unguarded(cells[0]), None if len(cells) < 2 or is_blank("reading", cells[1]) else cells[1]
    if len(cells) > 2 or (reading and not is_katakana("".join(to_katakana(reading).split()))):
        raise MichigoError(
            msg("not a term with its reading; for other columns add a heading row, such as term, reading, definition"),
        )
    return term, reading


def _term_and_reading(text: str) -> tuple[str, str | None]:
    if (found := _WITH_READING.fullmatch(text)) and could_read(found[1], found[2] or found[3]):
        return found[1], found[2] or found[3]
    return text, None
