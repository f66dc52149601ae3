"""A record's fields as the text of cells, and a member's changes to that text as a changed record."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

from assistant.documents.vocabularies.cells import composed, means_nothing
from assistant.exchange.committee.layout import GUESS_MARK
from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.records.classes import class_label
from assistant.model.records.concepts import preferring, renamed
from assistant.model.records.entry import Entry
from assistant.model.records.fields import SINGLE_VALUED, several, texts_of, with_value, without_value
from assistant.model.records.rules import is_ndc_number, tidied
from assistant.model.text import fold, to_katakana

Edits: TypeAlias = Mapping[str, tuple[str, ...]]
"""For each changed field, or for `term`, all its values as a member left them."""

_GUESS = re.compile(r"\s*[(（]推定[)）]\s*")
_COMMA_IN_JAPANESE = re.compile(r"(?<=[^\x00-\x7f])[,|｜]|[,|｜](?=\s*[^\x00-\x7f])")


def shown_values(entry: Entry, field: str) -> tuple[str, ...]:
    """A field's values as the workbook shows them."""
    if field == "term":
        return (entry.term,)
    if field == "word_class" and entry.word_class:
        return (class_label(entry.word_class).ja,)
    if field == "reading" and entry.reading and not entry.reading_certain:
        return (entry.reading + GUESS_MARK,)
    return texts_of(entry, field)


def typed_values(cell: str, field: str, shown: tuple[str, ...]) -> tuple[str, ...]:
    """The values in a cell that showed `shown` when it was sent out. Spacing alone changes nothing but a reading."""
    if _squeezed(cell) == _squeezed("\n".join(shown)) and field != "reading":
        return shown
    if means_nothing(cell):
        return ()
    if field == "reading":
        kana = " ".join(to_katakana(_GUESS.sub("", cell)).split())
        return (kana + GUESS_MARK * bool(_GUESS.search(cell)),) if kana else ()
    if field in ("term", *SINGLE_VALUED):
        return (cell.strip(),)
    return _typed_list(cell, field, shown)


def _typed_list(cell: str, field: str, shown: tuple[str, ...]) -> tuple[str, ...]:
    lines = (line if line in shown else _COMMA_IN_JAPANESE.sub("、", line) for line in cell.splitlines())
    values = tuple(dict.fromkeys(value for line in lines for value in several(line, shown)))
    return tuple(_class_number(value, shown) for value in values) if field == "notations" else values


def edited(entry: Entry, edits: Edits) -> Entry:
    """The record with these values, as typed by a person. Raises MichigoError if they make no valid record."""
    if (term := edits.get("term")) and term[0] != entry.term:
        entry = _under(entry, term[0])
    fields = [field for field in edits if field != "term"]
    # All removals come first, since a name may have moved from one column to another.
    for field in fields:
        for value, shown in zip(texts_of(entry, field), shown_values(entry, field), strict=True):
            if shown not in edits[field]:
                entry = without_value(entry, field, value)
    for field in fields:
        for value in edits[field]:
            if value not in shown_values(entry, field):
                entry = _with_typed(entry, field, value)
    return tidied(entry)


def _with_typed(entry: Entry, field: str, value: str) -> Entry:
    if field == "word_class":
        value = tidied(Entry(entry.term, word_class=value)).word_class or ""
    if field == "reading" and value.endswith(GUESS_MARK):
        return replace(with_value(entry, field, value.removesuffix(GUESS_MARK), "user"), reading_certain=False)
    return with_value(entry, field, value, "user")


def _under(entry: Entry, term: str) -> Entry:
    if fold(term) in entry.label_keys:
        return preferring(entry, term)
    # The spellings and the reading were those of another word.
    return replace(renamed(entry, term), spellings=(), reading=None, reading_certain=True, kind=None)


def _class_number(typed: str, shown: tuple[str, ...]) -> str:
    code = re.sub(r"^ndc\d*[\s:]+|^ndc", "", fold(typed))
    if typed not in shown and not is_ndc_number(code):
        raise MichigoError(msg("{code} is not an NDC number such as 014.72", code=typed))
    return typed if typed in shown else code


def _squeezed(text: str) -> str:
    return re.sub(r"[\s\x00-\x1f]+", " ", composed(text)).strip()
