"""Words that sound alike.

The table has a row for each reading and way of inflecting, the commonest word first, and one for each common kanji
with the readings that it has in compounds.
"""

import re
from functools import cache, lru_cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.model.text import to_hiragana
from assistant.morphology.words import lookup

TABLE = DICTIONARIES / "proofreading" / "homophones.tsv"
KANJI = re.compile("[\u3400-\u9fff々]")
UNINFLECTED = "*"
KANJI_ROW = "字"
# Each way of inflecting, with the ending of its dictionary form and those of its other forms.
_ENDINGS = {
    "一段": ("ル", ("", "レ", "ロ", "ヨウ")),
    "五段-カ行": ("ク", ("カ", "キ", "ケ", "コウ", "イ", "ッ")),
    "五段-ガ行": ("グ", ("ガ", "ギ", "ゲ", "ゴウ", "イ")),
    "五段-サ行": ("ス", ("サ", "シ", "セ", "ソウ")),
    "五段-タ行": ("ツ", ("タ", "チ", "テ", "トウ", "ッ")),
    "五段-バ行": ("ブ", ("バ", "ビ", "ベ", "ボウ", "ン")),
    "五段-マ行": ("ム", ("マ", "ミ", "メ", "モウ", "ン")),
    "五段-ラ行": ("ル", ("ラ", "リ", "レ", "ロウ", "ッ")),
    "五段-ワア行": ("ウ", ("ワ", "イ", "エ", "オウ", "ッ")),
    "形容詞": ("イ", ("", "ク", "カッ", "ケレ")),
}


@cache
def _table() -> SortedTable:
    return SortedTable(TABLE)


@lru_cache(maxsize=1 << 15)
def words_read(reading: str, inflection: str = UNINFLECTED) -> tuple[str, ...]:
    return tuple(_table().get(f"{reading}:{inflection}") or ())


@lru_cache(maxsize=1 << 16)
def readings_of(word: str) -> tuple[str, ...]:
    """The readings of an uninflected word. Those of names count only if it is nothing else."""
    words = [found for found in lookup(word) if found.pos.conjugation == UNINFLECTED]
    common = [found for found in words if not found.pos.is_proper_noun]
    return tuple(dict.fromkeys([*(found.reading for found in common or words), *readings_in_compounds(word)]))


def readings_in_compounds(kanji: str) -> list[str]:
    return (_table().get(f"{kanji}:{KANJI_ROW}") or []) if len(kanji) == 1 else []


@lru_cache(maxsize=1 << 16)
def sounds_like(word: str) -> tuple[str, ...]:
    """The uninflected words with other kanji and one of this word's readings."""
    kanji = KANJI.findall(word)
    others = (other for reading in readings_of(word) for other in words_read(reading)) if kanji else ()
    return tuple(dict.fromkeys(other for other in others if KANJI.findall(other) != kanji))


def inflected_forms_read(reading: str, adjective: bool) -> list[tuple[str, str]]:
    """Pairs of form and dictionary form: 買っ and 買う, 勝っ and 勝つ and more, given カッ."""
    return [
        (word[:-1] + to_hiragana(ending), word)
        for inflection, (last, endings) in _ENDINGS.items()
        if (inflection == "形容詞") == adjective
        for ending in (last, *endings)
        if reading.endswith(ending)
        for word in words_read(reading.removesuffix(ending) + last, inflection)
    ]


@lru_cache(maxsize=1 << 14)
def words_misspelled_as(pair: str) -> tuple[str, ...]:
    """The words that differ from two kanji in one of them, and may be read alike: 専門 for 専問."""
    firsts = readings_of(pair[0])
    doubled = tuple(reading[:-1] + "ッ" for reading in firsts if reading[1:].endswith(("ツ", "ク", "チ")))
    words = (
        word for first in firsts + doubled for second in readings_of(pair[1]) for word in words_read(first + second)
    )
    return tuple(dict.fromkeys(w for w in words if len(w) == 2 and (w[0] == pair[0]) != (w[1] == pair[1])))


@lru_cache(maxsize=1 << 16)
def _standard_forms(word: str) -> frozenset[str]:
    return frozenset(found.normalized for found in lookup(word) if not found.pos.is_proper_noun)


def spell_one_word(first: str, second: str) -> bool:
    """Whether Sudachi takes them for spellings of one word, as it does 付属 and 附属, but also 張る and 貼る."""
    return not _standard_forms(first).isdisjoint(_standard_forms(second))
