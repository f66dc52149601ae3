"""What scans have worked out from the stored passages, and what is still to do."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from hashlib import blake2b
from typing import NamedTuple

from assistant.storage.collection.index import unindex
from assistant.storage.database import DatabaseFile

_RANKINGS_KEPT = 4
_CHOSEN = "(SELECT id FROM sources WHERE complete AND name IN (SELECT value FROM json_each(?1)))"
_PENDING = """FROM pending CROSS JOIN passages ON passages.id = passage
    WHERE EXISTS (SELECT 1 FROM documents WHERE documents.text = passages.text AND +source IN (SELECT value FROM json_each(?1)))"""


class PendingPassage(NamedTuple):
    id: int
    body: str
    fields: str
    novelty: int | None
    """Stands for its document, if that had never been seen before."""


class AnalysisTables:
    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def require_version(self, version: str) -> None:
        """Put every passage back in line if another release analysed it. The index serves until then."""
        with self._file.reading() as db:
            if db.execute("SELECT version FROM analysis").fetchall() == [(version,)]:
                return
        with self._file.writing() as db:
            if db.execute("SELECT version FROM analysis").fetchall() == [(version,)]:
                return
            db.execute("UPDATE placements SET segment = 0")
            for table in ("analysis", "segments", "rankings", "entry_forms"):
                db.execute(f"DELETE FROM {table}")
            db.execute("INSERT OR IGNORE INTO pending SELECT id, length(body), NULL FROM passages")
            db.execute("INSERT INTO analysis VALUES (?)", (version,))

    def word_bounds(self) -> dict[str, list[list[str]]]:
        """The answered texts with their words, as last required."""
        with self._file.reading() as db:
            return {text: json.loads(words) for text, words in db.execute("SELECT * FROM word_bounds").fetchall()}

    def require_word_bounds(self, bounds: Mapping[str, list[list[str]]]) -> bool:
        """Put the passages back in line that have a text whose answer has changed. True if any answer has."""
        held = self.word_bounds()
        if not (changed := [(text,) for text in {*held, *bounds} if held.get(text) != bounds.get(text)]):
            return False
        with self._file.writing() as db:
            waiting = "INSERT OR IGNORE INTO pending SELECT id, length(body), NULL FROM passages WHERE instr(body, ?)"
            db.executemany(waiting, changed)
            for table in ("word_bounds", "rankings"):
                db.execute(f"DELETE FROM {table}")
            db.executemany("INSERT INTO word_bounds VALUES (?, ?)", ((t, json.dumps(w)) for t, w in bounds.items()))
        return True

    def versions(self, sources: Sequence[str]) -> list[int]:
        """The number of the latest whole version of each of these files."""
        with self._file.reading() as db:
            return sorted(number for (number,) in db.execute(_CHOSEN[1:-1], (json.dumps(sources),)))

    def pending_size(self, versions: Sequence[int]) -> int:
        """The characters of these versions that wait for analysis."""
        with self._file.reading() as db:
            return int(db.execute(f"SELECT total(size) {_PENDING}", (json.dumps(versions),)).fetchone()[0])

    def pending(self, versions: Sequence[int], size: int) -> Iterator[list[PendingPassage]]:
        """The waiting passages in batches of about this many characters."""
        query = f"SELECT passage, body, fields, novelty {_PENDING} AND passage > ?2 ORDER BY passage"
        numbers, last = json.dumps(versions), 0
        while True:
            batch, room = [], size
            with self._file.reading() as db:
                rows = db.execute(query, (numbers, last))
                while room > 0 and (row := rows.fetchone()):
                    batch.append(PendingPassage(*row))
                    room -= len(row[1]) + 1
                rows.close()
            if not batch:
                return
            last = batch[-1].id
            yield batch

    def add_segment(self, findings: bytes, words: Mapping[int, str]) -> None:
        """Store the findings of a batch and index its passages, except those that another scan has done meanwhile."""
        with self._file.writing() as db:
            claim = "DELETE FROM pending WHERE passage IN (SELECT value FROM json_each(?)) RETURNING passage"
            if not (claimed := sorted(passage for (passage,) in db.execute(claim, (json.dumps(list(words)),)))):
                return
            segment = db.execute("INSERT INTO segments VALUES (NULL, ?)", (findings,)).lastrowid
            place = "REPLACE INTO placements SELECT passages.id, text, ? FROM json_each(?) JOIN passages ON passages.id = value"
            db.execute(place, (segment, json.dumps(claimed)))
            rows = [(passage, words[passage]) for passage in claimed]
            unindex(db, claimed)
            db.executemany("INSERT INTO passage_words VALUES (?, ?)", rows)
            db.executemany("INSERT INTO word_index (rowid, words) VALUES (?, ?)", rows)

    def snapshot(self) -> AbstractContextManager[None]:
        """Inside it, this thread's reads do not see what other scans store."""
        return self._file.snapshot()

    def placements(self, sources: Sequence[str]) -> Iterator[tuple[int, int, int, int]]:
        """Each analysed passage of these files: its segment, its id, its text, and how many documents have that."""
        query = f"""SELECT segment, passage, text, copies FROM (SELECT text, count(*) AS copies FROM documents
            WHERE source IN {_CHOSEN} GROUP BY text) JOIN placements USING (text) WHERE segment > 0"""
        with self._file.reading() as db:
            yield from db.execute(query, (json.dumps(sources),))

    def findings(self, segment: int) -> bytes:
        with self._file.reading() as db:
            return bytes(db.execute("SELECT findings FROM segments WHERE id = ?", (segment,)).fetchone()[0])

    def signature(self, sources: Sequence[str]) -> str:
        """It changes whenever one of these files is read again."""
        versions = [(number,) for number in self.versions(sources)]
        return blake2b(repr(versions).encode(), digest_size=16).hexdigest()

    def ranking(self, signature: str, part: str) -> bytes | None:
        query = "SELECT body FROM rankings WHERE signature = ? AND part = ?"
        with self._file.reading() as db:
            return next((body for (body,) in db.execute(query, (signature, part)).fetchall()), None)

    def latest_ranking(self, part: str) -> bytes | None:
        """Of whatever files were ranked last."""
        query = "SELECT body FROM rankings WHERE part = ? ORDER BY rowid DESC LIMIT 1"
        with self._file.reading() as db:
            return next((body for (body,) in db.execute(query, (part,)).fetchall()), None)

    def keep_ranking(self, signature: str, parts: Mapping[str, bytes]) -> None:
        with self._file.writing() as db:
            rows = ((signature, part, body) for part, body in parts.items())
            db.executemany("INSERT OR REPLACE INTO rankings VALUES (?, ?, ?)", rows)
            db.execute(
                "DELETE FROM rankings WHERE rowid <= (SELECT max(rowid) FROM rankings) - ?",
                (_RANKINGS_KEPT * len(parts),),
            )

    def entry_forms(self) -> list[tuple[str, int, int]]:
        """The spelling key and sound of each dictionary spelling that has been worked out."""
        with self._file.reading() as db:
            return db.execute("SELECT spelling, key, sound FROM entry_forms").fetchall()

    def keep_entry_forms(self, rows: Iterable[tuple[str, int, int]]) -> None:
        with self._file.writing() as db:
            db.executemany("INSERT INTO entry_forms VALUES (?, ?, ?)", rows)

    def spelling_keys(self, version: str) -> bytes:
        """What `keep_spelling_keys` was last given, if that was for this version."""
        with self._file.reading() as db:
            rows = db.execute("SELECT keys FROM spelling_keys WHERE version = ?", (version,)).fetchall()
        return bytes(rows[0][0]) if rows else b""

    def keep_spelling_keys(self, version: str, keys: bytes) -> None:
        with self._file.writing() as db:
            db.execute("DELETE FROM spelling_keys")
            db.execute("INSERT INTO spelling_keys VALUES (?, ?)", (version, keys))
