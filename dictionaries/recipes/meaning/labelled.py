"""Labels on the training text, which are stored as ids and offsets, joined to their sentences."""

from collections.abc import Iterator
from pathlib import Path

from assistant.knowledge.tables import read_rows
from dictionaries.recipes.corpora import CORPORA, texts

FOLDER = Path(__file__).parent / "labelled"


def labelled_sentences(data: Path, name: str) -> Iterator[tuple[str, list[str]]]:
    """Each row's sentence, and its columns after the corpus, the text's id and the sentence's span."""
    rows = read_rows(FOLDER / name)
    wanted = {(row[0], row[1]) for row in rows}
    found: dict[tuple[str, str], str] = {
        (corpus, text.id): text.text
        for corpus in CORPORA
        for text in texts(data, corpus)
        if (corpus, text.id) in wanted
    }
    for corpus, text, sentence, *rest in rows:
        if (corpus, text) in found:
            yield found[corpus, text][slice(*span_in(sentence))], rest


def span_in(column: str) -> tuple[int, int]:
    """From `start-end`."""
    start, end = column.split("-")
    return int(start), int(end)
