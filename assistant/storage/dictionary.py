"""The user's entries and other decisions. Every change goes through a logged answer."""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import copy
from pathlib import Path
from threading import Thread
from typing import Any, TypeAlias

from assistant.model.records.answer import ENTRY, Change, net_changes
from assistant.model.records.entry import Entry, Origin, Status
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import to_katakana
from assistant.storage.database import DatabaseFile
from assistant.storage.dictionary_schema import MIGRATIONS
from assistant.storage.draft import AnswerDraft
from assistant.storage.entry_rows import holder_of, lexicon_columns
from assistant.storage.log import AnswerLog
from assistant.storage.relations import RelationTable
from assistant.storage.sessions import SessionTable
from assistant.storage.uses import UseTable

__all__ = ["FILE_NAME", "AnswerDraft", "DictionaryStore"]

FILE_NAME = "dictionary.db"
_UNSEARCHED = "'status', 'origin', 'id', 'uri', 'provenance', 'definition_from', 'statements'"
# `filed` ends in the reading without its spaces. A guessed one is not searched.
_CONTAINS = f"""instr(keys, ?1) OR (instr(substr(filed, instr(filed, char(9))), ?2) AND instr(body, '"reading":'))
    OR (instr(lower(body), ?1) AND EXISTS (SELECT 1 FROM json_each(body) AS field WHERE field.key NOT IN ({_UNSEARCHED})
    AND instr(lower(field.value), ?1)))"""
_IN_STATE = {
    None: "1",
    "provisional": "status = 'provisional' AND origin != 'inferred'",
    "inferred": "status = 'provisional' AND origin = 'inferred'",
    "regular": "status = 'regular'",
    "rejected": "status = 'rejected'",
    "conflict": "held = 1",
}
ListedEntry: TypeAlias = tuple[str | None, str, int]
"""An entry's 五十音 key if that is known, its term and its sense."""


def _as_reading(text: str) -> str:
    return to_katakana(text).replace(" ", "") or text


class DictionaryStore:
    def __init__(self, folder: Path, user: str) -> None:
        self.user = user
        self.file = DatabaseFile(folder / FILE_NAME, MIGRATIONS, durable=True)
        self.log = AnswerLog(self.file)
        self.sessions = SessionTable(self.file)
        self.uses = UseTable(self.file)
        self.relations = RelationTable(self.file)
        self._snapshot: tuple[int, Lexicon] | None = None
        self._is_deputy = False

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
            draft = AnswerDraft(db, action, who or self.user)
            yield draft
            if draft.changes or undoes:
                heading = {"who": who or self.user, "action": action, "subject": subject, "why": why}
                draft.id = self.log.append({**heading, "session": session, "undoes": undoes}, draft.rows)

    def deputy(self) -> "DictionaryStore":
        """The same store, for many answers in one transaction and in other people's names: set its `user` for each.

        It keeps its lexicon from one answer to the next, so it must not outlive the transaction.
        """
        other = copy(self)
        other._is_deputy = True
        other.lexicon()
        return other

    def senses(self, term: str) -> list[Entry]:
        """The entries with exactly this headword, rejected ones too."""
        return self._select("term = ?", term)

    def identified(self, identifier: str) -> Entry | None:
        """The entry with this stable identifier."""
        with self.file.reading() as db:
            return holder_of(db, identifier)

    def entries(self, status: Status | None = None, origin: Origin | None = None) -> list[Entry]:
        return self._select("status = coalesce(?, status) AND origin = coalesce(?, origin)", status, origin)

    def held(self) -> list[Entry]:
        return self._select("held = 1")

    def containing(self, text: str, status: Status | None = None, limit: int = -1) -> list[Entry]:
        """Entries with this folded text in a spelling, or anywhere in their values."""
        condition = f"status = coalesce(?3, status) AND ({_CONTAINS})"
        return self._select(condition, text, _as_reading(text), status, limit=limit)

    def listing(self, text: str = "", state: str | None = None) -> list[ListedEntry]:
        """The entries in a state that contain the folded text, in no order and without decoding any."""
        condition = _IN_STATE[state] + (f" AND ({_CONTAINS})" if text else "")
        with self.file.reading() as db:
            query = f"SELECT filed, term, sense FROM entries WHERE {condition}"
            return db.execute(query, (text, _as_reading(text)) if text else ()).fetchall()

    def file_under(self, keys: Mapping[str, str]) -> None:
        """Remember the 五十音 key of terms that have no reading. It is no answer, so the log does not have it."""
        with self.file.writing() as db:
            db.executemany("UPDATE entries SET filed = ?2 WHERE term = ?1 AND filed IS NULL", keys.items())

    def label_rows(self) -> list[tuple[str, int, str, str]]:
        """Term, sense, spellings and two-way synonyms of each entry that is not rejected: folded, one a line."""
        with self.file.reading() as db:
            return db.execute("SELECT term, sense, keys, two_way FROM entries WHERE status != 'rejected'").fetchall()

    def state_counts(self) -> dict[str | None, int]:
        """How many entries `listing` gives for each state."""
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
        if not in_answer or self._is_deputy:
            self._snapshot = snapshot
        return snapshot[1]

    @contextmanager
    def loading_lexicon(self) -> Iterator[None]:
        """Let SQLite read the entries on another core while the block runs. `lexicon` reports what goes wrong."""

        def load() -> None:
            with suppress(Exception):
                self.lexicon()

        (thread := Thread(target=load)).start()
        try:
            yield
        finally:
            thread.join()

    def _current_snapshot(self, db: sqlite3.Connection) -> tuple[int, Lexicon]:
        known, revision = self._snapshot, self.log.revision()
        if known is None or not self.log.last_restore() <= known[0] <= revision:
            return revision, Lexicon.from_columns(lexicon_columns(db))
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
