"""Storing the documents of a scan."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from contextlib import suppress
from hashlib import blake2b
from itertools import groupby
from operator import attrgetter
from pathlib import Path

from assistant.extraction.passages import cut
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.progress import Progress
from assistant.storage.collection.store import CollectionStore

_READING = msg("Reading")
_STORED_AT_ONCE = 500_000
_LARGEST_BLANK_FILE = 1024


def store_documents(
    collection: CollectionStore,
    documents: Iterable[Document],
    start_early: Callable[[Sequence[int]], None],
    progress: Progress,
) -> tuple[dict[str, int], int]:
    """The number of documents of each source, and of new ones. `start_early` is told once much is stored."""
    intake, counts = collection.intake, dict[str, int]()
    done = new = size = 0
    versions = []
    progress(_READING, 0, None)
    for name, of_file in groupby(documents, attrgetter("source")):
        source, position, content = intake.begin(name), 0, blake2b(digest_size=4)
        versions.append(source)
        for batch in _batches(of_file):
            new += intake.add(source, position, batch, cut)
            position, done = position + len(batch), done + len(batch)
            if name == "-":
                content.update("\0".join(document.text for document in batch).encode(errors="replace"))
            before, size = size, size + _size(batch)
            if before <= _STORED_AT_ONCE < size:
                start_early(versions)
            progress(_READING, done, None)
        # What comes through a pipe is no new version of what came through it before.
        stored_name = f"stdin-{content.hexdigest()}" if name == "-" else name
        intake.finish(source, stored_name)
        counts[stored_name] = position
    return counts, new


def forget_emptied(collection: CollectionStore, paths: Sequence[str], read: Container[str]) -> None:
    """A file that has become blank gives no document to replace its old ones. One that is gone keeps them."""
    scanned = {Path(path).resolve() for path in paths if path != "-"}
    for name in collection.sources():
        if name not in read and not scanned.isdisjoint((file := Path(name), *file.parents)):
            with suppress(OSError):
                if file.is_file() and file.stat().st_size < _LARGEST_BLANK_FILE and not file.read_bytes().strip():
                    collection.intake.forget(name)


def _size(documents: Iterable[Document]) -> int:
    return sum(len(document.text) + 50 for document in documents)


def _batches(documents: Iterable[Document]) -> Iterator[list[Document]]:
    batch, size = [], 0
    for document in documents:
        batch.append(document)
        size += _size([document])
        if size > _STORED_AT_ONCE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
