"""Rewriting the entries of a format-1 dictionary, and their every version in the log, so that undo works across it."""

import json
import sqlite3
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from urllib.parse import quote

from assistant.model.records.entry import Entry
from assistant.storage.entry_rows import free_identifier, insert_rows
from assistant.storage.format_1 import upgraded
from assistant.storage.log import to_text

_CHANGES = """SELECT answer, action, why, who, changes.rowid, before, after
    FROM changes JOIN answers ON answers.id = answer WHERE kind = 'entry' ORDER BY changes.rowid"""


def upgrade_entries(db: sqlite3.Connection) -> None:
    """Replay the log, and give each version of an entry its identifier and provenance."""
    versions = _Versions(db)
    logged = list(_logged_versions(db, versions))
    stored = [versions.known(body) for (body,) in db.execute("SELECT body FROM entries").fetchall()]
    uris = {entry.id: _published_uri(entry) for entry in stored if entry.status != "rejected"}

    def text(entry: Entry | None) -> str | None:
        return to_text(entry and replace(entry, uri=uris.get(entry.id)).to_compact_json())

    rows = ((text(before), text(after), row) for row, before, after in logged)
    db.executemany("UPDATE changes SET before = ?, after = ? WHERE rowid = ?", rows)
    db.execute("DELETE FROM entries")
    for entry in stored:
        entry = replace(entry, id=free_identifier(db, entry))
        insert_rows(db, entry, text(entry) or "")


def _logged_versions(db: sqlite3.Connection, versions: "_Versions") -> Iterator[tuple[int, Entry | None, Entry | None]]:
    for (_, action, why, who), changes in groupby(db.execute(_CHANGES).fetchall(), lambda row: row[:4]):
        moved = None
        for *_, row, old, new in changes:
            before = versions.known(old) if old else None
            if new and action != "undo":
                versions.add(new, before or moved, action, why, who)
            # An edit that removes one entry and stores another is a renaming.
            moved = before if action == "edit" and not new else None
            yield row, before, versions.known(new) if new else None


def _published_uri(entry: Entry) -> str:
    """Catalogues may hold the URI that format 1 exported."""
    return f"urn:michigo:term:{quote(entry.term, safe='')}" + (f":{entry.sense}" if entry.sense > 1 else "")


class _Versions:
    """Each body that format 1 wrote, as it was last upgraded."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._upgraded: dict[str, Entry] = {}

    def known(self, body: str) -> Entry:
        if body not in self._upgraded:
            self.add(body, None, "import", "", "")
        return self._upgraded[body]

    def add(self, body: str, before: Entry | None, action: str, why: str, who: str) -> None:
        entry = upgraded(Entry.from_json(json.loads(body)), before=before, action=action, why=why, who=who)
        entry = replace(entry, id=before.id if before else free_identifier(self._db, entry))
        self._db.execute("REPLACE INTO identifiers VALUES (?, ?, ?)", (entry.id, entry.term, entry.sense))
        self._upgraded[body] = entry
