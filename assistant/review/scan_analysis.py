"""Analysing the stored passages that wait, and ranking what was found."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from typing import Any

import numpy as np

from assistant.model.entry import Entry
from assistant.model.message import Message
from assistant.model.progress import Progress, no_progress
from assistant.review.promotion import documents_needed, record_uses
from assistant.review.resources import Resources
from assistant.review.scan_workers import Analyst, Task
from assistant.review.workers import map_in_processes, usable_cores
from assistant.terms.findings import Findings
from assistant.terms.ranking import SENSES, rank
from assistant.terms.sense_terms import pack_senses
from assistant.terms.tally import PLACEMENT, tally

_BATCH = 100_000
_ENTRY_BATCH = 5000
# Below this many characters for each, starting processes costs more than it saves.
_WORTH_A_PROCESS = 150_000
_MOST_PROCESSES_UNASKED = 8
_ANALYSING = Message("Analysing", "解析中")
_RANKING = Message("Ranking", "順位付け中")


class EntryUses:
    """Hands the uses of provisional entries to promotion, and stops when an entry has had enough."""

    def __init__(self, resources: Resources) -> None:
        self._resources = resources
        self._needed = documents_needed(resources)
        self._headwords = resources.dictionary.uses.ripening_keys()
        self.keys = list(resources.lexicon().known_keys) if self._headwords else []
        self.documents: dict[str, set[int]] = {}
        self.promoted: list[Entry] = []

    def record(self, uses: dict[str, set[int]]) -> None:
        fresh: dict[str, list[str]] = {}
        for key in sorted(uses.keys() & self._headwords.keys()):
            documents = self.documents.setdefault(term := self._headwords[key], set())
            if len(documents) < self._needed:
                fresh.setdefault(term, []).extend(map(str, uses[key]))
                documents |= uses[key]
        self.promoted += record_uses(self._resources, fresh)


def analyse(
    resources: Resources, sources: Sequence[str], jobs: int | None = None, progress: Progress = no_progress
) -> EntryUses:
    """Each batch is stored as it is finished, so that an interrupted scan goes on where it stopped."""
    tables, uses = resources.collection.analysis, EntryUses(resources)
    total, done = tables.pending_size(sources), 0
    spellings = sorted(resources.lexicon().known_keys - {row[0] for row in tables.entry_forms()})
    total += sum(map(len, spellings))

    sizes = deque[int]()

    def tasks() -> Iterator[Task]:
        for batch in tables.pending(sources, _BATCH):
            sizes.append(sum(len(passage.body) for passage in batch))
            yield "passages", list(map(tuple, batch))
        for at in range(0, len(spellings), _ENTRY_BATCH):
            sizes.append(sum(map(len, some := spellings[at : at + _ENTRY_BATCH])))
            yield "entries", some

    jobs = max(1, min(jobs or min(usable_cores(), _MOST_PROCESSES_UNASKED), total // _WORTH_A_PROCESS))
    progress(_ANALYSING, 0, total)
    with closing(_results(tasks(), jobs, uses.keys)) as results:
        for result in results:
            if isinstance(result, list):
                tables.keep_entry_forms(result)
            else:
                findings, words, used = result
                # Uses first: after a crash between the two they are recorded again, which changes nothing.
                uses.record(used)
                tables.add_segment(findings, words)
            done += sizes.popleft()
            progress(_ANALYSING, done, total)
    return uses


def _results(tasks: Iterable[Task], jobs: int, entry_keys: list[str]) -> Generator[Any, None, None]:
    yield from map_in_processes(Analyst, entry_keys, tasks, jobs) if jobs > 1 else map(Analyst(entry_keys), tasks)


def make_ranking(resources: Resources, sources: Sequence[str], progress: Progress = no_progress) -> dict[str, bytes]:
    """Rank the terms of these files, and keep the result for the next time."""
    tables = resources.collection.analysis
    with tables.snapshot():
        signature, is_whole = tables.signature(sources), not tables.pending_size(sources)
        placements = np.fromiter(tables.placements(sources), PLACEMENT)
        total = 2 * len(np.unique(placements["segment"]))
        steps = iter(range(total))

        def read(segment: int) -> Findings:
            progress(_RANKING, next(steps), total)
            return Findings.from_bytes(tables.findings(segment))

        counted = tally(placements, read)
        parts = rank(counted, read) | {SENSES: pack_senses(counted.uses, tables.latest_ranking(SENSES))}
    if is_whole and total:
        tables.keep_ranking(signature, parts)
    return parts
