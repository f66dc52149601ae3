"""The stored ranking of some files, in the light of the dictionary as it is now."""

from collections.abc import Callable, Sequence
from operator import attrgetter

import numpy as np

from assistant.model.lexicon import Lexicon
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.review.resources import Resources
from assistant.review.scan_analysis import analyse, make_ranking, require_current_analysis
from assistant.review.scan_workers import Analyst
from assistant.terms.findings import Array
from assistant.terms.known_parts import KnownParts
from assistant.terms.ranking import LISTED, ROW, SENSES, TAIL, TAIL_LINES, Ranked, read_listed
from assistant.terms.sense_terms import new_sense_terms

_FEW_ENTRIES = 200


def found_terms(resources: Resources, sources: Sequence[str], include_tail: bool = False) -> list[Term]:
    """The unknown terms of scanned files, best first. The files themselves are not needed."""
    part, lexicon = _stored_parts(resources, list(sources)), resources.lexicon()
    entries = _EntryForms(resources, lexicon)
    terms = _terms(read_listed(part(LISTED)), lexicon, entries) + new_sense_terms(part(SENSES), lexicon)
    tail: list[Term] = []
    if include_tail or lexicon:
        rows = np.frombuffer(part(TAIL), ROW)
        wanted = np.arange(len(rows)) if include_tail else np.flatnonzero(entries.resemble(rows))
        if len(wanted):
            lines = part(TAIL_LINES).split(b"\n")
            ranked = Ranked(rows[wanted], [lines[at].decode() for at in wanted.tolist()])
            del lines
            tail = _terms(ranked, lexicon, entries)
    # However rare, a misspelt entry is worth a question.
    terms += [term for term in tail if term.kind == 1 and entries.is_akin(term)]
    terms.sort(key=attrgetter("score"), reverse=True)
    if include_tail:
        terms += [term for term in tail if not (term.kind == 1 and entries.is_akin(term))]
    return terms


def _stored_parts(resources: Resources, sources: list[str]) -> Callable[[str], bytes]:
    require_current_analysis(resources)
    tables = resources.collection.analysis
    signature, made = tables.signature(sources), dict[str, bytes]()

    def part(name: str) -> bytes:
        if not made and (stored := tables.ranking(signature, name)) is not None:
            return stored
        if not made:
            analyse(resources, sources)
            made.update(make_ranking(resources, sources))
        return made[name]

    return part


class _EntryForms:
    """The entries by the numbers that stand for their spelling keys and their sounds."""

    def __init__(self, resources: Resources, lexicon: Lexicon) -> None:
        tables, known = resources.collection.analysis, lexicon.known_keys
        rows = [row for row in tables.entry_forms() if row[0] in known] if lexicon else []
        if missing := sorted(known - {row[0] for row in rows}):
            added = Analyst(()).entries(missing)
            rows += added
            if len(added) > _FEW_ENTRIES:
                tables.keep_entry_forms(added)
        self.by_key = {key: spelling for spelling, key, _ in rows}
        self.by_sound = {sound: spelling for spelling, _, sound in rows}
        self.akin: set[str] = set()

    def resemble(self, rows: Array) -> Array:
        keys, sounds = np.fromiter(self.by_key, np.int64), np.fromiter(self.by_sound, np.uint32)
        alike: Array = np.isin(rows["key"], keys) | np.isin(rows["sound"], sounds)
        return alike

    def is_akin(self, term: Term) -> bool:
        return term.term in self.akin


def _terms(ranked: Ranked, lexicon: Lexicon, entries: _EntryForms) -> list[Term]:
    known, rejected, parts = lexicon.known_keys, lexicon.rejected_keys, KnownParts(lexicon)
    has_answers = bool(known or rejected)
    columns = (ranked.rows[name].tolist() for name in ("key", "kind", "count", "documents", "score"))
    terms = []
    for line, key, kind, count, documents, score in zip(ranked.lines, *columns, strict=True):
        *spellings, unknown = line.split("\t")
        if has_answers:
            folded = list(map(fold, spellings))
            if not (known.isdisjoint(folded) and rejected.isdisjoint(folded)):
                continue
            if key in entries.by_key:
                kind = 1
                entries.akin.add(spellings[0])
            elif kind == 3 and known and parts.cover(folded[0], unknown.split()):
                kind = 2
        terms.append(Term(spellings[0], tuple(spellings), kind, count, documents, score))
    return terms
