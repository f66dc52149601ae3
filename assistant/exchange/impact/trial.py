"""Trying the dictionary on the user's own text before it is deployed."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

from assistant.exchange.exporting import exportable, nothing_to_export
from assistant.exchange.impact.comparison import Comparison
from assistant.exchange.impact.effects import EntryEffect, Impact
from assistant.exchange.impact.findings import SearchImpact, SearchTrial
from assistant.exchange.impact.query_logs import read_queries
from assistant.exchange.impact.searching import search_impact
from assistant.exchange.impact.setups import EngineFiles, load_files
from assistant.exchange.search.tailoring import Texts, tailored
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.progress import Progress, Warn, no_progress
from assistant.morphology.user_dictionary import compiled
from assistant.storage.dictionary import DictionaryStore

_COMPILING = msg("Compiling the dictionary")
_COMPARING = msg("Comparing")


def impact(
    dictionary: DictionaryStore,
    documents: Iterable[Document],
    *,
    regular_only: bool = False,
    progress: Progress = no_progress,
) -> Impact:
    """Compiles the file that `export sudachi --all-rows` writes, so that costs and normalisation count as they will."""
    entries = exportable(dictionary, regular_only=regular_only)
    if not entries:
        raise nothing_to_export(dictionary)
    # A file that cannot be read should fail before the wait for the compiler.
    remaining = iter(documents)
    first = next(remaining, None)
    progress(_COMPILING, 0, None)
    written = tailored("sudachi", entries, tuple, all_rows=True)
    with compiled(written.content) as segmenter:
        comparison = Comparison(entries, segmenter)
        for done, document in enumerate(chain([first] if first else [], remaining)):
            progress(_COMPARING, done, None)
            comparison.add(document)
    effects = sorted(comparison.effects.values(), key=lambda e: (-e.counts["breaks"], -e.counts["changes"], -e.matches))
    left_out = (
        p for p in written.problems if p.omitted and not comparison.effects.get(p.term, EntryEffect("")).matches
    )
    return Impact(comparison.sentences, comparison.changed_sentences, tuple(effects), tuple(left_out))


def try_search(
    dictionary: DictionaryStore,
    scanned: Texts,
    documents: Sequence[Document],
    trial: SearchTrial,
    progress: Progress,
    warn: Warn,
) -> SearchImpact:
    """An export sees only `scanned`, so it is judged here on `documents` just as it would be deployed."""
    log = read_queries(trial.logs, warn)
    new = load_files(trial.tried, trial.engine)
    old = load_files(trial.deployed, new.engine if new.rows else trial.engine)
    entries = exportable(dictionary, regular_only=trial.regular_only)
    if trial.tried:
        new = replace(new, engine=old.engine)
    elif entries:
        progress(_COMPILING, 0, None)
        names = (old.engine, "solr-synonyms")
        new = EngineFiles(
            old.engine, *(tailored(name, entries, scanned, trial.all_rows).content.decode() for name in names)
        )
    elif log:
        # Without a dictionary yet, a log still shows which queries find nothing.
        new = old
    else:
        raise nothing_to_export(dictionary)
    return search_impact(old, new, documents, log, entries, trial.matching, progress)
