"""Scanning files: store their documents, analyse what is new, rank the terms."""

from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from hashlib import blake2b
from itertools import groupby
from operator import attrgetter
from pathlib import Path

from assistant.documents.loading import ReadOptions, read_documents
from assistant.extraction.passages import cut
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.model.records.entry import Entry
from assistant.scanning.analysis import ScanAnalysis
from assistant.scanning.results import found_terms
from assistant.storage.analysis_version import analysis_version
from assistant.storage.resources import Resources

__all__ = ["ScanResult", "found_terms", "scan"]

_READING = msg("Reading")
_DEFAULTS = ReadOptions()
_STORED_AT_ONCE = 500_000
_LARGEST_BLANK_FILE = 1024


@dataclass(frozen=True, slots=True)
class ScanResult:
    sources: tuple[str, ...]
    """The names under which the files are stored, for `found_terms` and for a session."""
    documents: int
    new_documents: int
    """Those whose text this workspace had never seen."""
    uses: int
    """How many provisional entries the new documents used."""
    promoted: tuple[Entry, ...]


def scan(
    resources: Resources,
    paths: Sequence[str],
    *,
    options: ReadOptions = _DEFAULTS,
    jobs: int | None = None,
    progress: Progress = no_progress,
    warn: Warn = no_warning,
) -> ScanResult:
    """Safe to call from any thread. If it is cancelled or killed, the next scan of the files goes on from there."""
    resources.collection.analysis.require_version(analysis_version())
    with closing(ScanAnalysis(resources, jobs)) as analysis:
        counts, new = _store(resources, read_documents(paths, options, warn), analysis, progress)
        _forget_emptied(resources, paths, counts)
        resources.collection.intake.sweep()
        sources = tuple(sorted(counts))
        analysis.run(sources, progress)
        analysis.rank(sources, progress)
    uses = analysis.uses
    return ScanResult(sources, sum(counts.values()), new, len(uses.documents), tuple(uses.promoted))


def _store(
    resources: Resources, documents: Iterable[Document], analysis: ScanAnalysis, progress: Progress
) -> tuple[dict[str, int], int]:
    """The number of documents of each source, and the number of new ones."""
    intake, counts = resources.collection.intake, dict[str, int]()
    done = new = size = 0
    readings = []
    progress(_READING, 0, None)
    for name, of_file in groupby(documents, attrgetter("source")):
        source, position, content = intake.begin(name), 0, blake2b(digest_size=4)
        readings.append(source)
        for batch in _batches(of_file):
            new += intake.add(source, position, batch, cut)
            position, done = position + len(batch), done + len(batch)
            if name == "-":
                content.update("\0".join(document.text for document in batch).encode(errors="replace"))
            before, size = size, size + _size(batch)
            if before <= _STORED_AT_ONCE < size:
                analysis.start_early(readings)
            progress(_READING, done, None)
        # What comes through a pipe is no new version of what came through it before.
        stored_name = f"stdin-{content.hexdigest()}" if name == "-" else name
        intake.finish(source, stored_name)
        counts[stored_name] = position
    return counts, new


def _forget_emptied(resources: Resources, paths: Sequence[str], read: Container[str]) -> None:
    """A file that has become blank gives no document to replace its old ones. One that is gone keeps them."""
    scanned = {Path(path).resolve() for path in paths if path != "-"}
    for name in resources.collection.sources():
        if name not in read and not scanned.isdisjoint((file := Path(name), *file.parents)):
            with suppress(OSError):
                if file.is_file() and file.stat().st_size < _LARGEST_BLANK_FILE and not file.read_bytes().strip():
                    resources.collection.intake.forget(name)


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
