"""The append-only log of answers. Undo, history and replay come from it."""

import json
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any, TypeAlias

from assistant.model.records.answer import ENTRY, Answer, Change
from assistant.storage.database import DatabaseFile

ChangeRow: TypeAlias = tuple[str, str, int, str | None, str | None]
"""A `Change` with its values as JSON text."""

_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode
_ANSWERS = """
    SELECT id, at, who, action, subject, why, session, undoes,
           EXISTS (SELECT 1 FROM answers AS later WHERE later.undoes = answers.id) AS undone
    FROM answers
"""
_REVISION = (
    """SELECT max((SELECT coalesce(max(id), 0) FROM answers), (SELECT coalesce(max(revision), 0) FROM restores))"""
)


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="milliseconds")


def to_text(value: Any) -> str | None:
    return None if value is None else _encode(value)


def from_text(text: str | None) -> Any:
    return None if text is None else json.loads(text)


class AnswerLog:
    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def append(self, heading: dict[str, Any], changes: Sequence[ChangeRow]) -> int:
        """Log an answer, and return its number."""
        with self._file.writing() as db:
            number = db.execute(
                "INSERT INTO answers (id, at, who, action, subject, why, session, undoes)"
                " VALUES (:id, :at, :who, :action, :subject, :why, :session, :undoes)",
                {"id": self.revision() + 1, "at": now(), **heading},
            ).lastrowid
            db.executemany(
                "INSERT INTO changes VALUES (?, ?, ?, ?, ?, ?)",
                ((number, *change) for change in changes),
            )
        assert number is not None
        return number

    def revision(self) -> int:
        """The number of the latest answer or restore: it grows whenever anything changes."""
        with self._file.reading() as db:
            return int(db.execute(_REVISION).fetchone()[0])

    def last_restore(self) -> int:
        """The revision at which a backup was last brought back. The log does not tell what that changed."""
        with self._file.reading() as db:
            return int(db.execute("SELECT coalesce(max(revision), 0) FROM restores").fetchone()[0])

    def get(self, number: int) -> Answer | None:
        return next(iter(self._select("WHERE id = ?", number)), None)

    def latest(self, limit: int) -> list[Answer]:
        return self._select("ORDER BY id DESC LIMIT ?", limit)

    def of_session(self, session: int) -> list[Answer]:
        return self._select("WHERE session = ? ORDER BY id", session)

    def about(self, key: str, kind: str = ENTRY) -> list[Answer]:
        return self._select(
            "WHERE id IN (SELECT answer FROM changes WHERE kind = ? AND key = ?) ORDER BY id", kind, key
        )

    def last_standing(self, who: str, *, session: int | None = None, action: str | None = None) -> Answer | None:
        """This person's latest answer that is neither an undo nor undone."""
        found = self._select(
            "WHERE who = ? AND undoes IS NULL AND NOT undone AND (? IS NULL OR session = ?)"
            " AND action = coalesce(?, action) ORDER BY id DESC LIMIT 1",
            *(who, session, session, action),
        )
        return next(iter(found), None)

    def terms_settled(self, session: int, actions: Sequence[str]) -> int:
        """How many entries the session's standing answers of these actions have touched."""
        query = f"""SELECT count(*) FROM changes WHERE +kind = ? AND answer IN (SELECT id FROM ({_ANSWERS})
            WHERE session = ? AND NOT undone AND action IN (SELECT value FROM json_each(?)))"""
        with self._file.reading() as db:
            return int(db.execute(query, (ENTRY, session, json.dumps(actions))).fetchone()[0])

    def changes(self, answer: int, key: str | None = None) -> list[Change]:
        """All that an answer changed, or only the entries of one term."""
        if key is None:
            return self._changes("answer = ?", answer)
        return self._changes("+answer = ? AND kind = ? AND key = ?", answer, ENTRY, key)

    def changes_of_identifier(self, answer: int, identifier: str) -> list[Change]:
        """What an answer did to the entry with this identifier, under whichever terms."""
        return self._changes("answer = ?1 AND (instr(before, ?2) OR instr(after, ?2))", answer, f'"id":"{identifier}"')

    def size_since(self, revision: int) -> int:
        """How many changes the later answers made."""
        with self._file.reading() as db:
            return int(db.execute("SELECT count(*) FROM changes WHERE answer > ?", (revision,)).fetchone()[0])

    def changes_between(self, after: int, up_to: int, kind: str) -> list[Change]:
        return self._changes("answer > ? AND answer <= ? AND +kind = ?", after, up_to, kind)

    def _select(self, clause: str, *parameters: object) -> list[Answer]:
        with self._file.reading() as db:
            rows = db.execute(_ANSWERS + clause, parameters)
            return [replace(Answer(*row), undone=bool(row[-1])) for row in rows]

    def _changes(self, condition: str, *parameters: object) -> list[Change]:
        query = f"SELECT kind, key, sense, before, after FROM changes WHERE {condition} ORDER BY rowid"
        with self._file.reading() as db:
            rows = db.execute(query, parameters)
            return [Change(kind, key, sense, from_text(old), from_text(new)) for kind, key, sense, old, new in rows]
