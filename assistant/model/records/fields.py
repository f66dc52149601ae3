"""The fields of a record as people see them: each a list of values that can be added and dropped one by one.

Here `broader` stands for all the broader terms, `synonyms` for the plain ones, and `definition` for a stated one.
"""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any, TypeAlias

from assistant.model.records.entry import Entry
from assistant.model.records.values import Citation, HeadingLink, Notation, Provenance, Translation, ValueSource

FieldValue: TypeAlias = str | Citation | Notation | HeadingLink | Translation

SYNONYM_KINDS = ("abbreviations", "english", "one_way")
RELATIONS = ("broader", "narrower", "related")
SINGLE_VALUED = ("reading", "word_class", "definition", "scope_note", "example")
VALUE_FIELDS = (
    "reading",
    "spellings",
    "synonyms",
    *SYNONYM_KINDS,
    "translations",
    "word_class",
    *RELATIONS,
    "definition",
    "scope_note",
    "example",
    "notations",
    "links",
)

_ATTRIBUTE = {"broader": "broader_terms", "synonyms": "plain_synonyms", "definition": "stated_definition"}
_RECORD: dict[str, Any] = {"scope_note": Citation, "example": Citation, "notations": Notation, "links": HeadingLink}
# Not the ASCII comma, which stands inside names such as 1,2-ジクロロエタン.
_BETWEEN_VALUES = re.compile("[、､;；]|，(?![0-9０-９])")


def values_of(entry: Entry, field: str) -> tuple[FieldValue, ...]:
    """The values of one of `VALUE_FIELDS`."""
    value = getattr(entry, _ATTRIBUTE.get(field, field))
    return () if not value else (value,) if field in SINGLE_VALUED else value


def text_of(value: FieldValue) -> str:
    """What identifies a value within its field: the word, the quoted text, the class number or the heading's id."""
    return value if isinstance(value, str) else value[0]


def texts_of(entry: Entry, field: str) -> tuple[str, ...]:
    """`text_of` each of the field's values."""
    return tuple(map(text_of, values_of(entry, field)))


def with_values(entry: Entry, field: str, values: Iterable[FieldValue]) -> Entry:
    """The entry with these as all the values of a field. What rested on the old values goes with them."""
    kind = _RECORD.get(field)
    new = tuple(dict.fromkeys(kind(value) if kind and isinstance(value, str) else value for value in values if value))
    if field == "synonyms" or field in SYNONYM_KINDS:
        return _with_names(entry, field, tuple(map(text_of, new)))
    if new == values_of(entry, field):
        return entry
    changes: dict[str, Any] = {field: next(iter(new), None) if field in (*SINGLE_VALUED, "broader") else new}
    return replace(entry, **changes | _dependent(entry, field, new))


def with_value(
    entry: Entry, field: str, value: FieldValue, source: ValueSource, citation: Citation | None = None
) -> Entry:
    """The entry with one more value, or with this in place of a field's only one.

    `citation` says where a definition, scope note or example stands.
    """
    text = text_of(value)
    if citation and field in ("scope_note", "example"):
        value = citation._replace(text=text)
    others = () if field in SINGLE_VALUED else [old for old in values_of(entry, field) if text_of(old) != text]
    entry = with_values(entry, field, (*others, value))
    if field == "definition":
        entry = replace(entry, definition_from=source, definition_source=citation)
    mark = Provenance(provenance_field(field), text, source)
    return replace(entry, provenance=(*(old for old in entry.provenance if old[:2] != mark[:2]), mark))


def without_value(entry: Entry, field: str, value: FieldValue | None = None) -> Entry:
    """The entry without one value of a field, or without any. A synonym goes whatever its kind."""
    gone = texts_of(entry, field) if value is None else (text_of(value),)
    for each in ("synonyms", *SYNONYM_KINDS) if provenance_field(field) == "synonyms" else (field,):
        entry = with_values(entry, each, (old for old in values_of(entry, each) if text_of(old) not in gone))
    kept = (mark for mark in entry.provenance if mark.field != provenance_field(field) or mark.value not in gone)
    return replace(entry, provenance=tuple(kept))


def edited(entry: Entry, /, **values: Any) -> Entry:
    """The entry with fields replaced by what a person typed: a text, or several values. Typed relations are lists."""
    # Plain synonyms first, so that a name which is also given as an abbreviation stays one.
    for field, value in sorted(values.items(), key=lambda item: item[0] != "synonyms"):
        if field in RELATIONS and isinstance(value, str):
            value = several(value, texts_of(entry, field))
        if field in VALUE_FIELDS:
            is_one = isinstance(value, FieldValue | None)
            entry = with_values(entry, field, filter(None, [value] if is_one else value))
    if values.get("reading"):
        entry = replace(entry, reading_certain=True)
    if entry.definition and "definition" in values and not entry.definition_from:
        entry = replace(entry, definition_from="user")
    return replace(entry, **{field: value for field, value in values.items() if field not in VALUE_FIELDS})


def provenance_field(field: str) -> str:
    """The name under which a field's provenance is kept. A synonym keeps its own when it changes kind."""
    return "synonyms" if field in SYNONYM_KINDS else "broader" if field == "other_broader" else field


def several(typed: str, whole: Collection[str] = ()) -> tuple[str, ...]:
    """The values in a typed list such as 教育、読書. Those of `whole` stay whole, though they hold a separator."""
    for name in sorted(whole, key=len, reverse=True):
        before, found, after = typed.partition(name) if _BETWEEN_VALUES.search(name) else ("", "", "")
        if found:
            return (*several(before, whole), name, *several(after, whole))
    return tuple(filter(None, map(str.strip, _BETWEEN_VALUES.split(typed))))


def _with_names(entry: Entry, field: str, names: tuple[str, ...]) -> Entry:
    kinds: dict[str, Any] = {kind: getattr(entry, kind) for kind in SYNONYM_KINDS}
    if field == "synonyms":
        plain = names
        kinds = {kind: tuple(name for name in old if name not in names) for kind, old in kinds.items()}
    else:
        plain, kinds[field] = entry.plain_synonyms, names
    kept = dict.fromkeys((*plain, *(name for each in kinds.values() for name in each)))
    return replace(entry, synonyms=tuple(dict.fromkeys((*filter(kept.__contains__, entry.synonyms), *kept))), **kinds)


def _dependent(entry: Entry, field: str, new: tuple[FieldValue, ...]) -> dict[str, Any]:
    match field:
        case "broader":
            return {"other_broader": new[1:]}
        case "word_class":
            return {"category": None}
        case "definition":
            return {"definition_from": None, "definition_source": None}
        case "reading":
            still_fits = new and "".join(text_of(new[0]).split()) == "".join(entry.part_readings)
            return {"reading_certain": True, "part_readings": entry.part_readings if still_fits else ()}
    return {}
