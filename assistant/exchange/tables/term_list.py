"""Plain lists: one term a line, with or without its reading."""

import re
from collections.abc import Iterator

from assistant.documents.opening import Input
from assistant.exchange.readers import HEADING, LoadedDictionary
from assistant.exchange.recognition import is_delimited
from assistant.exchange.tables.cells import unguarded
from assistant.exchange.tables.table import column_named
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


def read(file: Input, loaded: LoadedDictionary) -> None:
    rows = []
    for line, cells in _rows(file, loaded):
        if cells[0].startswith("#"):
            loaded.note(line, _COMMENT)
        else:
            rows.append((line, cells))
    # A heading is on the first line, or is set off from a title by an empty one.
    starts = (at for at in range(min(len(rows), 4)) if not at or rows[at][0] > rows[at - 1][0] + 1)
    body = next((at + 1 for at in starts if at + 1 < len(rows) and column_named(rows[at][1][0]) == "term"), 0)
    for line, _ in rows[:body]:
        loaded.note(line, HEADING)
    bare = [(line, cells) for line, cells in rows[body:] if len(cells) == 1]
    if bare == rows[body : body + len(bare)] and len(bare) < min(4, len(rows) - body):
        for line, _ in bare:
            loaded.note(line, _MAY_BE_TITLE)
    for line, cells in rows[body:]:
        with loaded.row(line):
            loaded.add(line, _entry(cells, line, loaded))
    loaded.refuse_sentences()


def _rows(file: Input, loaded: LoadedDictionary) -> Iterator[tuple[int, list[str]]]:
    if is_delimited(file):
        rows = [(line, [cell.strip() for cell in cells]) for line, cells, _ in loaded.rows(file)]
        margin = min((next(at for at, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
        yield from ((line, [cells[margin], *filter(None, cells[margin + 1 :])]) for line, cells in rows)
        return
    for line, text in loaded.lines(file):
        if len(text) > 2 and text[0] == text[-1] == '"' and '"' not in text[1:-1].replace('""', ""):
            text = text[1:-1].replace('""', '"')
        if cells := [cell.strip() for cell in text.rstrip(",;").split("\t") if cell.strip()]:
            yield line, cells


def _entry(cells: list[str], line: int, loaded: LoadedDictionary) -> Entry:
    term, reading = unguarded(cells[0]), "".join(cells[1].split()) if len(cells) > 1 else None
    if len(cells) > 2 or (reading and not is_katakana(to_katakana(reading))):
        raise MichigoError(
            msg("not a term with its reading; for other columns add a heading row, such as term, reading, definition"),
        )
    if bullet := _BULLET.match(term):
        term = term[bullet.end() :] or term
    if not reading and (found := _WITH_READING.fullmatch(term)) and could_read(found[1], found[2] or found[3]):
        term, reading = found[1], found[2] or found[3]
    if _COMMA.search(term):
        loaded.note(line, _ONE_TERM)
    return Entry(term, origin="imported", reading=reading)
