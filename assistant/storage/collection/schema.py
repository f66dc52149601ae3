"""The tables of collection.db. Released migrations never change."""

from typing import TYPE_CHECKING

from assistant.storage.database import Migration

if TYPE_CHECKING:
    from sqlite_utils import Database

_FIRST = (
    # One version of a file. It takes the place of the last one only once the file has been read to its end.
    "CREATE TABLE sources (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, complete INTEGER NOT NULL)",
    "CREATE INDEX sources_by_name ON sources (name)",
    """CREATE TABLE documents (source INTEGER NOT NULL, position INTEGER NOT NULL, name NOT NULL,
        text INTEGER NOT NULL, extra TEXT, PRIMARY KEY (source, position)) WITHOUT ROWID""",
    "CREATE INDEX documents_by_text ON documents (text)",
    "CREATE TABLE readings (source INTEGER NOT NULL, folded TEXT NOT NULL, text TEXT NOT NULL, reading TEXT NOT NULL)",
    "CREATE INDEX readings_by_source ON readings (source)",
    # Documents with the same text and fields share one text, which is stored and analysed in passages.
    "CREATE TABLE texts (id INTEGER PRIMARY KEY AUTOINCREMENT, digest INTEGER NOT NULL UNIQUE)",
    """CREATE TABLE passages (id INTEGER PRIMARY KEY AUTOINCREMENT, text INTEGER NOT NULL, start INTEGER NOT NULL,
        body TEXT NOT NULL, fields TEXT NOT NULL)""",
    "CREATE INDEX passages_by_text ON passages (text)",
    # Every wording ever scanned, even if its file has changed since.
    "CREATE TABLE seen (digest INTEGER PRIMARY KEY)",
    # Passages not yet analysed. `novelty` is the digest of a wording that had never been seen.
    "CREATE TABLE pending (passage INTEGER PRIMARY KEY, size INTEGER NOT NULL, novelty INTEGER)",
    # The rest is derived from the passages, and is made again when the analysis changes.
    "CREATE TABLE analysis (version TEXT NOT NULL)",
    "CREATE TABLE segments (id INTEGER PRIMARY KEY AUTOINCREMENT, findings BLOB NOT NULL)",
    "CREATE TABLE placements (passage INTEGER PRIMARY KEY, text INTEGER NOT NULL, segment INTEGER NOT NULL)",
    "CREATE INDEX placements_by_text ON placements (text)",
    "CREATE TABLE passage_words (passage INTEGER PRIMARY KEY, words TEXT NOT NULL)",
    """CREATE VIRTUAL TABLE word_index USING fts5(words, content=passage_words, content_rowid=passage,
        tokenize=ascii, columnsize=0)""",
    "CREATE TABLE rankings (signature TEXT NOT NULL, part TEXT NOT NULL, body BLOB NOT NULL, UNIQUE (signature, part))",
    "CREATE TABLE entry_forms (spelling TEXT NOT NULL, key INTEGER NOT NULL, sound INTEGER NOT NULL)",
    "CREATE TABLE spelling_keys (version TEXT NOT NULL, keys TEXT NOT NULL)",
)


def _first(db: "Database") -> None:
    for statement in _FIRST:
        db.conn.execute(statement)


def _word_bounds(db: "Database") -> None:
    # The answers about word bounds that the analysis has taken into account.
    db.conn.execute("CREATE TABLE word_bounds (text TEXT PRIMARY KEY, words TEXT NOT NULL)")


MIGRATIONS: tuple[Migration, ...] = (_first, _word_bounds)
