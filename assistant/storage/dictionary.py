"""The user's entries and other decisions. Every change goes through a logged answer."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from assistant.model.records.answer import ENTRY, Change, net_changes
from assistant.model.records.entry import Entry, Origin, Status
from assistant.model.records.lexicon import Lexicon
from assistant.storage.database import DatabaseFile
from assistant.storage.dictionary_schema import MIGRATIONS
from assistant.storage.log import AnswerLog, from_text, to_text
from assistant.storage.sessions import SessionTable
from assistant.storage.uses import UseTable

FILE_NAME = "dictionary.db"
_CONTAINS = """instr(keys, ?1) OR (instr(lower(body), ?1) AND EXISTS
    (SELECT 1 FROM json_each(body) WHERE key NOT IN ('status', 'origin') AND instr(lower(value), ?1)))"""
_IN_STATE = {
    None: "1",
    "provisional": "status = 'provisional' AND origin != 'inferred'",
    "inferred": "status = 'provisional' AND origin = 'inferred'",
    "regular": "status = 'regular'",
    "rejected": "status = 'rejected'",
    "conflict": "held = 1",
}


class AnswerDraft:
    """An answer being written. Reads of the store see its changes at once."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self.changes: list[Change] = []
        self.id: int | None = None
        """The answer's number once it is on disk. It stays None if nothing changed."""

    def put(self, entry: Entry) -> None:
        self._set_entry(entry.term, entry.sense, entry)

    def remove(self, entry: Entry) -> None:
        self._set_entry(entry.term, entry.sense, None)

    def decide(self, kind: str, key: str, value: Any) -> None:
        """Remember a JSON value, such as an attachment or a dismissal. None forgets it."""
        run = self._db.execute
        before = run("DELETE FROM decisions WHERE kind = ? AND key = ? RETURNING value", (kind, key)).fetchone()
        if value is not None:
            run("INSERT INTO decisions VALUES (?, ?, ?)", (kind, key, to_text(value)))
        self._note(kind, key, 0, before and before[0], value)

    def set(self, change: Change, value: Any) -> None:
        """Give the subject of a logged change this value."""
        if change.kind == ENTRY:
            self._set_entry(change.key, change.sense, value and Entry.from_json(value))
        else:
            self.decide(change.kind, change.key, value)

    def _set_entry(self, term: str, sense: int, entry: Entry | None) -> None:
        run = self._db.execute
        delete = "DELETE FROM entries WHERE term = ? AND sense = ? RETURNING body, status"
        before = run(delete, (term, sense)).fetchone()
        body = None
        if entry:
            body = {key: value for key, value in entry.to_json().items() if value not in (None, ())}
            row = (term, sense, "\n".join(entry.keys), entry.status, entry.origin, bool(entry.rival), to_text(body))
            run("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?)", row)
            if entry.status == "provisional" and sense == 1 and not (before and before[1] == "provisional"):
                # Uses count towards promotion from the moment that the entry becomes provisional.
                run("DELETE FROM uses WHERE term = ?", (term,))
        self._note(ENTRY, term, sense, before and before[0], body)

    def _note(self, kind: str, key: str, sense: int, before: str | None, after: Any) -> None:
        if before != to_text(after):
            self.changes.append(Change(kind, key, sense, from_text(before), after))


