"""Sudachi user dictionaries: the headerless CSV of 18 columns, and a 19th if there are synonym groups."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from assistant.documents.opening import Input
from assistant.exchange.engines.nouns import CONJUGATES, conjugates, noun_kind, row_entry, unidic_tags
from assistant.exchange.engines.segments import segment_readings, segments
from assistant.exchange.engines.synonym_rules import group_ids
from assistant.exchange.readers import LoadedDictionary, require_columns, require_word_row
from assistant.exchange.writers import Written, csv_text, known_reading, surfaces
from assistant.locale.message import msg
from assistant.model.pos import COMMON_NOUN
from assistant.model.records.entry import Entry
from assistant.model.text import is_katakana, to_katakana
from assistant.model.token import Token
from assistant.morphology.user_dictionary import index_form
from assistant.morphology.words import lookup, tokenize

_IDS = {"common": 5146, "verbal": 5133, "proper": 4786}
# Sudachi recommends 5000 to 9000. Much lower, and 京都府 would be found in 東京都府中市.
_COST, _HIGHEST_COST = 5000, 9000
_COST_OF_SHORT = {1: _HIGHEST_COST, 2: 7000}
_PART_ONLY = -1
_MOST_PARTS, _LONGEST_WORD = 127, 255
_ESCAPE = re.compile(r"\\u(?:([0-9A-Fa-f]{4})|\{([0-9A-Fa-f]{1,6})\})")
_COLUMNS = (
    *("indexform", "leftid", "rightid", "cost", "headword", "pos1", "pos2", "pos3", "pos4", "pos5", "pos6"),
    *("readingform", "normalizedform", "dictionaryform", "mode", "splita", "splitb"),
)
_SPLIT_LOST = msg("the split names words by the ids of a system dictionary, and is left out")


class _Part(NamedTuple):
    surface: str
    tags: tuple[str, ...]
    reading: str
    normalized: str


def write(entries: Sequence[Entry]) -> Written:
    written = Written()
    spellings = list(surfaces(entries, written, index_form))
    # Parts get rows of their own that never match alone, so that the file builds against any system dictionary.
    parts: dict[_Part, str] = {}

    def references(units: Sequence[_Part]) -> str:
        return "/".join(parts.setdefault(unit, f"U{len(spellings) + len(parts)}") for unit in units) or "*"

    rows, keys, groups = [], set(), _groups(entries)
    for entry, surface in spellings:
        kind, key = noun_kind(entry), index_form(surface)
        word = _Part(surface, tuple(unidic_tags(kind, entry.word_class)), known_reading(entry) or "", entry.term)
        # Of spellings that Sudachi cannot tell apart, the first is to win.
        cost = _HIGHEST_COST if key in keys or _adds_nothing(word) else _COST_OF_SHORT.get(len(key), _COST)
        keys.add(key)
        short, middle = _splits(entry, surface)
        rows.append([*_row(word, _IDS[kind], cost), "C" if middle else "*", references(short), references(middle), "*"])
        rows[-1] += [groups.get((entry.term, entry.sense), "*")] * bool(groups)
    rows += [[*_row(part, _PART_ONLY, _COST), *"*" * (5 if groups else 4)] for part in parts]
    written.content = csv_text(rows).encode()
    return written


def _groups(entries: Sequence[Entry]) -> dict[tuple[str, int], str]:
    """The groups in which each entry leads to its synonyms."""
    return {(term, sense): str(number) for (term, sense, one_way), number in group_ids(entries).items() if not one_way}


def _adds_nothing(word: _Part) -> bool:
    """A cheap copy of a word that Sudachi has, such as 免疫, would only break its longer words, such as 自然免疫."""
    return any(
        known.normalized == word.normalized and known.pos == word.tags and word.reading in ("", known.reading)
        for known in lookup(word.surface)
    )


def _row(word: _Part, connection: int, cost: int) -> list[object]:
    key, surface, normalized = map(_escaped, (index_form(word.surface), word.surface, word.normalized))
    # In this column a comma would start the tags of a reference to another word.
    normalized = normalized.replace(",", "\\u002c")
    return [key, connection, connection, cost, surface, *word.tags, word.reading, normalized, "*"]


def _splits(entry: Entry, surface: str) -> tuple[list[_Part], list[_Part]]:
    """The units of modes A and B. Known parts are cut further in mode A, just as they are in a query."""
    cut = segments(entry, surface)
    if len(cut) < 2:
        return [], []
    readings = segment_readings(entry) or [""] * len(cut)
    analysed = [_units(*part) for part in zip(cut, readings, _words_of(cut), strict=True)]
    short, middle = [unit for units, _ in analysed for unit in units], [part for _, part in analysed]
    # The builder does not check that parts join up to the word.
    fit = all("".join(index_form(unit.surface) for unit in units) == index_form(surface) for units in (short, middle))
    return (short, middle) if fit and len(short) <= _MOST_PARTS else ([], [])


def _words_of(parts: Sequence[str]) -> list[list[Token]]:
    """The shortest words of each part. Their tags and normalised forms depend on their neighbours."""
    whole, bounds = tokenize("".join(parts), mode="A"), list(accumulate(map(len, parts), initial=0))
    if {word.start for word in whole}.issuperset(bounds[:-1]):
        return [[word for word in whole if start <= word.start < end] for start, end in pairwise(bounds)]
    return [tokenize(part, mode="A") for part in parts]


def _units(text: str, reading: str, words: Sequence[Token]) -> tuple[list[_Part], _Part]:
    """One part as the units of mode A, and as one unit."""
    is_word = len(words) == 1 and not words[0].is_oov
    whole = (
        _Part(text, words[0].pos, reading, words[0].normalized) if is_word else _Part(text, COMMON_NOUN, reading, text)
    )
    if len(words) == 1:
        return [whole], whole
    agrees = "".join(word.reading for word in words) == reading
    return [_Part(word.surface, word.pos, word.reading if agrees else "", word.normalized) for word in words], whole


def _escaped(text: str) -> str:
    return text.replace("\\u", "\\u005cu")


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(min(int(found[1] or found[2], 16), 0x10FFFF)), text.strip())


def is_heading(cells: Sequence[str]) -> bool:
    return {"indexform", "leftid"} <= set(map(_column_name, cells))


def _column_name(cell: str) -> str:
    return cell.strip().lower().replace("_", "")


def read(file: Input, loaded: LoadedDictionary) -> None:
    rows = list(_named_rows(file, loaded))
    for line, row in rows:
        if row.get("leftid", "").startswith(("-", "−")):
            continue
        if conjugates(_tags(row)):
            loaded.note(line, CONJUGATES)
            continue
        loaded.add(line, _entry(row, rows, line, loaded))


def _written_form(row: dict[str, str]) -> str:
    """Sudachi matches the key alone. A display form that is more than the key in its case and width is no word."""
    key, shown = _unescaped(row.get("indexform", "")), _headword(row)
    return (
        shown
        if not key or key == shown or (len(shown) <= _LONGEST_WORD and index_form(key) == index_form(shown))
        else key
    )


def _tags(row: dict[str, str]) -> list[str]:
    return [row.get(f"pos{level}", "*") for level in range(1, 5)]


def _entry(
    row: dict[str, str], rows: Sequence[tuple[int, dict[str, str]]], line: int, loaded: LoadedDictionary
) -> Entry:
    shown, surface = _headword(row), _written_form(row)
    normalized = row.get("normalizedform", "*")
    # A form may be followed by the tags and reading that tell which word of that spelling is meant.
    term = _unescaped(normalized.split(",")[0] if normalized.count(",") == 7 else normalized)
    term = surface if term in ("", "*", shown) else term
    reading = loaded.kana(line, _unescaped(row.get("readingform", "")), surface)
    parts, part_readings = _read_split(row, rows, line, loaded) if term == surface else ((), ())
    joins_up = all(part_readings) and "".join(part_readings) == reading
    entry = row_entry(term, surface, reading, _tags(row))
    return replace(entry, parts=parts, part_readings=part_readings if joins_up else ())


def _named_rows(file: Input, loaded: LoadedDictionary) -> Iterator[tuple[int, dict[str, str]]]:
    names, least = list(_COLUMNS), 18
    for line, cells, _ in loaded.rows(file):
        if is_heading(cells):
            names, least = [_column_name(cell) for cell in cells], len(cells)
            continue
        with loaded.row(line):
            require_columns(cells, least)
            row = dict(zip(names, map(str.strip, cells), strict=False))
            require_word_row([row.get(name, "") for name in _COLUMNS[1:4]], row.get("posid") or row.get("pos1", "*"))
            yield line, row


def _headword(row: dict[str, str]) -> str:
    return _unescaped(row.get("headword") or row.get("indexform", ""))


def _read_split(
    row: dict[str, str], rows: Sequence[tuple[int, dict[str, str]]], line: int, loaded: LoadedDictionary
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    split = next((row[name] for name in ("splitb", "splita") if row.get(name, "") not in ("", "*")), None)
    if split is None:
        return (), ()
    parts, readings = [], []
    for reference in split.split("/"):
        if re.fullmatch(r"U\d{1,9}", reference) and int(reference[1:]) < len(rows):
            other = rows[int(reference[1:])][1]
            parts.append(_headword(other))
            readings.append(other.get("readingform", ""))
        else:
            parts.append(_unescaped(reference.split(",")[0]))
            readings.append(reference.rpartition(",")[2])
    if "".join(parts) != _headword(row):
        loaded.note(line, _SPLIT_LOST)
        return (), ()
    return tuple(parts), tuple(reading if is_katakana(reading) else "" for reading in map(to_katakana, readings))
