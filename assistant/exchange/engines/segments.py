"""The parts that a tokenizer may cut an entry into, and the reading of each."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

from assistant.exchange.writers import known_reading
from assistant.model.records.entry import Entry
from assistant.model.text import fold, is_katakana, to_katakana
from assistant.model.tree import leaves
from assistant.morphology.kana_alignment import reading_of_span
from assistant.morphology.words import lookup


def segments(entry: Entry, surface: str) -> list[str]:
    """Parts that join up to this spelling of the entry. It stays whole where its structure is unknown or does not fit."""
    parts = _parts(entry)
    if len(parts) < 2:
        return [surface]
    bounds = list(pairwise(accumulate(map(len, parts), initial=0)))
    if len(surface) == len(entry.term) and fold(surface) == fold(entry.term):
        return [surface[start:end] for start, end in bounds]
    for at, (start, end) in enumerate(bounds):
        # A spelling that differs within one part has the same cuts: サーバー|管理, サーバ|管理.
        head, tail = entry.term[:start], entry.term[end:]
        if surface.startswith(head) and surface.endswith(tail) and len(surface) > len(head) + len(tail):
            return [*parts[:at], surface[start : len(surface) - len(tail)], *parts[at + 1 :]]
    return [surface]


def segment_readings(entry: Entry) -> list[str] | None:
    """The entry's known reading cut as its term is, if there is one clear way to do so."""
    reading, parts = known_reading(entry), _parts(entry)
    if not reading or len(parts) < 2:
        return None
    given = entry.part_readings
    if len(given) == len(parts) and all(given) and "".join(given) == reading:
        return list(given)
    if listed := _by_listed_readings(parts, reading):
        return listed
    bounds = pairwise(accumulate(map(len, parts), initial=0))
    aligned = [reading_of_span(entry.term, reading, start, end) or "" for start, end in bounds]
    return aligned if all(aligned) and "".join(aligned) == reading else None


def _parts(entry: Entry) -> list[str]:
    for parts in (list(entry.parts), leaves(entry.tree) if entry.tree else []):
        if all(map(str.strip, parts)) and "".join(parts) == entry.term:
            return parts
    return []


def _by_listed_readings(parts: Sequence[str], reading: str) -> list[str] | None:
    """Many times faster than aligning, and enough for most compounds."""
    ways: dict[int, list[str]] = {0: []}
    for part in parts:
        ways = {
            at + len(sound): [*way, sound]
            for at, way in ways.items()
            for sound in _listed_readings(part)
            if reading.startswith(sound, at)
        }
    return ways.get(len(reading))


@lru_cache(maxsize=1 << 16)
def _listed_readings(part: str) -> tuple[str, ...]:
    return tuple(filter(is_katakana, dict.fromkeys([to_katakana(part), *(word.reading for word in lookup(part))])))
