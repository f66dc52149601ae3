"""The stored ranking of some files, in the light of the dictionary as it is now."""

from collections.abc import Callable

import numpy as np

from assistant.extraction.kinds.sense_terms import new_sense_terms
from assistant.extraction.ranking.found import FoundTerms
from assistant.extraction.ranking.ranked import (
    LISTED,
    ROW,
    SENSES,
    TAIL,
    TAIL_LINES,
    RankedTerm,
    read_listed,
    read_tail,
)
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.scanning.entry_forms import EntryForms
from assistant.storage.collection.store import CollectionStore


def unknown_terms(
    part: Callable[[str], bytes], collection: CollectionStore, lexicon: Lexicon, include_tail: bool
) -> FoundTerms:
    """The terms of a ranking, which `part` gives part by part, that the dictionary does not answer."""
    ranked, entries = _unanswered(read_listed(part(LISTED)), lexicon), EntryForms(collection, lexicon)
    others = entries.misspelt_among(ranked) + new_sense_terms(part(SENSES), lexicon)
    if include_tail or lexicon:
        rows = np.frombuffer(part(TAIL), ROW)
        if (wanted := entries.may_be_misspelt(rows) | include_tail).any():
            tail = _unanswered(read_tail(rows, part(TAIL_LINES), wanted), lexicon)
            others += (misspelt := entries.misspelt_among(tail))
            if include_tail:
                ranked += tail.without({term.term for term in misspelt})
    return FoundTerms(ranked, lexicon, others)


def _unanswered(ranked: RankedTerm, lexicon: Lexicon) -> RankedTerm:
    if not (answered := {*lexicon.known_keys, *lexicon.synonym_keys, *lexicon.rejected_keys}):
        return ranked
    is_answered = np.fromiter(map(answered.__contains__, map(fold, ranked.names)), bool)
    for at in [at for at, line in enumerate(ranked.lines) if line.count("\t") > 1]:
        is_answered[at] = not answered.isdisjoint(map(fold, ranked.lines[at].split("\t")[:-1]))
    return ranked.only(~is_answered)
