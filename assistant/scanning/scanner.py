"""Scanning files: store their documents, analyse what is new, rank the terms."""

from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass

from assistant.documents.loading import ReadOptions, read_documents
from assistant.extraction.entry_keys import remembered_keys
from assistant.extraction.ranking.found import FoundTerms
from assistant.model.errors import MichigoError
from assistant.model.progress import Progress, Warn, no_progress, no_warning
from assistant.model.records.entry import Entry
from assistant.model.term import Term
from assistant.morphology.answered_bounds import SEGMENTATION, bound_rows
from assistant.scanning.analysis import ScanAnalysis
from assistant.scanning.entry_forms import entry_forms
from assistant.scanning.intake import forget_emptied, store_documents
from assistant.scanning.results import unknown_terms
from assistant.storage.analysis_version import analysis_version
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.settings import Settings
from assistant.vocabulary.promotion import EntryUses, documents_needed

_DEFAULTS = ReadOptions()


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


class Scanner:
    """Brings files into a collection, and finds the terms in them that the dictionary lacks."""

    def __init__(self, collection: CollectionStore, dictionary: DictionaryStore, settings: Settings) -> None:
        self._collection = collection
        self._dictionary = dictionary
        self._settings = settings

    def scan(
        self,
        paths: Sequence[str],
        *,
        options: ReadOptions = _DEFAULTS,
        jobs: int | None = None,
        progress: Progress = no_progress,
        warn: Warn = no_warning,
    ) -> ScanResult:
        """Safe to call from any thread. If it is cancelled or killed, the next scan of the files goes on from there."""
        with self._analysis(jobs) as analysis:
            documents = read_documents(paths, options, warn)
            counts, new = store_documents(self._collection, documents, analysis.start_early, progress)
            forget_emptied(self._collection, paths, counts)
            self._collection.intake.sweep()
            sources = tuple(sorted(counts))
            analysis.run(sources, progress)
            analysis.rank(sources, progress)
        uses = analysis.uses
        return ScanResult(sources, sum(counts.values()), new, len(uses.documents), tuple(uses.promoted))

    def found_terms(self, sources: Sequence[str], include_tail: bool = False) -> list[Term]:
        """The unknown terms of scanned files, best first. The files themselves are not needed."""
        found = self.terms_by_name(sources, include_tail)
        return list(map(found.__getitem__, found.names))

    def terms_by_name(self, sources: Sequence[str], include_tail: bool = False) -> FoundTerms:
        """The same, for those who will look at only a few."""
        ranking = self._stored_ranking(list(sources))
        return unknown_terms(ranking, self._collection, self._dictionary.lexicon(), include_tail)

    def analyse(self, sources: Sequence[str]) -> dict[str, bytes]:
        """Analyse what waits of these files' stored text, and give the parts of their ranking."""
        with self._analysis() as analysis:
            analysis.run(sources)
            return analysis.rank(sources)

    def prepare_entries(self, progress: Progress = no_progress) -> None:
        """Analyse the entries of a large import now. Otherwise the next scan or explanation has to, so it may fail."""
        with suppress(MichigoError, KeyboardInterrupt), self._analysis() as analysis:
            analysis.run((), progress)
            remembered_keys(self._collection.analysis, self._dictionary.lexicon().known_keys, analysis.spelling_keys)

    def prepare_entry_forms(self) -> None:
        """Work out the keys and sounds of new entries, which the next queue would have to wait for."""
        entry_forms(self._collection, self._dictionary.lexicon())

    def follow_word_bounds(self) -> None:
        """Index anew the passages that an answer about word bounds, or its undoing, has changed."""
        if self._require_word_bounds():
            with self._analysis() as analysis:
                analysis.run(list(self._collection.sources()))

    def _require_word_bounds(self) -> bool:
        return self._collection.analysis.require_word_bounds(bound_rows(self._dictionary.decisions(SEGMENTATION)))

    def _analysis(self, jobs: int | None = None) -> closing[ScanAnalysis]:
        tables = self._collection.analysis
        tables.require_version(analysis_version())
        self._require_word_bounds()
        uses = EntryUses(self._dictionary, documents_needed(self._settings))
        return closing(ScanAnalysis(tables, self._dictionary, uses, jobs))

    def _stored_ranking(self, sources: list[str]) -> Callable[[str], bytes]:
        tables = self._collection.analysis
        tables.require_version(analysis_version())
        self._require_word_bounds()
        signature, made = tables.signature(sources), dict[str, bytes]()

        def part(name: str) -> bytes:
            if not made and (stored := tables.ranking(signature, name)) is not None:
                return stored
            if not made:
                made.update(self.analyse(sources))
            return made[name]

        return part
