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


MIGRATIONS: tuple[Migration, ...] = (_create,)
