"""Which entries name a term as broader, narrower or related."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from assistant.model.records.entry import Entry
from assistant.storage.database import DatabaseFile


class StatedRelation(NamedTuple):
    """The entry `term` and `sense` has `text` in `field`. `key` is that text folded."""

    term: str
    sense: int
    field: str
    key: str
    text: str

    @property
    def headword(self) -> str:
        """Of the entry that states it."""
        return Entry(self.term, sense=self.sense).headword


class RelationTable:
    """An index of the entries' relations, so that the other side of one is found without reading every entry."""

    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def to(self, keys: Iterable[str], field: str | None = None) -> list[StatedRelation]:
        """Those that lead to one of these folded labels."""
        where = "key IN (SELECT value FROM json_each(?1)) AND (?2 IS NULL OR field = ?2)"
        return self._select(f"{where} ORDER BY term, sense", json.dumps(list(keys)), field)

    def names_starting(self, key: str, limit: int) -> list[str]:
        """The terms in relations that begin with this folded text, the most named first."""
        query = "SELECT min(text) FROM relations WHERE key >= ? AND key < ? GROUP BY key ORDER BY count(*) DESC LIMIT ?"
        with self._file.reading() as db:
            return [text for (text,) in db.execute(query, (key, key + "\U0010ffff", limit))]

    def hierarchy(self) -> list[tuple[str, int, str, str, str]]:
        """Every broader and narrower term, as plain rows, which are quicker to make."""
        with self._file.reading() as db:
            return db.execute("SELECT term, sense, field, key, text FROM relations WHERE field != 'related'").fetchall()

    def _select(self, condition: str, *parameters: object) -> list[StatedRelation]:
        with self._file.reading() as db:
            rows = db.execute(f"SELECT term, sense, field, key, text FROM relations WHERE {condition}", parameters)
            return list(map(StatedRelation._make, rows))
