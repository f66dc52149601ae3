"""Faults in the dictionary as a whole: wrong relations, duplicates, conflicting readings and doubtful values."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from assistant.extraction.spelling import spelling_key
from assistant.locale.message import listed, msg
from assistant.model.records.entry import Entry
from assistant.model.records.labels import disagreement, headword
from assistant.model.records.provenance import unapproved_synonyms
from assistant.model.records.relations import two_way_keys
from assistant.model.records.rules import is_ndc_number
from assistant.model.text import fold, has_japanese, to_katakana
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.faults import Fault
from assistant.vocabulary.relation_faults import relation_faults

# Compounds voice sounds, and cataloguers write vowels long or short and particles as they are said.
_ROUGH = str.maketrans(
    "ガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポヴァィゥェォャュョッヲヰヱ",
    "カキクケコサシスセソタシステトハヒフヘホハヒフヘホウアイウエオヤユヨツオイエ",
    "ー・ ",
)
_KATAKANA_RUN = re.compile("[ァ-ヴー]{3,}")


def audit(dictionary: DictionaryStore) -> list[Fault]:
    """Every fault, kind by kind."""
    stored = dictionary.entries()
    entries = [entry for entry in stored if entry.status != "rejected"]
    alike = _spelled_alike(entries)
    return [
        *relation_faults(stored),
        *_duplicates(entries, alike),
        *_readings(entries, alike),
        *_conflicts(stored),
        *(fault for entry in entries for fault in _doubtful_values(entry)),
    ]


def _grouped(entries: Iterable[Entry], keys: Callable[[Entry], Iterable[object]]) -> list[list[Entry]]:
    groups: dict[object, list[Entry]] = {}
    for entry in entries:
        for key in keys(entry):
            groups.setdefault(key, []).append(entry)
    distinct = {tuple(map(headword, group)): group for group in groups.values() if len(group) > 1}
    return list(distinct.values())


def _spelled_alike(entries: Sequence[Entry]) -> list[list[Entry]]:
    return _grouped(entries, lambda entry: dict.fromkeys(map(spelling_key, entry.keys)))


def _duplicates(entries: Sequence[Entry], alike: Iterable[list[Entry]]) -> Iterator[Fault]:
    seen = set()
    for group in alike:
        if len(terms := _terms(group)) > 1 and frozenset(terms) not in seen:
            seen.add(frozenset(terms))
            yield Fault("duplicate", terms, msg("{terms} are spellings of one word", terms=listed(terms)))
    for group in _grouped(entries, lambda entry: [_meaning(entry)]):
        reason = msg("the senses {senses} say the same", senses=listed(map(headword, group)))
        yield Fault("duplicate", _terms(group), reason)
    for fault in (*_synonyms_apart(entries), *_linked_alike(entries)):
        if frozenset(fault.terms) not in seen:
            seen.add(frozenset(fault.terms))
            yield fault


def _synonyms_apart(entries: Sequence[Entry]) -> Iterator[Fault]:
    """An abbreviation may have an entry for another meaning, so it counts only if that names the term in turn."""
    by_term = {fold(entry.term): entry for entry in reversed(entries)}
    for entry in entries:
        for other in filter(None, map(by_term.get, two_way_keys(entry))):
            term, name = entry.term, other.term
            if term != name and fold(term) in two_way_keys(other):
                reason = msg(
                    "{term} and {other} are separate entries but synonyms of each other", term=term, other=name
                )
                yield Fault("duplicate", (term, name), reason)
            elif term != name and has_japanese(name) and name not in entry.abbreviations:
                reason = msg(
                    "{other} is a synonym of {term} and also an entry; join them with dict merge", term=term, other=name
                )
                yield Fault("duplicate", (term, name), reason)


def _linked_alike(entries: Sequence[Entry]) -> Iterator[Fault]:
    for group in _grouped(entries, _same_headings):
        yield Fault(
            "duplicate",
            _terms(group),
            msg("{terms} are linked to the same heading", terms=listed(map(headword, group))),
        )


def _same_headings(entry: Entry) -> set[str]:
    return {link.id for link in entry.links if link.relation == "same"} | ({entry.uri} if entry.uri else set())


def _doubtful_values(entry: Entry) -> Iterator[Fault]:
    if entry.is_vouched_for and (names := unapproved_synonyms(entry)):
        reason = msg(
            "nobody chose {names} as a synonym of {term}; use dict confirm or dict unlink",
            names=listed(names),
            term=entry.term,
        )
        yield Fault("synonym", (entry.term,), reason)
    for code, scheme in entry.notations:
        if scheme.startswith("NDC") and not is_ndc_number(code):
            yield Fault(
                "notation",
                (entry.term,),
                msg("{term}: {code} is no NDC class number, such as 014.7", term=entry.term, code=code),
            )


def _readings(entries: Sequence[Entry], alike: Iterable[list[Entry]]) -> Iterator[Fault]:
    for group in alike:
        known = list(filter(_has_sure_reading, group))
        # サーバ and サーバー differ in reading just as they do in spelling.
        if len({_rough(entry.reading) for entry in known}) > 1:
            readings = listed(f"{headword(entry)} = {entry.reading}" for entry in known)
            yield Fault(
                "reading", _terms(known), msg("one spelling has several readings: {readings}", readings=readings)
            )
    for entry in filter(_has_sure_reading, entries):
        runs = _KATAKANA_RUN.findall(entry.term)
        if lost := next((run for run in runs if _rough(run) not in _rough(entry.reading)), None):
            reason = msg(
                "{term} is read {reading}, which does not contain its {kana}",
                term=entry.term,
                reading=entry.reading,
                kana=lost,
            )
            yield Fault("reading", (entry.term,), reason)


def _conflicts(entries: Iterable[Entry]) -> Iterator[Fault]:
    for entry in entries:
        if rival := entry.rival:
            readings = {answer.unspaced_reading for answer in (entry, rival) if _has_sure_reading(answer)}
            reason = msg(
                "answers about {term} disagree ({how}); decide with dict resolve",
                term=entry.term,
                how=disagreement(entry),
            )
            yield Fault("reading" if len(readings) > 1 else "conflict", (entry.term,), reason)


def _has_sure_reading(entry: Entry) -> bool:
    return bool(entry.reading) and entry.reading_certain


def _meaning(entry: Entry) -> tuple[object, ...]:
    facts = entry.reading, entry.word_class, entry.broader_terms, entry.definition, entry.tree
    return entry.term, frozenset(entry.synonyms), facts


def _terms(entries: Iterable[Entry]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(entry.term for entry in entries))


def _rough(kana: str | None) -> str:
    return to_katakana(kana or "").translate(_ROUGH)
