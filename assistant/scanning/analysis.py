"""Analysing the stored passages that wait, and ranking what was found."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from assistant.extraction.batch_counts import BatchCounts
from assistant.extraction.ranking.ranked import SENSES, rank
from assistant.extraction.tally import PLACEMENT, tally, uses_in
from assistant.locale.message import msg
from assistant.model.progress import Progress, no_progress
from assistant.processes.pool import Pool, usable_cores
from assistant.scanning.workers import Analyst, Task
from assistant.storage.collection.analysis import AnalysisTables, PendingPassage
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.promotion import EntryUses

_BATCH = 100_000
_ENTRY_BATCH = 5000
# Below this many characters for each, starting processes costs more than it saves.
_WORTH_A_PROCESS = 150_000
_MOST_PROCESSES_UNASKED = 8
_ANALYSING = msg("Analysing")
_RANKING = msg("Ranking")


class ScanAnalysis:
    """Each batch is stored as it is finished, so that an interrupted scan goes on where it stopped."""

    def __init__(
        self, tables: AnalysisTables, dictionary: DictionaryStore, uses: EntryUses, jobs: int | None = None
    ) -> None:
        self._tables, self._dictionary, self.uses = tables, dictionary, uses
        self._most_jobs = jobs or min(usable_cores(), _MOST_PROCESSES_UNASKED)
        self._bounds = tables.word_bounds()
        self._pool: Pool | None = None
        self._early: list[Future[Any]] = []
        self._taken_early: set[int] = set()
        self._sizes = deque[int]()

    def start_early(self, versions: Sequence[int]) -> None:
        """Give the other cores something to do while files are still being read. Nothing is stored before `run`."""
        if self._most_jobs > 1 and self._tables.pending_size(versions) >= 2 * _WORTH_A_PROCESS:
            self._pool = Pool(Analyst, self.uses.keys, self._most_jobs)
            # The last batch is not full yet. Batches are then the same for any number of jobs.
            for batch in list(self._tables.pending(versions, _BATCH))[:-1]:
                self._taken_early.update(passage.id for passage in batch)
                self._early.append(self._pool.submit(self._task(batch)))

    def run(self, sources: Sequence[str], progress: Progress = no_progress) -> None:
        tables, known = self._tables, self._dictionary.lexicon().known_keys
        versions, spellings = tables.versions(sources), sorted(known - {row[0] for row in tables.entry_forms()})
        total, done = tables.pending_size(versions) + sum(map(len, spellings)), 0
        progress(_ANALYSING, 0, total)
        if not self._pool and (jobs := min(self._most_jobs, total // _WORTH_A_PROCESS)) > 1:
            self._pool = Pool(Analyst, self.uses.keys, jobs)
        tasks = self._tasks(versions, spellings)
        for result in self._pool.map(tasks, self._early) if self._pool else map(Analyst(self.uses.keys), tasks):
            if isinstance(result, list):
                tables.keep_entry_forms(result)
            else:
                findings, words, used = result
                # Uses first: after a crash between the two they are recorded again, which changes nothing.
                self.uses.record(used)
                tables.add_segment(findings, words)
            done += self._sizes.popleft()
            progress(_ANALYSING, min(done, total), total)

    def spelling_keys(self, spellings: list[str]) -> Iterator[str]:
        """The key of each, from the processes that `run` has started, if any."""
        tasks = (("keys", spellings[at : at + _ENTRY_BATCH]) for at in range(0, len(spellings), _ENTRY_BATCH))
        return chain.from_iterable(self._pool.map(tasks) if self._pool else map(Analyst(()), tasks))

    def rank(self, sources: Sequence[str], progress: Progress = no_progress) -> dict[str, bytes]:
        """Rank the terms of these files, and keep the result for the next time."""
        tables = self._tables
        with tables.snapshot():
            signature, is_whole = tables.signature(sources), not tables.pending_size(tables.versions(sources))
            placements = np.fromiter(tables.placements(sources), PLACEMENT)
            total = 2 * len(np.unique(placements["segment"]))
            steps = iter(range(total))

            def read(segment: int) -> BatchCounts:
                progress(_RANKING, next(steps), total)
                return BatchCounts.from_bytes(tables.findings(segment))

            uses = uses_in(placements, lambda segment: BatchCounts.from_bytes(tables.findings(segment)))
            senses = self._last_task(("senses", (uses, tables.latest_ranking(SENSES))))
            parts = rank(tally(placements, read), read) | {SENSES: senses()}
        if is_whole and total:
            tables.keep_ranking(signature, parts)
        return parts

    def close(self) -> None:
        if self._pool:
            self._pool.close()

    def _tasks(self, versions: Sequence[int], spellings: list[str]) -> Iterator[Task]:
        for batch in self._tables.pending(versions, _BATCH):
            if left := [passage for passage in batch if passage.id not in self._taken_early]:
                yield self._task(left)
        for at in range(0, len(spellings), _ENTRY_BATCH):
            self._sizes.append(sum(map(len, some := spellings[at : at + _ENTRY_BATCH])))
            yield "entries", some

    def _task(self, batch: list[PendingPassage]) -> Task:
        self._sizes.append(sum(len(passage.body) for passage in batch))
        return "passages", (list(map(tuple, batch)), self._bounds)

    def _last_task(self, task: Task) -> Callable[[], Any]:
        """Call what comes back for the result. The workers end with it, since ranking needs their memory."""
        return self._pool.last(task).result if self._pool else partial(Analyst(()), task)
