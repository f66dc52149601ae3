"""Parsing whole documents with the user's dictionary."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import astuple, dataclass
from itertools import chain, islice
from pkgutil import resolve_name
from typing import Any, NamedTuple

from assistant.model.document import Document, Sentence
from assistant.model.identifier import json_id
from assistant.model.lexicon import Lexicon
from assistant.model.message import Language, Message
from assistant.model.progress import Progress, no_progress
from assistant.model.sentences import split_sentences
from assistant.model.syntax import ParsedSentence
from assistant.review.scan_workers import usable_cores
from assistant.review.workers import map_in_processes, name_of

# Batches do not depend on the number of processes, and so neither do the results.
_CHARACTERS_IN_A_BATCH = 40_000
_PARSING = Message("Parsing sentences", "構文解析中")


@dataclass(frozen=True, slots=True)
class ParseOptions:
    readings: int = 1
    valency: bool = True
    discourse: bool = True


class Place(NamedTuple):
    """Where a sentence is, as output reports it."""

    doc: str | int
    start: int
    end: int


Render = Callable[[ParsedSentence, Place, Language], str]
"""A top-level function, so that each process can render what it parsed."""
_Item = tuple[str, str | int, int, int, int]
"""A sentence's text, its document, its offset in the document's text, and its span as read."""
_DEFAULTS = ParseOptions()


def parse_documents(
    documents: Iterable[Document], lexicon: Lexicon | None = None, options: ParseOptions = _DEFAULTS
) -> Iterator[ParsedSentence]:
    """Every sentence, in order, parsed in this process."""
    for batch in _batches(documents):
        yield from _parse(batch, lexicon, options)


def render_documents(
    documents: Iterable[Document],
    lexicon: Lexicon,
    options: ParseOptions,
    render: Render,
    *,
    language: Language = "en",
    jobs: int | None = None,
    progress: Progress = no_progress,
) -> Iterator[str]:
    """The same as text, on several cores if there is enough to do."""
    batches, jobs = _batches(documents), jobs or usable_cores()
    first = list(islice(batches, 2))
    results: Iterable[list[str]]
    if len(first) < 2:
        results = (_render(batch, lexicon, options, render, language) for batch in first)
    else:
        rows = [(entry.keys, entry.status, json.dumps(entry.to_json())) for entry in lexicon.entries()]
        settings = (rows, astuple(options), name_of(render), language)
        results = map_in_processes(_renderer, settings, chain(first, batches), jobs)
    done = 0
    for texts in results:
        yield from texts
        progress(_PARSING, done := done + len(texts), None)


def _batches(documents: Iterable[Document]) -> Iterator[list[_Item]]:
    batch: list[_Item] = []
    characters = 0
    for document in documents:
        doc = json_id(document.id)
        for sentence in split_sentences(document.text):
            span = document.span_as_read(sentence.start, sentence.start + len(sentence.text))
            batch.append((sentence.text, doc, sentence.start, *span))
            characters += len(sentence.text)
            if characters >= _CHARACTERS_IN_A_BATCH:
                yield batch
                batch, characters = [], 0
    if batch:
        yield batch


def _parse(batch: list[_Item], lexicon: Lexicon | None, options: ParseOptions) -> list[ParsedSentence]:
    from assistant.syntax.parser import parse_sentences

    sentences = [Sentence(text, str(doc), start) for text, doc, start, _, _ in batch]
    return parse_sentences(sentences, lexicon, readings=options.readings, valency=options.valency)


def _render(
    batch: list[_Item], lexicon: Lexicon, options: ParseOptions, render: Render, language: Language
) -> list[str]:
    parsed = zip(_parse(batch, lexicon, options), batch, strict=True)
    return [render(sentence, Place(doc, start, end), language) for sentence, (_, doc, _, start, end) in parsed]


def _renderer(settings: Any) -> Callable[[list[_Item]], list[str]]:
    rows, options, render, language = settings
    lexicon = Lexicon.from_rows(rows)
    return lambda batch: _render(batch, lexicon, ParseOptions(*options), resolve_name(render), language)
