"""Finding text by whole words in the full-text index."""

import json
import re
import sqlite3
from collections.abc import Iterator
from functools import lru_cache, partial

from assistant.model.document import Sentence
from assistant.model.sentences import split_sentences
from assistant.model.text import fold

# FTS5 would drop ASCII marks and spaces. Their full-width twins are free, since folded text has none.
_VISIBLE = {code: code + 0xFEE0 for code in range(0x21, 0x7F) if not chr(code).isalnum()}
_VISIBLE |= dict.fromkeys((*range(0x20), 0x7F), ord("￤")) | {0x20: ord("\u3000")}
_VISIBLE |= dict.fromkeys(range(0xD800, 0xE000), 0xFFFD)
_LONGEST_WORD = 40
_MOST_SEGMENTATIONS = 16


def indexed_form(word: str) -> str:
    """A word as the index holds it. It is as long as the folded word."""
    return fold(word).translate(_VISIBLE)


def unindex(connection: sqlite3.Connection, passages: list[int]) -> None:
    chosen, ids = "FROM passage_words WHERE passage IN (SELECT value FROM json_each(?))", (json.dumps(passages),)
    connection.execute(
        f"INSERT INTO word_index (word_index, rowid, words) SELECT 'delete', passage, words {chosen}", ids
    )
    connection.execute(f"DELETE {chosen}", ids)


def match_expression(connection: sqlite3.Connection, text: str) -> str | None:
    """An FTS5 query for every way in which the collection cuts this text into words. None if it never occurs.

    The index itself tells the ways, so a text is found even where its context made Sudachi cut it differently.
    """
    latest = connection.execute("SELECT max(id) FROM segments").fetchone()[0]
    occurs = partial(_occurs, connection, latest)
    wanted = indexed_form(text)
    reaching: dict[int, list[str]] = {0: [""]}
    for start in range(len(wanted)):
        if not (before := reaching.pop(start, [])[:_MOST_SEGMENTATIONS]):
            continue
        for end in {*range(start + 1, min(start + _LONGEST_WORD, len(wanted))), len(wanted)}:
            word = wanted[start:end]
            if occurs(f'"{word}"'):
                phrases = (f"{words} {word}" for words in before)
                reaching.setdefault(end, []).extend(p for p in phrases if not start or occurs(f'"{p}"'))
    return " OR ".join(f'"{phrase}"' for phrase in reaching.get(len(wanted), ()) if phrase) or None


@lru_cache(maxsize=1 << 14)
def _occurs(connection: sqlite3.Connection, latest_segment: int | None, phrase: str) -> bool:
    """Explaining a term asks after many phrases that begin alike. Words enter the index only with a new segment."""
    query = "SELECT 1 FROM word_index WHERE word_index MATCH ? LIMIT 1"
    return connection.execute(query, (phrase,)).fetchone() is not None


def sentences_in(text: str, body: str, words: str, doc: str, start: int) -> Iterator[Sentence]:
    """The sentences of a passage in which the text stands on word bounds."""
    pattern = "(?<![^ ])" + " ?".join(map(re.escape, indexed_form(text))) + "(?![^ ])"
    places = [found.start() - words.count(" ", 0, found.start()) for found in re.finditer(pattern, words)]
    key, same_offsets = fold(text), len(words) - words.count(" ") == len(body)
    for sentence in split_sentences(body):
        if key in (folded := fold(sentence.text)):
            offset = sentence.start if same_offsets else len(fold(body[: sentence.start]))
            if any(offset <= place + len(key) - 1 and place < offset + len(folded) for place in places):
                yield Sentence(sentence.text, doc, start + sentence.start)
