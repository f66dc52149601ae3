"""Looking passages up in the full-text index, for a search by concept."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from assistant.model.identifier import stored_identifier
from assistant.storage.collection.index import match_expression
from assistant.storage.database import DatabaseFile

_WITHIN_WORDS = 6
_MOST_COPIES = 100


class Passage(NamedTuple):
    start: int
    body: str
    fields: str


class SearchTables:
    """A text is what the documents with the same content share."""

    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def places(self, words: Sequence[str]) -> list[tuple[int, int]]:
        """The text and passage of each place that has the one word, or all of the words near each other."""
        query = """SELECT text, passage FROM word_index JOIN placements ON passage = word_index.rowid
            WHERE word_index MATCH ? AND EXISTS (SELECT 1 FROM documents WHERE documents.text = placements.text)"""
        with self._file.reading() as db:
            expressions = [match_expression(db, word) or "" for word in words]
            if not all(expressions):
                return []
            # NEAR takes single phrases only.
            phrases = " ".join(expression.split(" OR ")[0] for expression in expressions)
            expression = expressions[0] if len(words) == 1 else f"NEAR({phrases}, {_WITHIN_WORDS})"
            return db.execute(query, (expression,)).fetchall()

    def passages(self, numbers: Sequence[int]) -> dict[int, Passage]:
        query = "SELECT id, start, body, fields FROM passages WHERE id IN (SELECT value FROM json_each(?))"
        with self._file.reading() as db:
            return {row[0]: Passage(*row[1:]) for row in db.execute(query, (json.dumps(numbers),))}

    def opening(self, text: int) -> Passage | None:
        query = "SELECT start, body, fields FROM passages WHERE text = ? ORDER BY id LIMIT 1"
        with self._file.reading() as db:
            return next((Passage(*row) for row in db.execute(query, (text,)).fetchall()), None)

    def documents(self, text: int) -> list[tuple[str, str]]:
        """The id and the file of each document with this text."""
        query = """SELECT documents.name, sources.name FROM documents JOIN sources ON sources.id = source
            WHERE text = ? AND complete ORDER BY source, position LIMIT ?"""
        with self._file.reading() as db:
            return [(stored_identifier(name), file) for name, file in db.execute(query, (text, _MOST_COPIES))]
