"""Checking sentences."""

from collections.abc import Iterator, Sequence

from assistant.model.collection import Collection
from assistant.model.document import Sentence
from assistant.model.finding import Finding
from assistant.model.lexicon import Lexicon
from assistant.model.progress import Progress, no_progress
from assistant.repair.entries import EntryCheck
from assistant.repair.sentence import Analysis


def check_sentences(
    sentences: Sequence[Sentence],
    lexicon: Lexicon,
    scanned: Collection | None = None,
    *,
    ocr: bool = False,
    progress: Progress = no_progress,
) -> Iterator[list[Finding]]:
    """The findings of each sentence in turn."""
    entries = EntryCheck(lexicon)
    for sentence in sentences:
        yield entries.run(Analysis(sentence))[0]
