"""The rows that one entry has in dictionary.db: its own, its identifier's, and one for each term that it names."""

import json
import sqlite3
from hashlib import blake2b
from itertools import count

from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import LexiconColumns
from assistant.model.records.order import kana_key
from assistant.model.records.provenance import synonym_keys
from assistant.model.records.relations import stated_relations, two_way_keys
from assistant.model.text import fold, has_japanese

_BASE_32 = "abcdefghijklmnopqrstuvwxyz234567"
# Ten letters from the first fifty of a digest's eighty bits.
_ID_SHIFTS = range(75, 25, -5)
_COLUMNS = """SELECT json_group_array(keys), json_group_array(coalesce(synonyms, '')),
    json_group_array(status = 'rejected'), CAST(group_concat(body, char(10)) AS BLOB) FROM entries"""


def lexicon_columns(db: sqlite3.Connection) -> LexiconColumns:
    """Every entry. Whole columns come from SQLite several times sooner than rows."""
    keys, synonyms, rejected, bodies = db.execute(_COLUMNS).fetchone()
    return LexiconColumns(
        json.loads(keys), json.loads(synonyms), json.loads(rejected), bodies.split(b"\n") if bodies else []
    )


def read_entry(db: sqlite3.Connection, term: str, sense: int) -> Entry | None:
    """The entry with exactly this term and sense."""
    row = db.execute("SELECT body FROM entries WHERE term = ? AND sense = ?", (term, sense)).fetchone()
    return Entry.from_json(json.loads(row[0])) if row else None


def delete_rows(db: sqlite3.Connection, term: str, sense: int) -> tuple[str | None, str | None]:
    """The body and status that the entry had, if there was one. Its identifier stays reserved."""
    rows = db.execute(
        "DELETE FROM entries WHERE term = ? AND sense = ? RETURNING body, status", (term, sense)
    ).fetchall()
    if not rows:
        return None, None
    db.execute("DELETE FROM relations WHERE term = ? AND sense = ?", (term, sense))
    return rows[0][0], rows[0][1]


def insert_rows(db: sqlite3.Connection, entry: Entry, body: str) -> None:
    """`body` is the entry as JSON text."""
    name, keys, synonyms = (entry.term, entry.sense), "\n".join(entry.keys), "\n".join(synonym_keys(entry))
    two_way = "\n".join(two_way_keys(entry)) if entry.one_way else synonyms
    # A Japanese term without a reading is filed by a guessed one, when it is first listed.
    filed = kana_key(entry.reading or entry.term) if entry.reading or not has_japanese(entry.term) else None
    row = (*name, keys, entry.status, entry.origin, bool(entry.rival), body, synonyms, two_way, filed)
    db.execute("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", row)
    db.execute("REPLACE INTO identifiers VALUES (?, ?, ?)", (entry.id, *name))
    for field, text in stated_relations(entry):
        db.execute("INSERT OR IGNORE INTO relations VALUES (?, ?, ?, ?, ?)", (*name, field, fold(text), text))


def holder_of(db: sqlite3.Connection, identifier: str) -> Entry | None:
    """The entry that has this identifier now."""
    row = db.execute("SELECT term, sense FROM identifiers WHERE id = ?", (identifier,)).fetchone()
    entry = read_entry(db, *row) if row else None
    return entry if entry and entry.id == identifier else None


def free_identifier(db: sqlite3.Connection, entry: Entry) -> str:
    """The entry's own identifier unless another entry has it, else a new one.

    A new one comes from the term, so that a workspace that is built again exports the same identifiers. One that has
    gone on to a renamed entry is never given again.
    """
    name = (entry.term, entry.sense)
    if entry.id and ((holder := holder_of(db, entry.id)) is None or (holder.term, holder.sense) == name):
        return entry.id
    for attempt in count():
        bits = int.from_bytes(blake2b(f"{entry.term}\n{entry.sense}\n{attempt}".encode(), digest_size=10).digest())
        identifier = "c" + "".join([_BASE_32[bits >> shift & 31] for shift in _ID_SHIFTS])
        if db.execute("SELECT term, sense FROM identifiers WHERE id = ?", (identifier,)).fetchone() in (None, name):
            break
    return identifier
