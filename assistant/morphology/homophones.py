"""Words that sound alike. The table has a row for each reading and way of inflecting, the commonest word first."""

import re
from functools import cache, lru_cache
from os.path import commonprefix

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.morphology.words import lookup

TABLE = DICTIONARIES / "repair" / "homophones.tsv"
KANJI = re.compile("[\u3400-\u9fff々]")
UNINFLECTED = "*"


@cache
def _table() -> SortedTable:
    return SortedTable(TABLE)


def inflection_of(pos: tuple[str, ...]) -> str:
    """The ichidan verbs of one reading inflect alike, whichever row Sudachi files them under."""
    return "一段" if "一段" in pos[4] else pos[4]


@lru_cache(maxsize=1 << 15)
def words_read(reading: str, inflection: str = UNINFLECTED) -> tuple[str, ...]:
    return tuple(_table().get(f"{reading}:{inflection}") or ())


@lru_cache(maxsize=1 << 16)
def readings_of(word: str, inflection: str = UNINFLECTED) -> tuple[str, ...]:
    """The readings of a dictionary form. Those of names count only if it is nothing else."""
    words = [w for w in lookup(word) if inflection_of(w.pos) == inflection and w.pos[5][:2] in ("*", "終止")]
    common = [w for w in words if w.pos[1] != "固有名詞"]
    return tuple(dict.fromkeys(w.reading for w in common or words))


@lru_cache(maxsize=1 << 16)
def sounds_like(word: str, inflection: str = UNINFLECTED) -> tuple[str, ...]:
    """The dictionary forms with other kanji and one of this word's readings."""
    kanji = KANJI.findall(word)
    others = (other for reading in readings_of(word, inflection) for other in words_read(reading, inflection))
    return tuple(dict.fromkeys(other for other in others if KANJI.findall(other) != kanji)) if kanji else ()


@lru_cache(maxsize=1 << 16)
def _standard_forms(word: str) -> frozenset[str]:
    return frozenset(found.normalized for found in lookup(word) if found.pos[1] != "固有名詞")


def spell_one_word(first: str, second: str) -> bool:
    """Whether Sudachi takes them for spellings of one word, as it does 付属 and 附属, but also 張る and 貼る."""
    return not _standard_forms(first).isdisjoint(_standard_forms(second))


def inflected_like(surface: str, lemma: str, other: str) -> str | None:
    """貼っ, given 張っ, 張る and 貼る."""
    kept = len(commonprefix((surface, lemma)))
    dropped = lemma[kept:]
    if KANJI.search(dropped) or not other.endswith(dropped):
        return None
    return other[: len(other) - len(dropped)] + surface[kept:]
