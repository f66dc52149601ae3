"""Trying the dictionary on the user's own text before it is deployed."""

from collections.abc import Iterable
from itertools import chain

from assistant.exchange.exporting import exportable, nothing_to_export
from assistant.exchange.formats import FORMATS
from assistant.exchange.impact.comparison import Comparison
from assistant.exchange.impact.effects import EntryEffect, Impact
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.progress import Progress, no_progress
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
    """Compiles the very file that `export sudachi` writes, so that costs and normalisation count as they will."""
    entries = exportable(dictionary, regular_only=regular_only)
    if not entries:
        raise nothing_to_export(dictionary)
    # A file that cannot be read should fail before the wait for the compiler.
    remaining = iter(documents)
    first = next(remaining, None)
    progress(_COMPILING, 0, None)
    written = FORMATS["sudachi"].write(entries)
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
