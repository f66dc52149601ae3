"""The scanned text."""

import json
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import groupby, islice
from pathlib import Path
from typing import Any

from assistant.locale.message import msg
from assistant.model.document import Document, Field, Sentence
from assistant.model.identifier import stored_identifier
from assistant.model.records.values import Notation
from assistant.model.references.match import CataloguedRecord
from assistant.model.sentences import split_sentences
from assistant.model.text import fold
from assistant.storage.collection.analysis import AnalysisTables
from assistant.storage.collection.index import match_expression, sentences_in
from assistant.storage.collection.intake import Intake
from assistant.storage.collection.schema import MIGRATIONS
from assistant.storage.database import DatabaseFile

FILE_NAME = "collection.db"

_DAMAGED = msg(
    "the scanned text is damaged; delete this file and scan again, or use `michigo restore`. Your dictionary is safe"
)
_PASSAGES = """
    SELECT body, passage_words.words, start,
           (SELECT name FROM documents WHERE documents.text = passages.text ORDER BY source DESC, position LIMIT 1)
    FROM word_index JOIN passages ON passages.id = word_index.rowid JOIN passage_words ON passage = word_index.rowid
    WHERE word_index MATCH ? ORDER BY word_index.rowid
"""
_TEXTS = "FROM word_index JOIN placements ON passage = word_index.rowid WHERE word_index MATCH ?1"
_CATALOGUED = f"""
    SELECT text, (SELECT extra FROM documents WHERE documents.text = found.text ORDER BY source DESC LIMIT 1)
    FROM (SELECT DISTINCT text {_TEXTS} LIMIT ?2) AS found
"""
_DOCUMENTS = """
    SELECT source, position, sources.name, documents.name, extra, body
    FROM sources CROSS JOIN documents ON source = sources.id CROSS JOIN passages ON passages.text = documents.text
    WHERE complete AND {} ORDER BY sources.id, position, passages.id
"""


class CollectionStore:
    """Matching is by Sudachi's shortest words, whatever the width and case. Copies of one text count once."""

    def __init__(self, folder: Path) -> None:
        self.file = DatabaseFile(folder / FILE_NAME, MIGRATIONS, durable=False, when_damaged=_DAMAGED)
        self.intake = Intake(self.file)
        self.analysis = AnalysisTables(self.file)

    def sentences_with(self, text: str, limit: int = 50) -> list[Sentence]:
        with self.file.reading() as db:
            if not (expression := match_expression(db, text)):
                return []
            with closing(db.execute(_PASSAGES, (expression,))) as rows:
                found = (
                    sentence
                    for body, words, start, name in rows
                    if name is not None
                    for sentence in sentences_in(text, body, words, stored_identifier(name), start)
                )
                return list(islice(found, limit))

    def sentence_after(self, sentence: Sentence) -> Sentence | None:
        with self.file.reading() as db:
            if not (expression := match_expression(db, sentence.text)):
                return None
            with closing(db.execute(_PASSAGES, (expression,))) as rows:
                for body, _, start, name in rows:
                    end = sentence.start - start + len(sentence.text)
                    if name is not None and stored_identifier(name) == sentence.doc and 0 < end <= len(body):
                        later = (
                            Sentence(s.text, sentence.doc, start + end + s.start) for s in split_sentences(body[end:])
                        )
                        return next(later, None)
        return None

    def document_count(self, text: str) -> int:
        with self.file.reading() as db:
            if not (expression := match_expression(db, text)):
                return 0
            return int(db.execute(f"SELECT count(DISTINCT text) {_TEXTS}", (expression,)).fetchone()[0])

    def catalogued_with(self, text: str, limit: int = 20) -> list[CataloguedRecord]:
        """The subjects and class numbers of some of the records that have the text."""
        with self.file.reading() as db:
            expression = match_expression(db, text)
            rows = db.execute(_CATALOGUED, (expression, limit)).fetchall() if expression else []
            documents = [_up_to_its_keywords(db, number, extra) for number, extra in rows if extra]
        return [
            CataloguedRecord(each.keywords, each.notations) for each in documents if each.keywords or each.notations
        ]

    def readings_of(self, text: str) -> list[tuple[str, str]]:
        query = "SELECT text, reading FROM readings WHERE instr(folded, ?) ORDER BY rowid"
        with self.file.reading() as db:
            return db.execute(query, (fold(text).encode(errors="replace").decode(),)).fetchall()

    def documents(self, sources: Sequence[str] | None = None) -> Iterator[Document]:
        """The stored documents of these files, or of all."""
        if sources is None:
            yield from self._documents("1", ())
        for source in sources or ():
            yield from self._documents("sources.name = ?", (source,))

    def texts(self) -> Iterator[str]:
        """The text of every stored document."""
        return (document.text for document in self.documents())

    def sources(self) -> dict[str, int]:
        """Each scanned file with the number of its documents."""
        query = "SELECT name, (SELECT count(*) FROM documents WHERE source = id) FROM sources WHERE complete"
        with self.file.reading() as db:
            return dict(db.execute(query))

    def close(self) -> None:
        self.file.close()

    def _documents(self, condition: str, parameters: Sequence[object]) -> Iterator[Document]:
        with self.file.reading() as db:
            rows = db.execute(_DOCUMENTS.format(condition), parameters)
            for (_, _, source, name, extra), passages in groupby(rows, lambda row: row[:5]):
                yield _document(stored_identifier(name), "".join(row[5] for row in passages), source, extra)


def _up_to_its_keywords(db: sqlite3.Connection, text: int, extra: str) -> Document:
    end = max((field[2] for field in json.loads(extra)[0] if field[0] == "keyword"), default=0)
    bodies = db.execute("SELECT body FROM passages WHERE text = ? AND start < ? ORDER BY id", (text, end))
    return _document("", "".join(body for (body,) in bodies), "", extra)


def _document(name: str, text: str, source: str, extra: str | None) -> Document:
    if extra is None:
        return Document(name, text, source)
    values: list[Any] = json.loads(extra)
    fields, readings, original, anchors, *numbers = values
    marked = tuple(Field(*field) for field in fields)
    pairs, notations = tuple(map(tuple, readings)), tuple(Notation(*number) for number in numbers)
    return Document(name, text, source, marked, pairs, original, tuple(map(tuple, anchors)), notations)
