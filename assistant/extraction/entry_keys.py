"""The spelling keys of a large dictionary take seconds to work out, so the workspace remembers them."""

from collections.abc import Callable, Iterable, Set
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

    def cache(spellings: Set[str]) -> list[str]:
        return remembered_keys(collection.analysis, spellings) if len(spellings) > _WORTH_WRITING else []

    if len(lexicon) > _WORTH_WRITING:
        index_entry_spellings(lexicon, cache)


def remembered_keys(
    tables: AnalysisTables, spellings: Set[str], keys_of: Callable[[list[str]], Iterable[str]] | None = None
) -> list[str]:
    """Sorted lines of a key, a tab and a spelling: for each of these spellings, and perhaps for others."""
    # The lines are searched as they are. Their spellings follow them once more, to tell quickly which are missing.
    version = f"{analysis_version()} sorted"
    lines, _, covered = tables.spelling_keys(version).partition("\n\n")
    found = lines.split("\n") if lines else []
    if sum(map(spellings.__contains__, listed := covered.split("\n"))) == len(spellings):
        return found
    missing = list(set(spellings).difference(listed))
    keys = keys_of(missing) if keys_of else map(spelling_key, missing)
    found = sorted([*found, *map("\t".join, zip(keys, missing, strict=True))])
    if len(missing) > _WORTH_WRITING:
        # A read-only folder or a full disk only makes the next run slower.
        with suppress(MichigoError):
            tables.keep_spelling_keys(version, "\n".join([*found, "", covered, *missing]))
    return found
