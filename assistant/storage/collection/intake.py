"""Putting the documents of files into the collection, in place of what those files held before."""

import json
import sqlite3
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import count
from typing import TypeAlias

from assistant.model.digest import digest
from assistant.model.document import Document
from assistant.model.identifier import NumberId
from assistant.model.text import fold
from assistant.storage.collection.index import unindex
from assistant.storage.database import DatabaseFile

Cutter: TypeAlias = Callable[[Document], Iterable[tuple[int, str, str]]]
"""Gives each passage's offset, text and fields."""


class Intake:
    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def begin(self, name: str) -> int:
        """Start a new reading of a file, and give its number."""
        with self._file.writing() as db:
            return db.execute("INSERT INTO sources VALUES (NULL, ?, 0)", (name,)).lastrowid or 0

    def add(self, source: int, position: int, documents: Sequence[Document], cut: Cutter) -> int:
        """Store documents from this position on. Returns how many have a wording that was never seen before."""
        digests = [digest(f"{d.text}\0{d.fields}" if d.fields else d.text) for d in documents]
        with self._file.writing() as db:
            query = "SELECT digest, id FROM texts WHERE digest IN (SELECT value FROM json_each(?))"
            texts: dict[int, int] = dict(db.execute(query, (json.dumps(digests),)))
            new = {key: document for key, document in zip(digests, documents, strict=True) if key not in texts}
            numbers, novel = _add_texts(db, new, cut)
            texts |= numbers
            rows = (
                (source, at, _stored_name(document.id), texts[key], _extra(document))
                for at, (document, key) in enumerate(zip(documents, digests, strict=True), position)
            )
            db.executemany("INSERT INTO documents VALUES (?, ?, ?, ?, ?)", rows)
            readings = ((source, fold(pair[0]), *pair) for document in documents for pair in document.readings)
            db.executemany("INSERT INTO readings VALUES (?, ?, ?, ?)", readings)
        return novel

    def finish(self, source: int, name: str) -> None:
        """The reading is whole, and replaces earlier ones of that name."""
        with self._file.writing() as db:
            db.execute("UPDATE sources SET complete = 1, name = ? WHERE id = ?", (name, source))
            db.execute("DELETE FROM sources WHERE name = ? AND id < ?", (name, source))

    def forget(self, name: str) -> None:
        with self._file.writing() as db:
            db.execute("DELETE FROM sources WHERE name = ?", (name,))

    def sweep(self) -> None:
        """Drop what only replaced readings held."""
        with self._file.writing() as db:
            run = db.execute
            for table in ("documents", "readings"):
                gone = run(f"SELECT DISTINCT source FROM {table} EXCEPT SELECT id FROM sources").fetchall()
                db.executemany(f"DELETE FROM {table} WHERE source = ?", gone)
            unused = "DELETE FROM texts WHERE NOT EXISTS (SELECT 1 FROM documents WHERE text = texts.id) RETURNING id"
            if not (texts := run(unused).fetchall()):
                return
            delete = "DELETE FROM passages WHERE text = ? RETURNING id"
            passages = [passage for text in texts for passage in run(delete, text).fetchall()]
            unindex(db, [passage for (passage,) in passages])
            for table in ("placements", "pending"):
                db.executemany(f"DELETE FROM {table} WHERE passage = ?", passages)
            run("DELETE FROM segments WHERE id NOT IN (SELECT segment FROM placements)")


def _add_texts(db: sqlite3.Connection, documents: Mapping[int, Document], cut: Cutter) -> tuple[dict[int, int], int]:
    """From new texts by digest: the number of each, and how many have a wording that was never seen."""
    wordings = {key: digest(document.text) if document.fields else key for key, document in documents.items()}
    see = "INSERT OR IGNORE INTO seen SELECT value FROM json_each(?) RETURNING digest"
    unseen = {wording for (wording,) in db.execute(see, (json.dumps(list(wordings.values())),))}
    add = "INSERT INTO texts (digest) SELECT value FROM json_each(?) RETURNING digest, id"
    texts: dict[int, int] = dict(db.execute(add, (json.dumps(list(documents)),)))
    novel, passages, pending = len(unseen), [], []
    # Numbered here, as SQLite would, so that they can be stored in one statement.
    (last,) = db.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = 'passages'").fetchone()
    numbers = count((last or 0) + 1)
    for key, document in documents.items():
        novelty = wordings[key] if wordings[key] in unseen else None
        unseen.discard(novelty)
        for start, body, fields in cut(document):
            passages.append((number := next(numbers), texts[key], start, body, fields))
            pending.append((number, len(body), novelty))
    db.executemany("INSERT INTO passages VALUES (?, ?, ?, ?, ?)", passages)
    db.executemany("INSERT INTO pending VALUES (?, ?, ?)", pending)
    return texts, novel


def _stored_name(identifier: str) -> str | bytes:
    """An id that was a number is held as bytes, since it may not fit an integer column."""
    stored = identifier.encode(errors="replace")
    return stored if isinstance(identifier, NumberId) else stored.decode()


def _extra(document: Document) -> str | None:
    if not (
        document.fields or document.readings or document.anchors or document.notations or document.original is not None
    ):
        return None
    fields = [(field.kind, field.start, field.end) for field in document.fields]
    values = (fields, document.readings, document.original, document.anchors, *document.notations)
    return json.dumps(values, ensure_ascii=False, separators=(",", ":")).encode(errors="replace").decode()
