"""Trying the dictionary on the user's own text before it is deployed."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

from assistant.exchange.exporting import Problem, exportable, nothing_to_export
from assistant.exchange.formats import FORMATS
from assistant.exchange.impact.comparison import Comparison, Effect
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.progress import Progress, no_progress
from assistant.morphology.user_dictionary import compiled
from assistant.storage.resources import Resources

_COMPILING = msg("Compiling the dictionary")
_COMPARING = msg("Comparing")


@dataclass(frozen=True, slots=True)
class Impact:
    sentences: int
    changed_sentences: int
    effects: tuple[Effect, ...]
    """One for each term: those that break words first, then by how much they change."""
    left_out: tuple[Problem, ...]


def impact(
    resources: Resources, documents: Iterable[Document], *, regular_only: bool = False, progress: Progress = no_progress
) -> Impact:
    """Compiles the very file that `export sudachi` writes, so that costs and normalisation count as they will."""
    entries = exportable(resources, regular_only=regular_only)
    if not entries:
        raise nothing_to_export(resources)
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
    left_out = (p for p in written.problems if p.omitted and not comparison.effects.get(p.term, Effect("")).matches)
    return Impact(comparison.sentences, comparison.changed_sentences, tuple(effects), tuple(left_out))
