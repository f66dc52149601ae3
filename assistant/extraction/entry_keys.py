"""The spelling keys of a large dictionary take seconds to work out, so the workspace remembers them."""

from collections.abc import Callable, Iterable, Set
from contextlib import suppress
from itertools import compress

from assistant.extraction.kinds.variants import index_entry_spellings
from assistant.extraction.spelling import spelling_key
from assistant.knowledge.tables import SortedTable
from assistant.model.errors import MichigoError
from assistant.model.records.lexicon import Lexicon
from assistant.storage.analysis_version import analysis_version
from assistant.storage.collection.analysis import AnalysisTables
from assistant.storage.collection.store import CollectionStore

# Fewer new keys than this are worked out afresh each time.
_WORTH_WRITING = 500


def recall_spelling_keys(collection: CollectionStore, lexicon: Lexicon) -> None:
    """Call it before entries are matched by spelling. Results are the same without it, but come seconds later."""

    def cache(spellings: Set[str]) -> list[SortedTable]:
        return remembered_keys(collection.analysis, spellings) if len(spellings) > _WORTH_WRITING else []

    if len(lexicon) > _WORTH_WRITING:
        index_entry_spellings(lexicon, cache)


def remembered_keys(
    tables: AnalysisTables, spellings: Set[str], keys_of: Callable[[list[str]], Iterable[str]] | None = None
) -> list[SortedTable]:
    """Rows of a key and a spelling: for each of these spellings, and perhaps for others."""
    import numpy as np

    from assistant.extraction.batch_counts import pack, unpack
    from assistant.extraction.code_arrays import among, code_points, fingerprints

    # The rows are kept with the sorted fingerprints of their spellings, which tell quickly what is missing.
    version = f"{analysis_version()} table"
    covered, rows = unpack(tables.spelling_keys(version)) or (b"", b"")
    points = code_points("\n".join([*spellings, ""]))
    ends = np.flatnonzero(points == ord("\n")) + 1
    prints, known = fingerprints(points, np.append(0, ends)[:-1], ends), np.frombuffer(covered, "<u8")
    missing = list(compress(spellings, (~among(prints, known)).tolist()))
    keys = keys_of(missing) if keys_of else map(spelling_key, missing)
    added = sorted(f"{key}\t{spelling}\n".encode() for key, spelling in zip(keys, missing, strict=True))
    if len(missing) > _WORTH_WRITING:
        # A read-only folder or a full disk only makes the next run slower.
        with suppress(MichigoError):
            every = b"".join(sorted([*rows.splitlines(keepends=True), *added]))
            tables.keep_spelling_keys(version, pack([np.union1d(known, prints).astype("<u8").tobytes(), every]))
    return [SortedTable(rows), SortedTable(b"".join(added))]
