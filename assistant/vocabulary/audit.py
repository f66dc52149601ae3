"""Faults in the dictionary as a whole: broader-term cycles, duplicates and conflicting readings."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from assistant.extraction.spelling import spelling_key
from assistant.locale.message import Message, listed, msg
from assistant.model.records.entry import Entry
from assistant.model.records.labels import disagreement, headword
from assistant.model.text import fold, to_katakana
from assistant.storage.dictionary import DictionaryStore

Kind = Literal["cycle", "duplicate", "reading", "conflict"]
_KINDS: dict[Kind, Message] = {
    "cycle": msg("cycle"),
    "duplicate": msg("duplicate"),
    "reading": msg("reading"),
    "conflict": msg("conflict"),
}
# Compounds voice sounds, and cataloguers write vowels long or short and particles as they are said.
_ROUGH = str.maketrans(
    "ガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポヴァィゥェォャュョッヲヰヱ",
    "カキクケコサシスセソタシステトハヒフヘホハヒフヘホウアイウエオヤユヨツオイエ",
    "ー・",
)
_KATAKANA_RUN = re.compile("[ァ-ヴー]{3,}")


@dataclass(frozen=True, slots=True)
class Fault:
    kind: Kind
    terms: tuple[str, ...]
    reason: Message

    @property
    def label(self) -> Message:
        return _KINDS[self.kind]


def audit(dictionary: DictionaryStore) -> list[Fault]:
    """Every fault, kind by kind."""
    stored = dictionary.entries()
    entries = [entry for entry in stored if entry.status != "rejected"]
    alike = _spelled_alike(entries)
    return [*_cycles(entries), *_duplicates(entries, alike), *_readings(entries, alike), *_conflicts(stored)]


def _parents(entries: Sequence[Entry]) -> dict[str, list[str]]:
    """By term, since a broader term does not say which of its senses is meant."""
    named = {key: entry for entry in reversed(entries) for key in entry.keys}
    named |= {fold(entry.term): entry for entry in reversed(entries)}
    parents: dict[str, list[str]] = {}
    for entry in entries:
        if entry.broader and (parent := named.get(fold(entry.broader))):
            parents.setdefault(entry.term, []).append(parent.term)
    return parents


def _cycles(entries: Sequence[Entry]) -> Iterator[Fault]:
    """A depth-first search."""
    parents = _parents(entries)
    done: set[str] = set()
    for root in parents:
        path = {} if root in done else {root: iter(dict.fromkeys(parents[root]))}
        while path:
            term = next(reversed(path))
            above = next(path[term], None)
            if above is None:
                done.add(term)
                del path[term]
            elif above in path:
                terms = tuple(path)[list(path).index(above) :]
                chain = " → ".join((*terms, above))
                yield Fault("cycle", terms, msg("broader terms form a cycle: {chain}", chain=chain))
            elif above not in done:
                path[above] = iter(dict.fromkeys(parents.get(above, ())))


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
    pairs = {(fold(entry.term), fold(word)): entry.term for entry in entries for word in entry.synonyms}
    for (first, second), term in pairs.items():
        if first < second and (other := pairs.get((second, first))) and frozenset((term, other)) not in seen:
            reason = msg("{term} and {other} are separate entries but synonyms of each other", term=term, other=other)
            yield Fault("duplicate", (term, other), reason)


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
            readings = {answer.reading for answer in (entry, rival) if _has_sure_reading(answer)}
            reason = msg(
                "answers about {term} disagree ({how}); decide with dict resolve",
                term=entry.term,
                how=disagreement(entry),
            )
            yield Fault("reading" if len(readings) > 1 else "conflict", (entry.term,), reason)


def _has_sure_reading(entry: Entry) -> bool:
    return bool(entry.reading) and entry.reading_certain


def _meaning(entry: Entry) -> tuple[object, ...]:
    facts = entry.reading, entry.word_class, entry.broader, entry.definition, entry.tree
    return entry.term, frozenset(entry.synonyms), facts


def _terms(entries: Iterable[Entry]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(entry.term for entry in entries))


def _rough(kana: str | None) -> str:
    return to_katakana(kana or "").translate(_ROUGH)
