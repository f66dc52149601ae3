"""The stored ranking of some files, in the light of the dictionary as it is now."""

from collections.abc import Callable, Sequence

import numpy as np

from assistant.model.lexicon import Lexicon
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.review.analysis_version import analysis_version
from assistant.review.resources import Resources
from assistant.terms.findings import Array
from assistant.terms.found import FoundTerms
from assistant.terms.ranking import LISTED, ROW, SENSES, TAIL, TAIL_LINES, Ranked, read_listed, read_tail
from assistant.terms.sense_terms import new_sense_terms

# Up to this many new entries are worked out afresh, so that showing a queue need not wait for a running scan.
_FEW_ENTRIES = 2000
# What a misspelt entry scores at least: however rare, it is worth a question.
_MISSPELT_SCORE = 2.0


def found_terms(resources: Resources, sources: Sequence[str], include_tail: bool = False) -> list[Term]:
    """The unknown terms of scanned files, best first. The files themselves are not needed."""
    found = terms_by_name(resources, sources, include_tail)
    return list(map(found.__getitem__, found.names))


def terms_by_name(resources: Resources, sources: Sequence[str], include_tail: bool = False) -> FoundTerms:
    """The same, for those who will look at only a few."""
    part, lexicon = _stored_parts(resources, list(sources)), resources.lexicon()
    ranked, entries = _unanswered(read_listed(part(LISTED)), lexicon), _EntryForms(resources, lexicon)
    others = entries.misspelt_among(ranked)
    if include_tail or lexicon:
        rows = np.frombuffer(part(TAIL), ROW)
        if (wanted := entries.may_be_misspelt(rows) | include_tail).any():
            tail = _unanswered(read_tail(rows, part(TAIL_LINES), wanted), lexicon)
            others += entries.misspelt_among(tail)
            ranked = ranked + tail if include_tail else ranked
    return FoundTerms(ranked, lexicon, [*new_sense_terms(part(SENSES), lexicon), *others])


def _unanswered(ranked: Ranked, lexicon: Lexicon) -> Ranked:
    if not (answered := {*lexicon.known_keys, *lexicon.rejected_keys}):
        return ranked
    return ranked.only(np.array([answered.isdisjoint(fold(line).split("\t")[:-1]) for line in ranked.lines], bool))


def _stored_parts(resources: Resources, sources: list[str]) -> Callable[[str], bytes]:
    resources.collection.analysis.require_version(analysis_version())
    tables = resources.collection.analysis
    signature, made = tables.signature(sources), dict[str, bytes]()

    def part(name: str) -> bytes:
        if not made and (stored := tables.ranking(signature, name)) is not None:
            return stored
        if not made:
            from assistant.review.scan_analysis import analyse

            made.update(analyse(resources, sources))
        return made[name]

    return part


class _EntryForms:
    """The keys and sounds of the entries. They are compared with those of terms as numbers, to keep that quick."""

    def __init__(self, resources: Resources, lexicon: Lexicon) -> None:
        tables, known = resources.collection.analysis, lexicon.known_keys
        forms = [row for row in tables.entry_forms() if row[0] in known] if lexicon else []
        if missing := sorted(known - {row[0] for row in forms}):
            from assistant.terms.extraction import Extractor

            forms += (added := Extractor().identities(missing))
            if len(added) > _FEW_ENTRIES:
                tables.keep_entry_forms(added)
        self._lexicon = lexicon
        self._spellings = [row[0] for row in forms]
        self._keys, self._sounds = (np.array([row[at] for row in forms], np.int64) for at in (1, 2))

    def may_be_misspelt(self, rows: Array) -> Array:
        alike: Array = np.isin(rows["key"], self._keys) | np.isin(rows["sound"], self._sounds)
        return alike

    def misspelt_among(self, ranked: Ranked) -> list[Term]:
        """The terms that are another spelling of an entry, or a slip for one."""
        alike = ranked.only(self.may_be_misspelt(ranked.rows))
        is_variant = np.isin(alike.rows["key"], self._keys)
        slips = self._slips(alike.only(~is_variant))
        terms = []
        for line, row, variant in zip(alike.lines, alike.rows.tolist(), is_variant.tolist(), strict=True):
            spellings, (*_, count, documents, score) = tuple(line.split("\t")[:-1]), row
            if (meant := slips.get(spellings[0])) or variant:
                terms.append(Term(spellings[0], spellings, 1, count, documents, max(score, _MISSPELT_SCORE), meant))
        return terms

    def _slips(self, sounding_alike: Ranked) -> dict[str, str]:
        if not sounding_alike.lines:
            return {}
        from assistant.repair.term_slips import slips_of_entries

        places = np.flatnonzero(np.isin(self._sounds, sounding_alike.rows["sound"])).tolist()
        entries = Lexicon(dict.fromkeys(e for at in places for e in self._lexicon.senses(self._spellings[at])))
        return slips_of_entries(entries, (line.partition("\t")[0] for line in sounding_alike.lines))
