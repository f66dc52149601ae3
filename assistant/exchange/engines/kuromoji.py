"""User dictionaries for Lucene's kuromoji, as Elasticsearch, OpenSearch and Solr load them."""

import re
from collections.abc import Sequence

from assistant.documents.opening import Input
from assistant.exchange.engines.nouns import CONJUGATES, conjugates, custom_tag, from_tags
from assistant.exchange.engines.segments import segment_readings, segments
from assistant.exchange.readers import LoadedDictionary, require_columns
from assistant.exchange.writers import Written, known_reading, surfaces
from assistant.locale.message import Message, msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.text import is_katakana, to_katakana

_HASH = msg("kuromoji reads # as the start of a comment (anywhere in a line, in Lucene 8)")
_SPACE = msg("kuromoji cannot hold a space in a word")
_QUOTE = msg("versions of kuromoji read this quotation mark differently")
_NO_READING = msg("kuromoji needs a reading and none is known, so the spelling stands in for it")
_UNDIVIDED = msg("its reading cannot be divided among its parts, so their spellings stand in for it")
_CELL = re.compile(r'(?:^|,)((?:"[^"]*"|[^",])*)')


def write(entries: Sequence[Entry]) -> Written:
    written, lines = Written(), []
    for entry, surface in surfaces(entries, written, refusal=_refusal):
        parts, reading = segments(entry, surface), known_reading(entry)
        readings: list[str] | None = ([reading] if len(parts) == 1 else segment_readings(entry)) if reading else None
        if reading and not readings:
            written.note(surface, _UNDIVIDED)
        elif not entry.reading and surface == entry.term and not is_katakana(to_katakana(surface)):
            written.note(surface, _NO_READING)
        # This is what the reading filter gives for any unknown word. A star would make them all equal.
        readings = readings or parts
        lines.append(",".join(map(_quoted, (surface, " ".join(parts), " ".join(readings), custom_tag(entry)))) + "\n")
    written.content = "".join(lines).encode()
    return written


def _refusal(surface: str) -> Message | None:
    if "#" in surface:
        return _HASH
    if " " in surface:
        return _SPACE
    return _QUOTE if '"' in surface and ("," in surface or surface[0] == surface[-1] == '"') else None


def _quoted(cell: str) -> str:
    """Lucene 8 keeps the outer marks of a cell that has inner ones, but undoubles marks in any cell."""
    return f'"{cell}"' if "," in cell else cell.replace('"', '""')


def split_cells(line: str) -> list[str]:
    cells = [cell.strip() for cell in _CELL.findall(line)]
    return [(cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell).replace('""', '"') for cell in cells]


def joins_up(cells: Sequence[str]) -> bool:
    return len(cells) > 1 and "".join(cells[0].split()) == "".join(cells[1].split())


def read(file: Input, loaded: LoadedDictionary) -> None:
    for line, text in loaded.lines(file):
        if not text.startswith("#") and text.strip(", "):
            with loaded.row(line):
                _read_line(text, line, loaded)


def _read_line(text: str, line: int, loaded: LoadedDictionary) -> None:
    if text.count('"') % 2:
        raise MichigoError(msg("a quotation mark is not closed"))
    cells = split_cells(text)
    require_columns(cells, 4)
    surface, parts, readings = cells[0], _words(cells[1]), _words(cells[2])
    if not joins_up(cells):
        raise MichigoError(
            msg("the segments {segments} do not join up to {surface}", segments=cells[1], surface=surface),
        )
    if len(parts) != len(readings):
        raise MichigoError(
            msg("{segments} segments but {readings} readings", segments=len(parts), readings=len(readings)),
        )
    tags = cells[3].partition("#")[0].strip().split("-")
    if conjugates(tags):
        loaded.note(line, CONJUGATES)
        return
    reading = loaded.kana(line, cells[2], surface)
    kind, word_class = from_tags(tags)
    is_split = len(parts) > 1 and "".join(parts) == surface
    entry = Entry(
        surface,
        origin="imported",
        reading=reading,
        part_of_speech=kind,
        word_class=word_class,
        parts=tuple(parts) if is_split else (),
        part_readings=tuple(map(to_katakana, readings)) if is_split and reading else (),
    )
    loaded.add(line, entry)


def _words(cell: str) -> list[str]:
    return [word for word in cell.split(" ") if word]
