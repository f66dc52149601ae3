"""The format of dictionary.db. Add a migration for a change; never edit a released one."""

from typing import TYPE_CHECKING

from assistant.storage.database import Migration

if TYPE_CHECKING:
    from sqlite_utils import Database


def _create(db: "Database") -> None:
    db.table("entries").create(
        {"term": str, "sense": int, "keys": str, "status": str, "origin": str, "held": int, "body": str},
        pk=("term", "sense"),
    )
    db.table("decisions").create({"kind": str, "key": str, "value": str}, pk=("kind", "key"))
    db.table("answers").create(
        {"id": int, "at": str, "who": str, "action": str, "subject": str, "why": str, "session": int, "undoes": int},
        pk="id",
    )
    db.table("changes").create({"answer": int, "kind": str, "key": str, "sense": int, "before": str, "after": str})
    db.table("sessions").create({"id": int, "sources": str, "started": str, "opened": str}, pk="id")
    db.table("uses").create({"term": str, "document": str}, pk=("term", "document"))
    db.table("entries").create_index(["held"])
    db.table("answers").create_index(["undoes"])
    db.table("answers").create_index(["session"])
    db.table("changes").create_index(["answer"])
    db.table("changes").create_index(["kind", "key"])
    db.table("sessions").create_index(["sources"], unique=True)


_CONCEPTS = (
    "ALTER TABLE entries ADD COLUMN synonyms TEXT",
    "ALTER TABLE entries ADD COLUMN two_way TEXT",
    # The key of 五十音 order.
    "ALTER TABLE entries ADD COLUMN filed TEXT",
    # Every identifier ever given, with the entry that had it last.
    "CREATE TABLE identifiers (id TEXT PRIMARY KEY, term TEXT NOT NULL, sense INTEGER NOT NULL) WITHOUT ROWID",
    """CREATE TABLE relations (term TEXT, sense INTEGER, field TEXT, key TEXT, text TEXT,
        PRIMARY KEY (term, sense, field, key)) WITHOUT ROWID""",
    "CREATE INDEX relations_by_key ON relations (key, field)",
    # Answers after a restore are numbered above this, so that no number ever means two answers to an open program.
    "CREATE TABLE restores (revision INTEGER PRIMARY KEY)",
)


def _concepts(db: "Database") -> None:
    from assistant.storage.upgrade import upgrade_entries

    for statement in _CONCEPTS:
        db.conn.execute(statement)
    upgrade_entries(db.conn)


MIGRATIONS: tuple[Migration, ...] = (_create, _concepts)
