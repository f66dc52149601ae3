"""Review sessions: one for each set of files."""

import json
from collections.abc import Sequence

from assistant.model.records.answer import Session
from assistant.storage.database import DatabaseFile
from assistant.storage.log import now

_SESSIONS = """
    SELECT sessions.id, sources, started, max(opened, coalesce(max(at), '')) AS last_active,
           count(answers.id) - 2 * count(undoes)
    FROM sessions LEFT JOIN answers ON answers.session = sessions.id
    GROUP BY sessions.id ORDER BY last_active DESC, sessions.id DESC
"""


class SessionTable:
    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def open(self, sources: Sequence[str]) -> Session:
        """The session of these files, begun if there is none, and now the latest."""
        with self._file.writing() as db:
            ((number,),) = db.execute(
                "INSERT INTO sessions (sources, started, opened) VALUES (?1, ?2, ?2)"
                " ON CONFLICT (sources) DO UPDATE SET opened = ?2 RETURNING id",
                (json.dumps(list(sources)), now()),
            ).fetchall()
        return next(session for session in self.latest_first() if session.id == number)

    def latest_first(self) -> list[Session]:
        with self._file.reading() as db:
            rows = db.execute(_SESSIONS)
            return [Session(number, tuple(json.loads(sources)), *rest) for number, sources, *rest in rows]
