"""The spelling keys of a large dictionary take seconds to work out, so the workspace remembers them."""

from collections.abc import Set
from contextlib import suppress

from assistant.extraction.kinds.variants import index_entry_spellings
from assistant.extraction.spelling import spelling_key
from assistant.model.errors import MichigoError
from assistant.model.records.lexicon import Lexicon
from assistant.storage.analysis_version import analysis_version
from assistant.storage.collection.analysis import AnalysisTables
from assistant.storage.collection.store import CollectionStore

# Fewer new keys than this are worked out afresh each time.
_WORTH_WRITING = 500


def recall_spelling_keys(collection: CollectionStore, lexicon: Lexicon) -> None:
    """Call it before entries are matched by spelling. Results are the same without it, but come seconds later."""

    def cache(spellings: Set[str]) -> dict[str, str]:
        return remembered_keys(collection.analysis, spellings) if len(spellings) > _WORTH_WRITING else {}

    if len(lexicon) > _WORTH_WRITING:
        index_entry_spellings(lexicon, cache)


def remembered_keys(tables: AnalysisTables, spellings: Set[str]) -> dict[str, str]:
    """The key of each of these spellings, and perhaps of others."""
    keys = tables.spelling_keys(analysis_version())
    missing = [spelling for spelling in spellings if spelling not in keys]
    keys.update(zip(missing, map(spelling_key, missing), strict=True))
    if len(missing) > _WORTH_WRITING:
        # A read-only folder or a full disk only makes the next run slower.
        with suppress(MichigoError):
            tables.keep_spelling_keys(analysis_version(), keys)
    return keys
