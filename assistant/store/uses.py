"""The later documents in which provisional entries were used."""

from collections.abc import Iterable

from assistant.store.database import DatabaseFile


class UseTable:
    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def add(self, term: str, documents: Iterable[str]) -> None:
        with self._file.writing() as db:
            rows = ((term, ascii(document)) for document in documents)
            db.conn.executemany("INSERT OR IGNORE INTO uses VALUES (?, ?)", rows)

    def count(self, term: str) -> int:
        with self._file.reading() as db:
            return int(db.conn.execute("SELECT count(*) FROM uses WHERE term = ?", (term,)).fetchone()[0])
