"""Choosing the text columns of records, and making a document of each record."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from assistant.documents.draft import DocumentDraft, without_surrogates
from assistant.documents.faults import fault
from assistant.documents.job import Job
from assistant.documents.tables.labels import plain_label, read_column, role_of
from assistant.locale.message import Message, msg
from assistant.model.document import Document
from assistant.model.text import has_japanese

_SAMPLE = 1000


class Record(NamedTuple):
    place: str
    """Where it is in the file, which serves as its id if it has none."""
    values: dict[str, str]


def documents_of(job: Job, records: Iterable[Record], sheet: str = "") -> Iterator[Document]:
    records = iter(records)
    sample = list(islice(records, _SAMPLE))
    labels = list(dict.fromkeys(label for record in sample for label in record.values))
    if not labels:
        return
    filled = {label: [value for record in sample if (value := record.values.get(label))] for label in labels}
    chosen = _named(job, labels) if job.columns else _text_columns(filled)
    announce(job, chosen, [label for label in labels if any(map(has_japanese, filled[label]))], sheet)
    identifier = _id_column(filled, len(sample))
    readings = {read_column(label, labels): label for label in labels if role_of(label) == "reading"}
    settled = {*chosen, *(label for label in labels if any(map(has_japanese, filled[label])))}
    for record in chain(sample, records):
        if not job.columns:
            # A column may have no Japanese until far down the file.
            for label in [label for label in record.values if label not in settled]:
                if has_japanese(record.values[label]):
                    settled.add(label)
                    if _may_be_text(label):
                        chosen.append(label)
                        job.note(msg("also reading the column {label}", label=label))
        draft = DocumentDraft()
        for label in chosen:
            _add(draft, label, record.values.get(label, ""), record.values.get(readings.get(label, ""), ""))
        if draft:
            own_id = without_surrogates(record.values.get(identifier, ""))
            yield draft.document(own_id or f"{job.file.name}:{record.place}", job.file.source)


def find_column(wanted: str, labels: list[str]) -> list[str]:
    """By heading, by the first part of a JSON path, or by number from 1."""
    plain = plain_label(wanted)
    found = [label for label in labels if label == wanted] or [
        label for label in labels if plain_label(label) == plain or label.startswith(f"{wanted}.")
    ]
    return found or (labels[int(wanted) - 1 : int(wanted)] if wanted.isdecimal() and int(wanted) else [])


def _named(job: Job, labels: list[str]) -> list[str]:
    for wanted in job.columns:
        if not find_column(wanted, labels):
            known = ", ".join(labels[:30])
            raise fault(job.file.name, msg("no column {wanted}; it has {known}", wanted=wanted, known=known))
    return list(dict.fromkeys(label for wanted in job.columns for label in find_column(wanted, labels)))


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


def announce(job: Job, chosen: list[str], japanese: list[str], sheet: str = "") -> None:
    if job.columns or not chosen:
        return
    taken, left = ", ".join(chosen), ", ".join(label for label in japanese if label not in chosen)
    where = f"[{sheet}] " if sheet else ""
    job.note(
        Message(
            f"{where}reading the columns {taken}{left and f'; leaving out {left}'} (--column chooses others)",
            f"{where}列 {taken} を読み込みます。{left and f'{left} は読みません。'}（--column で変更できます）",
        ),
    )


def _add(draft: DocumentDraft, label: str, value: str, reading: str) -> None:
    role = role_of(label)
    if role == "keyword":
        draft.add_keywords(value, reading)
    elif role == "title":
        draft.add_title(value, reading)
    else:
        draft.add(value)
        draft.add_reading(value, reading)