class DictionaryStore:
    def __init__(self, folder: Path, user: str) -> None:
        self.user = user
        self.file = DatabaseFile(folder / FILE_NAME, MIGRATIONS, durable=True)
        self.log = AnswerLog(self.file)
        self.sessions = SessionTable(self.file)
        self.uses = UseTable(self.file)
        self._snapshot: tuple[int, Lexicon] | None = None

    @contextmanager
    def answering(
        self,
        action: str,
        subject: str,
        *,
        who: str | None = None,
        why: str = "",
        session: int | None = None,
        undoes: int | None = None,
    ) -> Iterator[AnswerDraft]:
        """One answer: on disk when the block ends, and absent altogether if it raises."""
        with self.file.writing() as db:
            draft = AnswerDraft(db)
            yield draft
            if draft.changes or undoes:
                heading = {"who": who or self.user, "action": action, "subject": subject, "why": why}
                draft.id = self.log.append({**heading, "session": session, "undoes": undoes}, draft.changes)

    def senses(self, term: str) -> list[Entry]:
        """The entries with exactly this headword, rejected ones too."""
        return self._select("term = ?", term)

    def entries(self, status: Status | None = None, origin: Origin | None = None) -> list[Entry]:
        return self._select("status = coalesce(?, status) AND origin = coalesce(?, origin)", status, origin)

    def held(self) -> list[Entry]:
        return self._select("held = 1")

    def containing(self, text: str, status: Status | None = None, limit: int = -1) -> list[Entry]:
        """Entries with this folded text in a spelling, or anywhere in their values."""
        return self._select(f"status = coalesce(?2, status) AND ({_CONTAINS})", text, status, limit=limit)

    def names(self, text: str, reading: str, state: str | None = None) -> list[tuple[str, int]]:
        """Term and sense of the entries that contain the folded text or the reading, without decoding any."""
        sounds = "instr(body, ?2) AND instr(json_extract(body, '$.reading'), ?2)"
        condition = _IN_STATE[state] + (f" AND ({sounds} OR {_CONTAINS})" if text else "")
        # Reading the table straight through and sorting is quicker than looking each row up from the index.
        order = "+term" if text or state else "term"
        with self.file.reading() as db:
            query = f"SELECT term, sense FROM entries WHERE {condition} ORDER BY {order}, sense"
            return db.execute(query, (text, reading) if text else ()).fetchall()

    def state_counts(self) -> dict[str | None, int]:
        """How many entries `names` gives for each state."""
        columns = ", ".join(f"count(*) FILTER (WHERE {condition})" for condition in _IN_STATE.values())
        with self.file.reading() as db:
            return dict(zip(_IN_STATE, db.execute(f"SELECT {columns} FROM entries").fetchone(), strict=True))

    def counts(self) -> dict[str, int]:
        """The number of entries of each status."""
        with self.file.reading() as db:
            return dict(db.execute("SELECT status, count(*) FROM entries GROUP BY status"))

    def decisions(self, kind: str) -> dict[str, Any]:
        with self.file.reading() as db:
            rows = db.execute("SELECT key, value FROM decisions WHERE kind = ? ORDER BY rowid", (kind,))
            return {key: json.loads(value) for key, value in rows}

    def value_of(self, change: Change) -> Any:
        """What the subject of a logged change holds now, as the log would record it."""
        with self.file.reading() as db:
            if change.kind == ENTRY:
                query = db.execute("SELECT body FROM entries WHERE term = ? AND sense = ?", (change.key, change.sense))
            else:
                query = db.execute("SELECT value FROM decisions WHERE kind = ? AND key = ?", (change.kind, change.key))
            return next((json.loads(text) for (text,) in query.fetchall()), None)

    def lexicon(self) -> Lexicon:
        """The entries as they are now, whoever changed them. The same object comes back until one changes."""
        with self.file.reading() as db:
            in_answer = db.in_transaction
            if not in_answer:
                db.execute("BEGIN")
            try:
                snapshot = self._current_snapshot(db)
            finally:
                if not in_answer:
                    db.rollback()
        # A transaction may yet roll back, so what it sees is not kept.
        if not in_answer:
            self._snapshot = snapshot
        return snapshot[1]

    def _current_snapshot(self, db: sqlite3.Connection) -> tuple[int, Lexicon]:
        known, revision = self._snapshot, self.log.revision()
        if known is None or known[0] > revision:
            rows = db.execute("SELECT keys, status, body FROM entries")
            return revision, Lexicon.from_rows((keys.split("\n"), status, body) for keys, status, body in rows)
        changes = net_changes(self.log.changes_between(known[0], revision, ENTRY))
        if not changes:
            return revision, known[1]
        removed = [Entry.from_json(change.before) for change in changes if change.before]
        added = [Entry.from_json(change.after) for change in changes if change.after]
        return revision, known[1].updated(removed, added)

    def _select(self, condition: str, *parameters: object, limit: int = -1) -> list[Entry]:
        with self.file.reading() as db:
            query = f"SELECT body FROM entries WHERE {condition} ORDER BY term, sense LIMIT {int(limit)}"
            return [Entry.from_json(json.loads(body)) for (body,) in db.execute(query, parameters)]
