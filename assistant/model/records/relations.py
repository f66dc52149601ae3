"""Broader, narrower and related terms. One entry states a relation, and it holds for both."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from unicodedata import normalize

from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, provenance_field, texts_of, with_values
from assistant.model.records.provenance import synonym_keys
from assistant.model.text import fold

_NUMBERED = re.compile(r"(.+?) ?\(([0-9]{1,6})\)")
INVERSE = {"broader": "narrower", "narrower": "broader", "related": "related"}


def term_and_sense(headword: str) -> tuple[str, int] | None:
    """For a text such as IR (2)."""
    found = _NUMBERED.fullmatch(normalize("NFKC", headword)) if headword.endswith((")", "）")) else None
    return (found[1], int(found[2])) if found else None


def two_way_keys(entry: Entry) -> list[str]:
    """The folded synonyms that a person stands behind, and that mean the same as the term."""
    one_way = set(map(fold, entry.one_way))
    return [key for key in synonym_keys(entry) if key not in one_way]


def stated_relations(entry: Entry) -> list[tuple[str, str]]:
    """Each field and term that the entry itself names. Those of a rejected entry do not count."""
    if entry.status == "rejected":
        return []
    named = zip(RELATIONS, (entry.broader_terms, entry.narrower, entry.related), strict=True)
    return [(field, name) for field, names in named for name in names]


def by_label(entries: Iterable[Entry]) -> dict[str, Entry]:
    """The entry that each folded label stands for in a relation: a preferred form first, then a spelling, then a synonym.

    A term alone leads to its first sense, and IR (2) to the second.
    """
    live = sorted((e for e in entries if e.status != "rejected"), key=lambda e: (e.sense, e.term), reverse=True)
    named = {key: entry for entry in live for key in two_way_keys(entry)}
    named |= {key: entry for entry in live if entry.spellings for key in entry.keys}
    named |= {fold(entry.headword): entry for entry in live if entry.sense > 1}
    return named | {fold(entry.term): entry for entry in live}


def with_reciprocals(entries: Sequence[Entry]) -> list[Entry]:
    """The entries, each with the relations that the others state about it."""
    named, stated = by_label(entries), dict[tuple[str, int], dict[str, list[str]]]()
    for entry in entries:
        for field, name in stated_relations(entry):
            if other := named.get(fold(name)):
                stated.setdefault((other.term, other.sense), {}).setdefault(INVERSE[field], []).append(entry.headword)
    terms = {key: entry.headword for key, entry in named.items()} if stated else {}
    return [with_relations(e, stated[e.term, e.sense], terms) if (e.term, e.sense) in stated else e for e in entries]


def with_relations(entry: Entry, more: Mapping[str, Iterable[str]], preferred: Mapping[str, str]) -> Entry:
    """The entry with more terms in its relations. `preferred` gives the term for a folded label, so none comes twice."""
    for field, names in more.items():
        own = texts_of(entry, field)
        present = {entry.headword, *(preferred.get(fold(name), name) for name in own)}
        entry = with_values(entry, field, (*own, *(name for name in names if name not in present)))
    return entry


def redirected(entry: Entry, keys: Iterable[str], term: str | None, fields: Iterable[str] = RELATIONS) -> Entry:
    """The entry with each relation to one of these folded labels led to `term` instead, or dropped."""
    old = set(keys)
    for field in fields:
        names = ((term or "") if fold(name) in old else name for name in texts_of(entry, field))
        entry = with_values(entry, field, names)
    marks = (
        mark._replace(value=term)
        if term and provenance_field(mark.field) in RELATIONS and fold(mark.value) in old
        else mark
        for mark in entry.provenance
    )
    return replace(entry, provenance=tuple(marks))
