"""The forms in which a label is compared: without its qualifier, member by member, and with numerals made alike."""

import re
from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from assistant.extraction.spelling import standard_spelling, tidy
from assistant.model.text import fold
from assistant.model.token import Token
from assistant.morphology.units import units_of
from assistant.references.index.sounds import sound_of

LONGEST_LABEL = 120
_COUNTER = "[型度期法種類群次相級号価]"
_ROMAN = {numeral: str(at) for at, numeral in enumerate("i ii iii iv v vi vii viii ix x xi xii xiii xiv xv".split(), 1)}
_NUMBERS = _ROMAN | {numeral: str(at) for at, numeral in enumerate("一二三四五六七八九十", 1)}
_ROMAN_NUMERAL = (
    rf"(?<![a-z0-9])(?:x?(?:iii|ii|iv|ix|vi{{1,3}})|xi|xv|[ivx](?=[a-d]?(?:{_COUNTER}|因子|\))|$))(?=[a-d]?(?![a-z]))"
)
_KANJI_NUMERAL = rf"(?<=第)[一二三四五六七八九十](?![一二三四五六七八九十百])|(?<![一二三四五六七八九十百同単])[一二三四五六七八九](?={_COUNTER})"
_NUMERAL = re.compile(f"{_ROMAN_NUMERAL}|{_KANJI_NUMERAL}")
_MAY_BE_NUMBERED = re.compile("[0-9ivx一二三四五六七八九十]")
_TYPE = re.compile(r"(?:タイプ|type) ?(\d+[a-z]?)|第(?=\d)")
_CODE = re.compile(r"[a-z]*\d[a-z0-9]*|(?<![a-zà-ž])[a-z](?![a-zà-ž])|[α-ω]")
_ENGLISH_WORD = re.compile("[a-z0-9]+")
_QUALIFIER = re.compile(r"\s*[(\[〈《<]([^()\[\]〈〉《》<>]*)[)\]〉》>]")
_IS_CODE = re.compile(f"(?:[ivx]+|\\d+|[a-z]){_COUNTER}?")
_EXCLUDED = re.compile("除く|除外|以外|ないもの|別掲")
_INCLUDED = re.compile("を含む$|に限る$")
_RESIDUAL = re.compile("^(?:その他の?|他に分類されない|上記以外の|\\d+から\\d+までに掲げるもののほか、?)")
_BETWEEN_MEMBERS = re.compile(
    r"(?<=[^\x00-\x7f])[./、,:]\s*|\s*/(?=[^\x00-\x7f])|及び|および|又は|(?<=[一-鿿ぁ-ん])・|・(?=[一-鿿])"
)


class FormKind(IntEnum):
    WHOLE = 0
    UNQUALIFIED = 1
    """核 for 核 (細胞)."""
    MEMBER = 2
    """人工知能 for 人工知能．パターン認識, or what a label says that it includes."""
    QUALIFIER = 3
    """What stands in brackets, which may be another name or only a field."""


class LabelForm(NamedTuple):
    key: str
    """Without differences of width, case, joining marks and numerals."""
    words: tuple[str, ...]
    """Content words, in their standard spellings."""
    reading: str

    @property
    def text(self) -> str:
        return "".join(self.words)

    @property
    def is_latin(self) -> bool:
        """Whether it has a foreign word in Latin letters."""
        return any(word[0] < "ぁ" and sound_of(word) for word in self.words)

    @property
    def sound(self) -> str:
        """The text with foreign words as they sound."""
        return "".join([sound_of(word) or word for word in self.words])


def label_forms(label: str) -> list[tuple[FormKind, str]]:
    """What a label excludes is in none of them."""
    text = fold(label[:LONGEST_LABEL])
    if text.isalnum() and not _BETWEEN_MEMBERS.search(text):
        return [(FormKind.WHOLE, text)]
    return list(_parts(text))


def _parts(text: str) -> Iterator[tuple[FormKind, str]]:
    qualifiers = [each for each in _QUALIFIER.findall(text) if not _IS_CODE.fullmatch(each)]
    bare = _QUALIFIER.sub("", text) if qualifiers else text
    if qualifiers and not (bare and any(map(_EXCLUDED.search, qualifiers))):
        yield FormKind.WHOLE, text
    if bare:
        yield FormKind.UNQUALIFIED if qualifiers else FormKind.WHOLE, bare
    yield from _members(bare)
    for qualifier in qualifiers:
        yield from _qualifier_forms(qualifier)


def _members(text: str) -> list[tuple[FormKind, str]]:
    members = _BETWEEN_MEMBERS.split(text)
    return [(FormKind.MEMBER, member) for member in members if len(member) > 1 and len(members) > 1]


def _qualifier_forms(qualifier: str) -> Iterator[tuple[FormKind, str]]:
    if _INCLUDED.search(qualifier):
        yield from ((FormKind.MEMBER, each) for each in _BETWEEN_MEMBERS.split(_INCLUDED.sub("", qualifier)) if each)
    elif len(qualifier) > 2 and not _EXCLUDED.search(qualifier):
        yield FormKind.QUALIFIER, qualifier


def is_residual(label: str) -> bool:
    """Whether it is a class for whatever its siblings leave over."""
    return _RESIDUAL.match(label) is not None


def key_of(text: str) -> str:
    """Equal for 第Ⅱ型, 2型 and タイプII."""
    return tidy(_with_digits(text))


def form_of(text: str) -> LabelForm:
    """The key, words and reading of a term or of one form of a label."""
    numbered = _with_digits(text)
    key = tidy(numbered)
    if key.isascii():
        return LabelForm(key, tuple(_ENGLISH_WORD.findall(numbered)) or (key,), "")
    units = units_of(key)
    words = tuple(filter(None, map(_content, units))) or (key,)
    return LabelForm(key, words, "".join([unit.reading for unit in units]))


def reading_key(reading: str) -> str:
    """A katakana reading without its word spacing."""
    return reading.replace(" ", "").replace("・", "")


def codes_in(key: str) -> frozenset[str]:
    """The numbers and letters that tell one type from another."""
    return frozenset(_CODE.findall(key))


def _with_digits(text: str) -> str:
    if not _MAY_BE_NUMBERED.search(text := fold(text[:LONGEST_LABEL])):
        return text
    text = _NUMERAL.sub(lambda found: _NUMBERS.get(found[0], found[0]), text)
    return _TYPE.sub(lambda found: f"{found[1]}型" if found[1] else "", text)


@lru_cache(maxsize=1 << 17)
def _content(unit: Token) -> str:
    pos = unit.pos
    is_mark = (pos.is_punctuation or pos.is_space) and not unit.surface.isalnum() and unit.surface not in "+#"
    if is_mark or (pos.is_function_word and len(unit.surface) == 1 and unit.surface in "のをにとや"):
        return ""
    return standard_spelling(unit)
