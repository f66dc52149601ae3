"""Looking passages up in the full-text index, for a search by concept."""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from assistant.model.identifier import stored_identifier
from assistant.storage.collection.index import indexed_form, match_expression
from assistant.storage.database import DatabaseFile

_WITHIN_WORDS = 6
_MOST_COPIES = 100


class Passage(NamedTuple):
    start: int
    body: str
    fields: str
    words: str = ""
    """As the index holds them, each followed by a space."""


def any_of(words: Iterable[str]) -> str:
    """A query for any of these single words."""
    return " OR ".join(f'"{indexed_form(word)}"' for word in words)


class SearchTables:
    """A text is what the documents with the same content share."""

    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def expression(self, words: Sequence[str]) -> str | None:
        """A query for the one word, or for all of the words near each other. None if one of them never occurs."""
        with self._file.reading() as db:
            expressions = [match_expression(db, word) or "" for word in words]
        if not all(expressions):
            return None
        # NEAR takes single phrases only.
        phrases = " ".join(expression.split(" OR ")[0] for expression in expressions)
        return expressions[0] if len(words) == 1 else f"NEAR({phrases}, {_WITHIN_WORDS})"

    def places(self, words: Sequence[str]) -> list[tuple[int, int]]:
        """The text and passage of each place that has the one word, or all of the words near each other."""
        return self.matching(self.expression(words))

    def matching(self, expression: str | None) -> list[tuple[int, int]]:
        """The text and passage of each place that matches."""
        query = """SELECT text, passage FROM word_index JOIN placements ON passage = word_index.rowid
            WHERE word_index MATCH ? AND EXISTS (SELECT 1 FROM documents WHERE documents.text = placements.text)"""
        with self._file.reading() as db:
            return db.execute(query, (expression,)).fetchall() if expression else []

    def named(self, identifier: str) -> list[tuple[int, int]]:
        """The text and passage of each place in the documents with this id. It reads every id."""
        query = """SELECT text, passage FROM placements
            WHERE text IN (SELECT text FROM documents WHERE CAST(name AS TEXT) = ? COLLATE NOCASE)"""
        with self._file.reading() as db:
            return db.execute(query, (identifier,)).fetchall()

    def count(self, expression: str | None) -> int:
        """How many passages match."""
        query = "SELECT count(*) FROM word_index WHERE word_index MATCH ?"
        with self._file.reading() as db:
            return int(db.execute(query, (expression,)).fetchone()[0]) if expression else 0

    def size(self) -> int:
        """How many passages are indexed."""
        with self._file.reading() as db:
            return int(db.execute("SELECT count(*) FROM placements").fetchone()[0])

    def vocabulary(self) -> list[tuple[str, int]]:
        """Each indexed word in kanji, with the number of its passages."""
        with self._file.reading() as db:
            db.execute("CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab(main, word_index, row)")
            return db.execute("SELECT term, doc FROM temp.vocabulary WHERE term >= '㐀' AND term < '＀'").fetchall()

    def passages(self, numbers: Sequence[int]) -> dict[int, Passage]:
        query = """SELECT id, start, body, fields, words FROM passages JOIN passage_words ON passage = id
            WHERE id IN (SELECT value FROM json_each(?))"""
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
