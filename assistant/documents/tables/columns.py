"""Choosing the text columns of records, and making a document of each record."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from assistant.documents.draft import DocumentDraft, without_surrogates
from assistant.documents.faults import fault
from assistant.documents.file_load import FileLoad
from assistant.documents.formats.markup import without_markup
from assistant.documents.tables.labels import plain_label, read_column, role_of
from assistant.documents.vocabularies.notations import scheme_named
from assistant.locale.message import joined, msg, verbatim
from assistant.model.document import Document
from assistant.model.text import has_japanese

_SAMPLE = 1000


class Record(NamedTuple):
    place: str
    """Where it is in the file, which serves as its id if it has none."""
    values: dict[str, str]


def documents_of(load: FileLoad, records: Iterable[Record], sheet: str = "") -> Iterator[Document]:
    """A document for each record that has text. The first records decide which columns are read."""
    records = iter(records)
    sample = list(islice(records, _SAMPLE))
    if not any(record.values for record in sample):
        return
    columns = _Columns(load, sample, sheet)
    for record in chain(sample, records):
        if draft := columns.draft_of(record):
            own_id = without_surrogates(record.values.get(columns.identifier, ""))
            yield draft.document(own_id or f"{load.file.name}:{record.place}", load.file.source)


class _Columns:
    """Which columns hold the text, its readings and the id."""

    def __init__(self, load: FileLoad, sample: list[Record], sheet: str) -> None:
        filled = _values_by_label(sample)
        labels = list(filled)
        japanese = [label for label in labels if any(map(has_japanese, filled[label]))]
        self._job = load
        self._chosen = _named(load, labels) if load.columns else _text_columns(filled)
        self._settled = {*self._chosen, *japanese}
        self._readings = {read_column(label, labels): label for label in labels if role_of(label) == "reading"}
        self._schemes = {label: scheme for label in labels if (scheme := scheme_named(label))}
        self.identifier = _id_column(filled, len(sample))
        announce(load, self._chosen, japanese, sheet)

    def draft_of(self, record: Record) -> DocumentDraft:
        if not self._job.columns:
            self._take_new_columns(record)
        draft = DocumentDraft()
        for label in self._chosen:
            value = without_markup(draft, record.values.get(label, ""), self._job.file.name)
            _add(draft, label, value, record.values.get(self._readings.get(label, ""), ""))
        for label, scheme in self._schemes.items():
            draft.add_class_numbers(record.values.get(label, ""), scheme)
        return draft

    def _take_new_columns(self, record: Record) -> None:
        # A column may have no Japanese until far down the file.
        for label, value in record.values.items():
            if label not in self._settled and has_japanese(value):
                self._settled.add(label)
                if _may_be_text(label):
                    self._chosen.append(label)
                    self._job.note(msg("also reading the column {label}", label=label))


def _values_by_label(sample: list[Record]) -> dict[str, list[str]]:
    labels = dict.fromkeys(label for record in sample for label in record.values)
    return {label: [value for record in sample if (value := record.values.get(label))] for label in labels}


def find_column(wanted: str, labels: list[str]) -> list[str]:
    """By heading, by the first part of a JSON path, or by number from 1."""
    plain = plain_label(wanted)
    found = [label for label in labels if label == wanted] or [
        label for label in labels if plain_label(label) == plain or label.startswith(f"{wanted}.")
    ]
    return found or (labels[int(wanted) - 1 : int(wanted)] if wanted.isdecimal() and int(wanted) else [])


def _named(load: FileLoad, labels: list[str]) -> list[str]:
    for wanted in load.columns:
        if not find_column(wanted, labels):
            known = ", ".join(labels[:30])
            raise fault(load.file.name, msg("no column {wanted}; it has {known}", wanted=wanted, known=known))
    return list(dict.fromkeys(label for wanted in load.columns for label in find_column(wanted, labels)))


def _may_be_text(label: str) -> bool:
    return role_of(label) not in ("id", "reading", "other")


def _text_columns(filled: dict[str, list[str]]) -> list[str]:
    japanese = [label for label, values in filled.items() if any(map(has_japanese, values))]
    likely = [label for label in japanese if _may_be_text(label) and (role_of(label) or not _is_coded(filled[label]))]
    return likely or japanese or [label for label in filled if role_of(label) in ("title", "text", "keyword")]


def _is_coded(values: list[str]) -> bool:
    """A few short values over and over, such as 貸出中 and 在架."""
    return len(set(values)) * 4 <= len(values) and max(map(len, values)) <= 10


def _id_column(filled: dict[str, list[str]], rows: int) -> str:
    usable = [
        label
        for label, values in filled.items()
        if role_of(label) == "id" and (plain_label(label) == "id" or len(set(values)) * 2 > rows)
    ]
    return min(usable, key=lambda label: plain_label(label) != "id", default="")


def announce(load: FileLoad, chosen: list[str], japanese: list[str], sheet: str = "") -> None:
    """Say which columns are read, unless the user named them."""
    if load.columns or not chosen:
        return
    taken, left = ", ".join(chosen), ", ".join(label for label in japanese if label not in chosen)
    if left:
        choice = msg(
            "reading the columns {taken}; leaving out {left} (--column chooses others)", taken=taken, left=left
        )
    else:
        choice = msg("reading the columns {taken} (--column chooses others)", taken=taken)
    load.note(joined([f"[{sheet}]", choice], verbatim(" ")) if sheet else choice)


def _add(draft: DocumentDraft, label: str, value: str, reading: str) -> None:
    role = role_of(label)
    if role == "keyword":
        draft.add_keywords(value, reading)
    elif role == "title":
        draft.add_title(value, reading)
    else:
        draft.add(value)
        draft.add_reading(value, reading)
