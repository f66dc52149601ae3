"""The stored ranking of some files, in the light of the dictionary as it is now."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from operator import attrgetter

import numpy as np

from assistant.model.lexicon import Lexicon
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.review.resources import Resources
from assistant.review.scan_analysis import analyse, make_ranking, require_current_analysis
from assistant.terms.extraction import Extractor
from assistant.terms.findings import Array
from assistant.terms.known_parts import KnownParts
from assistant.terms.ranking import LISTED, ROW, SENSES, TAIL, TAIL_LINES, Ranked, read_listed
from assistant.terms.sense_terms import new_sense_terms

# Up to this many new entries are worked out afresh, so that showing a queue need not wait for a running scan.
_FEW_ENTRIES = 2000
# What a misspelt entry scores at least: however rare, it is worth a question.
_MISSPELT_SCORE = 2.0


def found_terms(resources: Resources, sources: Sequence[str], include_tail: bool = False) -> list[Term]:
    """The unknown terms of scanned files, best first. The files themselves are not needed."""
    part, lexicon = _stored_parts(resources, list(sources)), resources.lexicon()
    answers = _Answers(resources, lexicon)
    terms = answers.still_unknown(read_listed(part(LISTED))) + new_sense_terms(part(SENSES), lexicon)
    if include_tail or lexicon:
        rows = np.frombuffer(part(TAIL), ROW)
        wanted = np.arange(len(rows)) if include_tail else np.flatnonzero(answers.may_be_misspelt(rows))
        if len(wanted):
            tail = answers.still_unknown(Ranked(rows[wanted], _chosen_lines(part(TAIL_LINES), wanted)))
            terms += tail if include_tail else (term for term in tail if term.score >= _MISSPELT_SCORE)
    terms.sort(key=attrgetter("score"), reverse=True)
    return terms


def _chosen_lines(lines: bytes, wanted: Array) -> list[str]:
    ends = np.append(np.flatnonzero(np.frombuffer(lines, np.uint8) == ord("\n")), len(lines))
    starts = np.append(0, ends[:-1] + 1)
    return [
        lines[start:end].decode() for start, end in zip(starts[wanted].tolist(), ends[wanted].tolist(), strict=True)
    ]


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


class _Answers:
    """What the dictionary says of ranked terms. Keys and sounds are compared as numbers, to keep that quick."""

    def __init__(self, resources: Resources, lexicon: Lexicon) -> None:
        tables, known = resources.collection.analysis, lexicon.known_keys
        forms = [row for row in tables.entry_forms() if row[0] in known] if lexicon else []
        if missing := sorted(known - {row[0] for row in forms}):
            forms += (added := Extractor().identities(missing))
            if len(added) > _FEW_ENTRIES:
                tables.keep_entry_forms(added)
        self._lexicon, self._parts = lexicon, KnownParts(lexicon)
        self._spellings = [row[0] for row in forms]
        self._keys, self._sounds = (np.array([row[at] for row in forms], np.int64) for at in (1, 2))

    def may_be_misspelt(self, rows: Array) -> Array:
        alike: Array = np.isin(rows["key"], self._keys) | np.isin(rows["sound"], self._sounds)
        return alike

    def still_unknown(self, ranked: Ranked) -> list[Term]:
        known, rejected, rows = self._lexicon.known_keys, self._lexicon.rejected_keys, ranked.rows
        columns = [rows[name].tolist() for name in ("kind", "count", "documents", "score", "sound")]
        columns += [np.isin(rows["key"], self._keys).tolist(), np.isin(rows["sound"], self._sounds).tolist()]
        terms: list[Term] = []
        alike: dict[int, int] = {}
        for line, kind, count, documents, score, sound, spelled_alike, sounds_alike in zip(
            ranked.lines, *columns, strict=True
        ):
            *spellings, unknown = line.split("\t")
            if known or rejected:
                folded = list(map(fold, spellings))
                if not (known.isdisjoint(folded) and rejected.isdisjoint(folded)):
                    continue
                if spelled_alike:
                    kind, score = 1, max(score, _MISSPELT_SCORE)
                elif sounds_alike:
                    alike[len(terms)] = sound
                if kind == 3 and known and self._parts.cover(folded[0], unknown.split()):
                    kind = 2
            terms.append(Term(spellings[0], tuple(spellings), kind, count, documents, score))
        if alike:
            self._mark_slips(terms, alike)
        return terms

    def _mark_slips(self, terms: list[Term], sounds: dict[int, int]) -> None:
        from assistant.review.corrections import slips_of_entries

        places = np.flatnonzero(np.isin(self._sounds, list(sounds.values()))).tolist()
        entries = Lexicon(dict.fromkeys(e for at in places for e in self._lexicon.senses(self._spellings[at])))
        slips = slips_of_entries(entries, (terms[at].term for at in sounds))
        for at in sounds:
            if meant := slips.get((term := terms[at]).term):
                terms[at] = replace(term, kind=1, score=max(term.score, _MISSPELT_SCORE), slip_of=meant)
