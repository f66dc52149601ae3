"""The surroundings in which a word is counted. A word in a context is one 32-bit number."""

from functools import lru_cache
from zlib import crc32

from assistant.knowledge.elements import senses_of
from assistant.model.token import Token
from assistant.proofreading.sentence import COMPOUND, CONTENT, Link, LinkedSentence

SLOTS = (
    *("anywhere", "left", "right", "two left", "two right", "both sides"),
    *("head", "dependent", "second dependent", "word before", "word after"),
    *("parts of speech", "category of head", "category of dependent"),
)
ANYWHERE, LEFT, RIGHT, TWO_LEFT, TWO_RIGHT, BOTH_SIDES, HEAD, DEPENDENT = range(8)
WORD_BEFORE, WORD_AFTER, PARTS_OF_SPEECH, CATEGORY_OF_HEAD, CATEGORY_OF_DEPENDENT = range(9, len(SLOTS))
ABSENT = 0
"""Stands for a context that a word does not have, such as the dependent of a word without one."""
TOTALLED = [LEFT, RIGHT, HEAD, DEPENDENT]
"""The slots whose contexts are also counted by themselves."""
IN_DICTIONARY = 0x5BD1E995
"""Mixed into the counts that come from the compounds of dictionaries and not from running text."""
_NEAR = 4


def word_code(word: str) -> int:
    """Multiplied, because checksums alone would cancel out when a word meets itself as a context."""
    return crc32(word.encode(errors="replace")) * 0x9E3779B1 & 0xFFFFFFFF


def context_code(context: str) -> int:
    return crc32(context.encode(errors="replace"))


def contexts_of(analysis: LinkedSentence, first: int, end: int) -> tuple[int, ...]:
    """A code for each of `SLOTS`, for whatever word might stand in place of these units."""
    units = analysis.units
    before = [*map(name_of, units[max(0, first - 2) : first][::-1]), "^", "^"]
    after = [*map(name_of, units[end : end + 2]), "$", "$"]
    head = analysis.links.get(end - 1)
    head_word = units[head.head].lemma if head else ""
    links = [link for link in analysis.dependents.get(end - 1, ()) if link.dependent < first]
    arguments = _arguments(units, links)
    contexts = (
        "*",
        f"<{before[0]}",
        f">{after[0]}",
        f"<{before[1]} {before[0]}",
        f">{after[0]} {after[1]}",
        f"{before[0]}<>{after[0]}",
        f"{head.marker} {head_word}@" if head and head.marker != COMPOUND else "",
        arguments[0],
        arguments[1],
        _nearest(units[max(0, first - _NEAR) : first][::-1]),
        _nearest(units[end : end + _NEAR]),
        f"{_shape(units[first - 1]) if first else '^'}_{_shape(units[end]) if end < len(units) else '$'}",
        _categorised("#>", head_word, head.marker) if head else "",
        _categorised("#<", units[links[0].dependent].lemma, links[0].marker) if links else "",
    )
    return tuple([crc32(context.encode(errors="replace")) for context in contexts])


def name_of(unit: Token) -> str:
    return "0" if unit.pos.is_numeral else "、" if unit.pos.sub in ("読点", "句点") else unit.lemma


def is_counted(unit: Token) -> bool:
    """Words of grammar, numbers and Latin text are only ever context."""
    return unit.pos.major in CONTENT and "ァ" <= unit.surface[0] < "！" and not unit.pos.is_numeral


def _arguments(units: list[Token], links: list[Link]) -> list[str]:
    """The nearest first, padded so that there are always two."""
    return [f"@{units[link.dependent].lemma} {link.marker}" for link in links if link.marker != COMPOUND] + ["", ""]


def _nearest(units: list[Token]) -> str:
    """The same on either side, so that 文献を検索 also speaks for 検索した文献."""
    for unit in units:
        if is_counted(unit):
            return f"~{unit.lemma}"
    return ""


def _shape(unit: Token) -> str:
    return unit.pos.sub if unit.pos.is_particle else unit.pos.major


@lru_cache(maxsize=1 << 16)
def _categorised(side: str, word: str, marker: str) -> str:
    senses = senses_of(word)
    return f"{side}{senses[0]} {marker}" if senses else ""
