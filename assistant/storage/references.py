"""The reference vocabularies of a workspace. They have a file of their own, which backups leave out."""

import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from assistant.locale.message import msg
from assistant.model.records.values import Notation
from assistant.model.references.heading import Heading, Reference
from assistant.storage.database import DatabaseFile

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from sqlite_utils import Database

FILE_NAME = "references.db"

_DAMAGED = msg("the references are damaged; delete this file and add them again. Your dictionary is safe")
_FIRST = (
    # A new edition gets a new id, so that what another process keeps of the old one is known to be stale.
    """CREATE TABLE editions (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE, file TEXT NOT NULL,
        headings INTEGER NOT NULL, loaded TEXT NOT NULL)""",
    """CREATE TABLE headings (edition INTEGER NOT NULL, position INTEGER NOT NULL, id TEXT NOT NULL,
        body TEXT NOT NULL, PRIMARY KEY (edition, position)) WITHOUT ROWID""",
    "CREATE INDEX headings_by_id ON headings (edition, id)",
    # Derived from the headings, and made again when the analysis changes.
    """CREATE TABLE arrays (edition INTEGER NOT NULL, version TEXT NOT NULL, name TEXT NOT NULL, body BLOB NOT NULL,
        UNIQUE (edition, name))""",
)
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


def _first(db: "Database") -> None:
    for statement in _FIRST:
        db.conn.execute(statement)


class ReferenceStore:
    """The file is made with the first reference, so a workspace without any pays nothing."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / FILE_NAME
        self._opened: DatabaseFile | None = None

    @property
    def _file(self) -> DatabaseFile:
        self._opened = self._opened or DatabaseFile(self._path, (_first,), durable=False, when_damaged=_DAMAGED)
        return self._opened

    def editions(self) -> dict[int, Reference]:
        """By their ids, in the order of their names."""
        if not self._opened and not self._path.exists():
            return {}
        with self._file.reading() as db:
            rows = db.execute("SELECT id, name, file, headings, loaded FROM editions ORDER BY name")
            return {edition: Reference(*values) for edition, *values in rows}

    def replace(
        self, reference: Reference, headings: Iterable[Heading], version: str, arrays: Mapping[str, "NDArray[Any]"]
    ) -> int:
        """Store an edition in place of any of that name, all or nothing, and give its id."""
        with self._file.writing() as db:
            self.remove(reference.name)
            values = (reference.name, reference.file, reference.headings, reference.loaded)
            edition = db.execute("INSERT INTO editions VALUES (NULL, ?, ?, ?, ?)", values).lastrowid or 0
            rows = ((edition, at, heading.id, _encode(heading)) for at, heading in enumerate(headings))
            db.executemany("INSERT INTO headings VALUES (?, ?, ?, ?)", rows)
            self.keep_arrays(edition, version, arrays)
        return edition

    def remove(self, name: str) -> None:
        with self._file.writing() as db:
            for table in ("headings", "arrays"):
                db.execute(f"DELETE FROM {table} WHERE edition = (SELECT id FROM editions WHERE name = ?)", (name,))
            db.execute("DELETE FROM editions WHERE name = ?", (name,))

    @contextmanager
    def unchanging(self) -> Iterator[None]:
        """Inside it, this thread sees no edition that another process adds or removes."""
        with self._file.reading() as db:
            db.execute("BEGIN")
            try:
                yield
            finally:
                db.rollback()

    def headings(self, edition: int, positions: Sequence[int] | None = None) -> list[Heading]:
        """Those at these positions, in that order, or all."""
        query = "SELECT body FROM headings WHERE edition = ?"
        with self._file.reading() as db:
            if positions is None:
                return [_heading(body) for (body,) in db.execute(f"{query} ORDER BY position", (edition,))]
            return [
                _heading(body) for at in positions for (body,) in db.execute(f"{query} AND position = ?", (edition, at))
            ]

    def has_heading(self, name: str, identifier: str) -> bool:
        query = "SELECT 1 FROM headings WHERE edition = (SELECT id FROM editions WHERE name = ?) AND id = ?"
        with self._file.reading() as db:
            return db.execute(query, (name, identifier)).fetchone() is not None

    def arrays(self, edition: int, version: str) -> dict[str, "NDArray[Any]"]:
        """Empty if they were kept for another version."""
        import numpy as np

        with self._file.reading() as db:
            rows = db.execute("SELECT name, body FROM arrays WHERE edition = ? AND version = ?", (edition, version))
            return {name: np.load(io.BytesIO(body)) for name, body in rows}

    def keep_arrays(self, edition: int, version: str, arrays: Mapping[str, "NDArray[Any]"]) -> None:
        import numpy as np

        with self._file.writing() as db:
            db.execute("DELETE FROM arrays WHERE edition = ?", (edition,))
            for name, values in arrays.items():
                np.save(body := io.BytesIO(), values, allow_pickle=False)
                query = "INSERT INTO arrays SELECT id, ?, ?, ? FROM editions WHERE id = ?"
                db.execute(query, (version, name, body.getbuffer(), edition))

    def close(self) -> None:
        if self._opened:
            self._opened.close()


def _heading(body: str) -> Heading:
    heading = Heading._make(tuple(value) if isinstance(value, list) else value for value in json.loads(body))
    variants = tuple((text, reading) for text, reading in heading.variants)
    return heading._replace(variants=variants, notations=tuple(Notation(*each) for each in heading.notations))
