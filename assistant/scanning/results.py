"""The stored ranking of some files, in the light of the dictionary as it is now."""

from collections.abc import Callable, Sequence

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
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.scanning.entry_forms import EntryForms
from assistant.storage.analysis_version import analysis_version
from assistant.storage.resources import Resources


def found_terms(resources: Resources, sources: Sequence[str], include_tail: bool = False) -> list[Term]:
    """The unknown terms of scanned files, best first. The files themselves are not needed."""
    found = terms_by_name(resources, sources, include_tail)
    return list(map(found.__getitem__, found.names))


def terms_by_name(resources: Resources, sources: Sequence[str], include_tail: bool = False) -> FoundTerms:
    """The same, for those who will look at only a few."""
    part, lexicon = _stored_parts(resources, list(sources)), resources.lexicon()
    ranked, entries = _unanswered(read_listed(part(LISTED)), lexicon), EntryForms(resources, lexicon)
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
    if not (answered := {*lexicon.known_keys, *lexicon.rejected_keys}):
        return ranked
    is_answered = np.fromiter(map(answered.__contains__, map(fold, ranked.names)), bool)
    for at in [at for at, line in enumerate(ranked.lines) if line.count("\t") > 1]:
        is_answered[at] = not answered.isdisjoint(map(fold, ranked.lines[at].split("\t")[:-1]))
    return ranked.only(~is_answered)


def _stored_parts(resources: Resources, sources: list[str]) -> Callable[[str], bytes]:
    resources.collection.analysis.require_version(analysis_version())
    tables = resources.collection.analysis
    signature, made = tables.signature(sources), dict[str, bytes]()

    def part(name: str) -> bytes:
        if not made and (stored := tables.ranking(signature, name)) is not None:
            return stored
        if not made:
            from assistant.scanning.analysis import analyse

            made.update(analyse(resources, sources))
        return made[name]

    return part
