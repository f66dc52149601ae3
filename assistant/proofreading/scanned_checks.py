"""Checking scanned files a batch at a time, so that the first findings come soon however large the files are."""

from collections.abc import Iterator, Sequence
from functools import partial

from assistant.discourse.windows import batches
from assistant.locale.message import Message
from assistant.model.finding import Finding
from assistant.model.progress import Progress, no_progress
from assistant.proofreading.corrections import Corrections
from assistant.storage.collection.store import CollectionStore

_STEPS = 1000
_CHARACTERS_AT_ONCE = 150_000


def check_scanned(
    corrections: Corrections,
    collection: CollectionStore,
    sources: Sequence[str],
    *,
    ocr: bool = False,
    progress: Progress = no_progress,
) -> Iterator[Finding]:
    """The findings in text order, without those that have been dismissed."""
    sizes = collection.sources()
    total, done = sum(sizes.get(source, 0) for source in sources), 0

    def advance(before: int, size: int, stage: Message, part: int, whole: int | None) -> None:
        progress(stage, before * _STEPS + size * _STEPS * part // max(1, whole or 0), total * _STEPS)

    documents = collection.documents(sources)
    for batch in batches(documents, _CHARACTERS_AT_ONCE, id, lambda document: len(document.text)):
        for finding in corrections.undecided(batch, ocr, partial(advance, done, len(batch))):
            yield from (now for now in corrections.refreshed([finding]) if now.status != "dismissed")
        done += len(batch)
