"""MeCab user dictionaries: the 13 columns of IPADIC."""

from collections.abc import Sequence

from assistant.documents.opening import Input
from assistant.exchange.engines.nouns import CONJUGATES, conjugates, ipadic_id, ipadic_tags, noun_kind, row_entry
from assistant.exchange.readers import LoadedDictionary, require_columns, require_word_row
from assistant.exchange.writers import Written, csv_text, known_reading, surfaces
from assistant.model.records.entry import Entry
from assistant.model.text import is_katakana, to_katakana

# IPADIC's own nouns cost about 3,600 to 8,500. Short words must not be cheap, or they are found inside others.
_COST = 3000
_COST_OF_SHORT = {1: 7000, 2: 5000}
_UNIDIC_COLUMNS = 21


def write(entries: Sequence[Entry], with_ids: bool = False) -> Written:
    written = Written()
    written.content = csv_text(_row(*spelling, with_ids) for spelling in surfaces(entries, written)).encode()
    return written


def row_cost(surface: str) -> int:
    """The cost that a row is written with."""
    return _COST_OF_SHORT.get(len(surface), _COST)


def _row(entry: Entry, surface: str, with_ids: bool) -> list[object]:
    reading = known_reading(entry) or "*"
    tags = ipadic_tags(noun_kind(entry), entry.word_class)
    # The ids stay blank for mecab-dict-index to fill in: they differ between system dictionaries.
    connection = ipadic_id(noun_kind(entry), entry.word_class) if with_ids else ""
    return [surface, connection, connection, row_cost(surface), *tags, entry.term, reading, reading]


def read(file: Input, loaded: LoadedDictionary) -> None:
    for line, untrimmed, _ in loaded.rows(file):
        cells = [cell.strip() for cell in untrimmed]
        with loaded.row(line):
            require_columns(cells, 11)
            require_word_row(cells[1:4], cells[4])
            if conjugates(cells[4:]):
                loaded.note(line, CONJUGATES)
            else:
                loaded.add(line, _entry(cells, line, loaded))


def _unidic_forms(cells: list[str]) -> tuple[str, str]:
    """The written base form and its reading. UniDic's lemma is no spelling: サッポロ for 札幌, リポジトリー-repository."""
    base = cells[14]
    if is_katakana(to_katakana(base)):
        return base, base
    # Editions differ in where they give the base form's kana. The shortest has only the lemma's.
    kana = cells[25] if len(cells) >= 33 else cells[22] if len(cells) >= 30 else ""
    return base, kana if is_katakana(kana) else cells[10]


def _entry(cells: list[str], line: int, loaded: LoadedDictionary) -> Entry:
    surface, (base, kana) = cells[0], [*cells, ""][10:12]
    if len(cells) >= _UNIDIC_COLUMNS:
        base, kana = _unidic_forms(cells)
    term = surface if base in ("", "*") or not surface else base
    return row_entry(term, surface, loaded.kana(line, kana, surface), cells[4:8])
