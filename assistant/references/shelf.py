"""The references of one workspace: adding and removing them, and opening them to match against."""

import gc
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from functools import partial
from itertools import count
from pathlib import Path

from assistant.documents.opening import legible
from assistant.documents.vocabularies.loading import concepts_at
from assistant.locale.message import listed, msg
from assistant.model.errors import MichigoError
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.model.records.entry import Entry
from assistant.model.records.values import HeadingLink
from assistant.model.references.heading import BrokenLink, Heading, Reference, ReferenceChange
from assistant.morphology.tagging import analyser_version
from assistant.references.headings import headings_of
from assistant.references.index.reference_index import ReferenceIndex, build_index
from assistant.references.matching.matcher import OpenReference
from assistant.references.tables import tables_version
from assistant.storage.references import ReferenceStore

# Raise it whenever forms or sounds change: workspaces then index their references again.
_INDEX = 2
_NDLSH = "http://id.ndl.go.jp/auth/ndlsh/"
_SAMPLE = 200


class ReferenceShelf:
    """Safe to use from any thread. An index is loaded when first needed, and kept until its edition is replaced."""

    def __init__(self, store: ReferenceStore) -> None:
        self._store = store
        self._indexes: dict[int, ReferenceIndex] = {}
        self._loading = threading.Lock()

    def add(
        self,
        file: str,
        entries: Iterable[Entry],
        *,
        name: str | None = None,
        encoding: str | None = None,
        progress: Progress = no_progress,
        warn: Warn = no_warning,
    ) -> ReferenceChange:
        """Load a vocabulary. It replaces one of that name, or without a name one that it is another edition of."""
        if name is not None and not (name.strip() and name.isprintable()):
            raise MichigoError(msg("the name of a reference must be plain text"))
        with _without_collecting():
            headings = headings_of(concepts_at(file, encoding), legible(file), progress, warn)
            arrays = build_index(headings, progress).arrays()
        path = file if file == "-" else legible(str(Path(file).resolve()))
        name = name.strip() if name else self._earlier_edition(path, headings) or self._fresh_name(path, headings)
        replaced = next((each for each in self._store.editions().values() if each.name == name), None)
        reference = Reference(name, path, len(headings), datetime.now(UTC).isoformat(timespec="seconds"))
        self._store.replace(reference, headings, _index_version(), arrays)
        return ReferenceChange(reference, replaced, tuple(broken_links(entries, name, headings)))

    def remove(self, name: str, entries: Iterable[Entry]) -> ReferenceChange:
        """Entries keep their links, which are reported."""
        reference = self.named(name)
        self._store.remove(name)
        return ReferenceChange(reference, reference, tuple(broken_links(entries, name, ())))

    def named(self, name: str) -> Reference:
        references = {each.name: each for each in self._store.editions().values()}
        if name not in references:
            known = listed(references) if references else msg("none yet")
            raise MichigoError(msg("there is no reference {name}; references: {known}", name=name, known=known))
        return references[name]

    @contextmanager
    def opened(self, name: str | None = None) -> Iterator[list[OpenReference]]:
        """All the references, or the named one. They stay as they are while this lasts."""
        wanted = name and self.named(name).name
        for edition, reference in self._store.editions().items():
            if wanted in (None, reference.name):
                self._index(edition)
        with self._store.unchanging():
            editions = self._store.editions()
            for stale in self._indexes.keys() - editions.keys():
                self._indexes.pop(stale, None)
            chosen = [(edition, each.name) for edition, each in editions.items() if wanted in (None, each.name)]
            indexed = ((edition, own, self._index(edition)) for edition, own in chosen)
            yield [
                OpenReference(own, index, partial(self._store.headings, edition))
                for edition, own, index in indexed
                if index
            ]

    def _index(self, edition: int) -> ReferenceIndex | None:
        """None if another process has just removed the edition."""
        with self._loading:
            if edition not in self._indexes:
                if arrays := self._store.arrays(edition, _index_version()):
                    self._indexes[edition] = ReferenceIndex.from_arrays(arrays)
                elif headings := self._store.headings(edition):
                    self._indexes[edition] = build_index(headings)
                    # A read-only folder or a full disk only makes the next run slower.
                    with suppress(MichigoError):
                        self._store.keep_arrays(edition, _index_version(), self._indexes[edition].arrays())
            return self._indexes.get(edition)

    def _earlier_edition(self, path: str, headings: Sequence[Heading]) -> str | None:
        """The reference from the same file, or one whose headings are mostly here with their ids and labels."""
        editions = self._store.editions()
        labels = {heading.id: heading.label for heading in headings} if editions else {}
        for edition, reference in editions.items():
            sample = self._store.headings(edition, range(0, reference.headings, reference.headings // _SAMPLE + 1))
            kept = sum(labels.get(heading.id) == heading.label for heading in sample)
            if reference.file == path != "-" or 2 * kept > len(sample):
                return reference.name
        return None

    def _fresh_name(self, path: str, headings: Sequence[Heading]) -> str:
        stem = "reference" if path == "-" else Path(Path(path).name.removesuffix(".gz")).stem
        stem = "NDLSH" if headings[0].id.startswith(_NDLSH) else stem
        taken = {reference.name for reference in self._store.editions().values()}
        return next(name for name in (f"{stem}-{at}" if at > 1 else stem for at in count(1)) if name not in taken)


def broken_links(entries: Iterable[Entry], name: str, headings: Sequence[Heading]) -> Iterator[BrokenLink]:
    """The links into the named vocabulary that these, its headings now, do not bear out."""
    links = [(entry.term, link) for entry in entries for link in entry.links if link.vocabulary == name]
    return _broken(links, headings) if links else iter(())


def _broken(links: list[tuple[str, HeadingLink]], headings: Sequence[Heading]) -> Iterator[BrokenLink]:
    by_id = {heading.id: heading for heading in headings}
    by_label = {label: heading for heading in headings for label in heading.synonyms}
    by_label |= {heading.label: heading for heading in headings}
    for term, link in links:
        if link.id not in by_id or link.label not in ("", by_id[link.id].label):
            yield BrokenLink(term, link, by_id.get(link.id) or by_label.get(link.label))


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A load makes millions of objects and no cycles, and searching them for any takes a good part of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _index_version() -> str:
    return f"{_INDEX} {tables_version()} {analyser_version()}"
