"""JSON Lines: every field of every entry, as `dict list --json` gives them."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from assistant.documents.faults import fault
from assistant.documents.opening import Input
from assistant.exchange.readers import LoadedDictionary
from assistant.exchange.writers import Written
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.entry import Entry
from assistant.model.records.rules import LONGEST_TERM, tidied
from assistant.model.text import printable
from assistant.storage.format_1 import upgraded

_KEYS = frozenset(Entry("").to_json())
_LISTS = (
    *("spellings", "synonyms", "abbreviations", "english", "one_way"),
    *("other_broader", "narrower", "related", "parts", "part_readings"),
)
_CITATIONS = ("definition_source", "scope_note", "example")
_LISTS_OF_RECORDS = ("translations", "label_readings", "notations", "links", "provenance", "statements")
_NUMBERS = {"sense": range(1, 1_000_000), "kind": range(4)}
_MOST_RIVALS = 100
# JSON allows these raw, but they steer terminals or end lines for some readers.
_UNSAFE = re.compile("[\x7f-\x9f\u2028\u2029]")
_SPREAD = re.compile(r"\s*(\[|\{\s*\n)")
_BETWEEN_VALUES = re.compile(r"[\s,]*")


def write(entries: Sequence[Entry]) -> Written:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    text = "".join(encode(entry.to_json()) + "\n" for entry in entries)
    return Written(_UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", text).encode(), len(entries))


def read(file: Input, loaded: LoadedDictionary) -> None:
    loaded.has_senses = True
    unknown: set[str] = set()
    for line, row in _spread_values(file) if _SPREAD.match(file.opening()) else _line_values(file, loaded):
        with loaded.row(line):
            loaded.add(line, entry_from({"term": row} if isinstance(row, str) else row))
            for key in sorted(row.keys() - _KEYS - unknown) if isinstance(row, dict) else ():
                unknown.add(key)
                loaded.note(line, msg("the field {key} is not read", key=key))


def _line_values(file: Input, loaded: LoadedDictionary) -> Iterator[tuple[int, Any]]:
    for line, text in loaded.lines(file):
        with loaded.row(line):
            try:
                value = json.loads(text)
            except (ValueError, RecursionError):
                raise MichigoError(msg("not valid JSON")) from None
            yield line, value


def _spread_values(file: Input) -> Iterator[tuple[int, Any]]:
    """An array, or objects set out over several lines, as jq writes them."""
    text, decode = file.text().rstrip("\x1a \t\r\n"), json.JSONDecoder().raw_decode
    is_array = text.lstrip().startswith("[") and text.endswith("]")
    at, end = (text.index("[") + 1, len(text) - 1) if is_array else (0, len(text))
    line, counted = 1, 0
    while (gap := _BETWEEN_VALUES.match(text, at)) and gap.end() < end:
        line, counted = line + text.count("\n", counted, gap.end()), gap.end()
        try:
            value, at = decode(text, gap.end())
        except (ValueError, RecursionError) as error:
            raise fault(file.name, msg("not valid JSON"), getattr(error, "lineno", line)) from None
        yield line, value


def entry_from(row: Any, depth: int = 0) -> Entry:
    """The entry that a row of unchecked values stands for."""
    if not isinstance(row, dict) or row.get("term") is None:
        raise MichigoError(msg('not an object with a "term"'))
    values = {key: value for key, value in row.items() if key in _KEYS and value is not None}
    rival = values.pop("rival", None)
    for key, value in values.items():
        if not _is_valid(key, value):
            raise MichigoError(msg("the value of {key} is not valid", key=key))
    entry = _decoded(values)
    if "definition_from" not in row:
        entry = upgraded(entry)
    if rival is None:
        return entry
    if depth >= _MOST_RIVALS:
        raise MichigoError(msg("too many rival answers"))
    return replace(entry, rival=tidied(entry_from(rival, depth + 1)))


def _decoded(values: dict[str, Any]) -> Entry:
    try:
        return Entry.from_json({"origin": "imported"} | values)
    except (TypeError, ValueError):
        if len(values) <= 2:
            raise MichigoError(msg("the value of {key} is not valid", key=[*values][-1])) from None
    # The error does not say which value it is about.
    for key, value in values.items():
        _decoded({"term": "", key: value})
    raise MichigoError(msg("not valid JSON"))


def _is_valid(key: str, value: Any) -> bool:
    if key in _NUMBERS:
        return type(value) is int and value in _NUMBERS[key]
    if key in _LISTS:
        return isinstance(value, list) and all(map(_is_word, value))
    if key in _CITATIONS or key in _LISTS_OF_RECORDS:
        return isinstance(value, list) or (key in _CITATIONS and isinstance(value, str | dict | tuple))
    if key == "tree":
        return _is_tree(value, LONGEST_TERM)
    if key in ("relation", "case"):
        return _is_word(value)
    return isinstance(value, bool if key == "reading_certain" else str)


def _is_word(value: Any) -> bool:
    return isinstance(value, str) and printable(value) == value


def _is_tree(value: Any, levels: int) -> bool:
    if isinstance(value, list) and len(value) == 2 and levels:
        return _is_tree(value[0], levels - 1) and _is_tree(value[1], levels - 1)
    return _is_word(value)
