"""Finding text by whole words in the full-text index."""

import json
import re
import sqlite3
from collections.abc import Callable, Iterator
from functools import lru_cache, partial

from assistant.model.document import Sentence
from assistant.model.sentences import split_sentences
from assistant.model.text import fold

# FTS5 would drop ASCII marks and spaces. Their full-width twins are free, since folded text has none.
_VISIBLE = {code: code + 0xFEE0 for code in range(0x21, 0x7F) if not chr(code).isalnum()}
_VISIBLE |= dict.fromkeys((*range(0x20), 0x7F), ord("￤")) | {0x20: ord("\u3000")}
_VISIBLE |= dict.fromkeys(range(0xD800, 0xE000), 0xFFFD)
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
    return _expression(connection, connection.execute("SELECT max(id) FROM segments").fetchone()[0], text)


# Explaining a term asks after many phrases that begin alike. Words enter the index only with a new segment.
@lru_cache(maxsize=1 << 10)
def _expression(connection: sqlite3.Connection, latest: int | None, text: str) -> str | None:
    occurs, next_word = partial(_occurs, connection, latest), partial(_next_word, connection, latest)
    wanted = indexed_form(text)
    reaching: dict[int, list[str]] = {0: [""]}
    for start in range(len(wanted)):
        before = reaching.pop(start, [])[:_MOST_SEGMENTATIONS]
        for word in _words_beginning(wanted[start:], next_word) if before else ():
            phrases = (f"{words} {word}" for words in before)
            reaching.setdefault(start + len(word), []).extend(p for p in phrases if not start or occurs(f'"{p}"'))
    return " OR ".join(f'"{phrase}"' for phrase in reaching.get(len(wanted), ()) if phrase) or None


def _words_beginning(text: str, next_word: Callable[[str], str]) -> Iterator[str]:
    """The indexed words that the text begins with. The next word in order tells how many lengths to pass over."""
    length = 1
    while length <= len(text) and text[:length] <= (word := next_word(text[:length])) <= text:
        if text.startswith(word):
            yield word
        length = next((at for at, letter in enumerate(word) if letter != text[at]), len(word)) + 1


@lru_cache(maxsize=1 << 14)
def _next_word(connection: sqlite3.Connection, latest_segment: int | None, least: str) -> str:
    connection.execute("CREATE VIRTUAL TABLE IF NOT EXISTS temp.uses USING fts5vocab(main, word_index, instance)")
    row = connection.execute("SELECT term FROM temp.uses WHERE term >= ? LIMIT 1", (least,)).fetchone()
    return str(row[0]) if row else ""


@lru_cache(maxsize=1 << 14)
def _occurs(connection: sqlite3.Connection, latest_segment: int | None, phrase: str) -> bool:
    query = "SELECT 1 FROM word_index WHERE word_index MATCH ? LIMIT 1"
    return connection.execute(query, (phrase,)).fetchone() is not None


def sentences_in(text: str, body: str, words: str, doc: str, start: int) -> Iterator[Sentence]:
    """The sentences of a passage in which the text stands on word bounds."""
    places = [found.start() - words.count(" ", 0, found.start()) for found in _on_word_bounds(text).finditer(words)]
    key, same_offsets = fold(text), len(words) - words.count(" ") == len(body)
    for sentence, folded in _folded_sentences(body):
        if key in folded:
            offset = sentence.start if same_offsets else len(fold(body[: sentence.start]))
            if any(offset <= place + len(key) - 1 and place < offset + len(folded) for place in places):
                yield Sentence(sentence.text, doc, start + sentence.start)


@lru_cache(maxsize=64)
def _on_word_bounds(text: str) -> re.Pattern[str]:
    """It begins with a letter, which the search can skip to, and then looks behind that."""
    first, *rest = map(re.escape, indexed_form(text))
    return re.compile(" ?".join([f"{first}(?<![^ ].)", *rest]) + "(?![^ ])")


@lru_cache(maxsize=1 << 10)
def _folded_sentences(body: str) -> list[tuple[Sentence, str]]:
    """The passages of a term are read again for each phrase that it is part of."""
    return [(sentence, fold(sentence.text)) for sentence in split_sentences(body)]
