"""The later documents in which provisional entries were used."""

import json
from collections.abc import Collection, Mapping

from assistant.storage.database import DatabaseFile

# Provisional, vouched for and uncontested. With several senses, a use does not show which one was meant.
_RIPENING = """status = 'provisional' AND origin != 'inferred' AND NOT held AND NOT EXISTS (SELECT 1 FROM entries AS other
    WHERE other.term = entries.term AND other.sense != entries.sense AND other.status != 'rejected')"""


class UseTable:
    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def any_ripening(self) -> bool:
        with self._file.reading() as db:
            return bool(db.execute(f"SELECT 1 FROM entries WHERE {_RIPENING} LIMIT 1").fetchall())

    def ripening_keys(self) -> dict[str, str]:
        """The headword for each folded spelling of the entries that uses can promote."""
        with self._file.reading() as db:
            rows = db.execute(f"SELECT term, keys FROM entries WHERE {_RIPENING}")
            return {key: term for term, keys in rows for key in keys.split("\n")}

    def add(self, uses: Mapping[str, Collection[str]], needed: int) -> list[str]:
        """Note the documents of those headwords that uses can promote, and return the ones that now have enough."""
        among = "term IN (SELECT value FROM json_each(?))"
        with self._file.writing() as db:
            query = f"SELECT term FROM entries WHERE {among} AND {_RIPENING}"
            terms = [term for (term,) in db.execute(query, (json.dumps(list(uses)),))]
            rows = ((term, ascii(document)) for term in terms for document in sorted(uses[term])[:needed])
            db.executemany("INSERT OR IGNORE INTO uses VALUES (?, ?)", rows)
            query = f"SELECT term FROM uses WHERE {among} GROUP BY term HAVING count(*) >= ? ORDER BY term"
            return [term for (term,) in db.execute(query, (json.dumps(terms), needed))]

    def count(self, term: str) -> int:
        with self._file.reading() as db:
            return int(db.execute("SELECT count(*) FROM uses WHERE term = ?", (term,)).fetchone()[0])
