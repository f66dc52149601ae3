"""An answer being written."""

import sqlite3
from dataclasses import replace
from typing import Any

from assistant.model.records.answer import ENTRY, Change
from assistant.model.records.entry import Entry
from assistant.model.records.provenance import complete_provenance
from assistant.model.records.values import ValueSource
from assistant.storage.entry_rows import delete_rows, free_identifier, insert_rows, read_entry
from assistant.storage.log import ChangeRow, from_text, to_text

_SOURCE_OF_ACTION: dict[str, ValueSource] = {
    "import": "import",
    "replay": "import",
    "accept": "structure",
    "infer": "structure",
}


def default_source(action: str) -> ValueSource:
    """Where an answer's values came from, if they do not say."""
    return _SOURCE_OF_ACTION.get(action, "user")


class AnswerDraft:
    """Reads of the store see its changes at once."""

    def __init__(self, db: sqlite3.Connection, action: str, who: str) -> None:
        self._db = db
        self._source, self._who = default_source(action), who
        self._removed: dict[str | None, Entry] = {}
        self.changes: list[Change] = []
        self.rows: list[ChangeRow] = []
        """The same changes, as the log stores them."""
        self.id: int | None = None
        """The answer's number once it is on disk. It stays None if nothing changed."""

    def put(self, entry: Entry) -> Entry:
        """Store the entry, and return it with its identifier and the provenance of each value."""
        old = read_entry(self._db, entry.term, entry.sense)
        identifier = old.id if old else free_identifier(self._db, entry)
        entry = self._accounted_for(entry, old or self._removed.get(identifier), identifier)
        self._set_entry(entry.term, entry.sense, entry, is_new=old is None)
        return entry

    def remove(self, entry: Entry) -> None:
        """To rename an entry, remove it first: its identifier is then free to follow it."""
        self._removed[entry.id] = entry
        self._set_entry(entry.term, entry.sense, None)

    def decide(self, kind: str, key: str, value: Any) -> None:
        """Remember a JSON value, such as an attachment or a dismissal. None forgets it."""
        run = self._db.execute
        before = run("DELETE FROM decisions WHERE kind = ? AND key = ? RETURNING value", (kind, key)).fetchone()
        if value is not None:
            run("INSERT INTO decisions VALUES (?, ?, ?)", (kind, key, to_text(value)))
        self._note(kind, key, 0, before and before[0], value, to_text(value))

    def set(self, change: Change, value: Any) -> None:
        """Give the subject of a logged change this value."""
        if change.kind != ENTRY:
            self.decide(change.kind, change.key, value)
        elif value:
            entry = Entry.from_json(value)
            self._set_entry(change.key, change.sense, replace(entry, id=free_identifier(self._db, entry)))
        else:
            self._set_entry(change.key, change.sense, None)

    def _accounted_for(self, entry: Entry, old: Entry | None, identifier: str | None) -> Entry:
        rival = entry.rival and self._accounted_for(entry.rival, old and old.rival, None)
        is_inferred = entry.origin == "inferred" and not entry.is_vouched_for
        # A person who replaces an inference approves what they keep of it.
        earlier = None if old and old.origin == "inferred" and not is_inferred else old
        marks = complete_provenance(entry, earlier, self._source, "" if is_inferred else self._who)
        return entry.replacing(id=identifier, rival=rival, provenance=marks)

    def _set_entry(self, term: str, sense: int, entry: Entry | None, *, is_new: bool = False) -> None:
        before, status = (None, None) if is_new else delete_rows(self._db, term, sense)
        body = entry.to_compact_json() if entry else None
        text = to_text(body)
        if entry and text:
            insert_rows(self._db, entry, text)
            if entry.status == "provisional" and sense == 1 and status != "provisional":
                # Uses count towards promotion from the moment that the entry becomes provisional.
                self._db.execute("DELETE FROM uses WHERE term = ?", (term,))
        self._note(ENTRY, term, sense, before, body, text)

    def _note(self, kind: str, key: str, sense: int, before: str | None, after: Any, text: str | None) -> None:
        if before != text:
            self.changes.append(Change(kind, key, sense, from_text(before), after))
            self.rows.append((kind, key, sense, before, text))
