"""A term as the shortest spans that have a reading of their own: mostly a kanji each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from assistant.knowledge.spelling import kanji_forms
from assistant.knowledge.usage.nouns import word_usage
from assistant.knowledge.usage.readings import listed_readings, preferred_readings, sounds_of
from assistant.model.text import fold, has_japanese, is_katakana, to_katakana
from assistant.model.token import Token
from assistant.morphology.kana_alignment import bare_reading
from assistant.morphology.numerals import read_number
from assistant.morphology.readings.alignment import KANJI, aligned
from assistant.morphology.readings.kanji import Choices, kanji_choices
from assistant.morphology.readings.letters import digit_before_letter, letter_choices
from assistant.morphology.readings.variation import where_usage_varies
from assistant.morphology.words import lookup, tokenize

_DIGIT_BEFORE_LETTER = re.compile(r"(?<![\dA-Za-zＡ-Ｚ.])[1-9１-９](?=[A-ZＡ-Ｚ])")
_HIRAGANA = re.compile("[ぁ-ゖ]")
_LIKELY = 0.8
_AS_USAGE_VARIES, _RARE = 0.9, 0.01
# By its length: a word that ends this many compounds is seldom a given name.
_COMMON_ENDING = {1: 100, 2: 10}
_PARTICLES_AS_SAID = {"は": "ワ", "へ": "エ", "を": "オ"}


class ReadSegment(NamedTuple):
    start: int
    text: str
    choices: Choices
    """Empty if it cannot be read."""

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def reading(self) -> str:
        return self.choices[0][0] if self.choices else ""


def modernised(term: str) -> str:
    """With today's kanji forms, if the old ones break a word into scraps: 圖|書館. Offsets are kept."""
    modern = term.translate(kanji_forms())
    return term if modern == term or len(modern) != len(term) else min(term, modern, key=_scrappiness)


def _scrappiness(text: str) -> tuple[int, int]:
    words = tokenize(text)
    return sum(word.is_oov for word in words), len(words)


@lru_cache(maxsize=1024)
def read_segments(term: str) -> tuple[ReadSegment, ...]:
    """They join up to the term."""
    text = modernised(term)
    every = list(map(_preferred, tokenize(text)))
    # Without kana nothing is inflected, whatever Sudachi makes of 収去.
    has_kana = _HIRAGANA.search(text)
    groups = [(key, list(group)) for key, group in groupby(every, lambda word: bool(has_kana) and _is_grammar(word))]
    segments: list[ReadSegment] = []
    for is_grammar, words in groups:
        is_free = len(words) == 1 and len(words[0].surface) == 1 < len(term) and not words[0].is_oov
        segments += map(_as_in_a_sentence, words) if is_grammar or is_free else _of_compound(words)
    if len(groups) > 1 and (listed := _listed_choices(text, every)):
        segments = with_readings(segments, listed)
    return tuple(each._replace(text=term[each.start : each.end]) for each in segments)


def _is_grammar(word: Token) -> bool:
    """A verb's stem, as in 貸し出し棚, is part of the compound."""
    return word.pos.is_function_word or (word.pos.conjugates and not word.pos.form.startswith(("連用形-一般", "語幹")))


def _as_in_a_sentence(word: Token) -> ReadSegment:
    """Outside a compound, Sudachi's choice is the best that there is."""
    has_kanji = KANJI.search(word.surface)
    return ReadSegment(word.start, word.surface, _homographs(word) if has_kanji else _without_kanji(word))


def _of_compound(words: Sequence[Token]) -> list[ReadSegment]:
    text, names = "".join(word.surface for word in words), _full_names(words)
    by_kanji = {words[0].start + at: choices for at, choices in kanji_choices(text).items()}
    segments = [each for word in words for each in (_as_name(word) if word in names else _of_word(word, by_kanji))]
    for found in _DIGIT_BEFORE_LETTER.finditer(text):
        at = words[0].start + found.start()
        segments = overlaid(segments, at, at + 1, digit_before_letter(fold(found[0])))
    if whole := _dictionary_choices(text, words):
        segments = with_readings(segments, whole)
    is_sudachis = len(words) == 1 and not words[0].is_oov
    return segments if is_sudachis else _with_variations(segments, words, by_kanji)


def _with_variations(
    segments: Sequence[ReadSegment], words: Sequence[Token], by_kanji: Mapping[int, Choices]
) -> list[ReadSegment]:
    """Where usage varies no source is certain, and the model's other readings are on offer."""
    varying = set(where_usage_varies(words, {each.start: each.reading for each in segments}))
    found = []
    for each in segments:
        if each.start in varying and each.choices:
            others = by_kanji.get(each.start, ()) if len(each.text) == 1 == len(each.choices) else each.choices
            rest = ((kana, max(chance * _AS_USAGE_VARIES, _RARE)) for kana, chance in others if kana != each.reading)
            each = each._replace(choices=((each.reading, each.choices[0][1] * _AS_USAGE_VARIES), *rest))
        found.append(each)
    return found


def _preferred(word: Token) -> Token:
    for written, given, usual in preferred_readings():
        if written in word.surface and given in word.reading:
            return word._replace(reading=word.reading.replace(given, usual))
    if word.pos.is_numeral and len(word.surface) > 1 and KANJI.match(word.surface):
        return word._replace(reading=(len(word.normalized) < 5 and read_number(word.normalized)) or word.reading)
    return word


def _full_names(words: Sequence[Token]) -> set[Token]:
    """Surnames with their given names. A given name by itself is mostly Sudachi's mistake, as in 光増|感剤."""
    pairs = ((a, b) for a, b in pairwise(words) if a.pos.is_person_name and b.pos.is_given_name and len(a.surface) > 1)
    names = (pair for pair in pairs if not _is_a_term(*(word.surface for word in pair)))
    return {word for pair in names for word in pair if KANJI.search(word.surface) and is_katakana(word.reading)}


def _is_a_term(surname: str, given_name: str) -> bool:
    """蔵出|税 and 中立|公正 are nobody."""
    is_usual_surname = bool(word_usage(surname)) and all(each.pos.is_proper_noun for each in lookup(surname))
    return not is_usual_surname and word_usage(given_name)["last"] >= _COMMON_ENDING.get(len(given_name), 1)


def _as_name(word: Token) -> list[ReadSegment]:
    return [ReadSegment(word.start, word.surface, _homographs(word))]


def _dictionary_choices(text: str, words: Sequence[Token]) -> Choices:
    """For a term that a dictionary has whole."""
    own = _homographs(words[0]) if len(words) == 1 and not words[0].is_oov and KANJI.search(text) else ()
    is_name = bool(own) and words[0].pos.is_proper_noun
    return (_listed_choices(text, words) if not own or is_name else ()) or own


def _listed_choices(text: str, words: Sequence[Token]) -> Choices:
    """A long reading that fits neither the kanji nor the words may be a misprint."""
    listed, usual = listed_readings(text), "".join(word.reading for word in words)
    fits = (len(text) < 4 or reading == usual or aligned(text, reading) for reading in listed)
    return tuple((reading, (1 if fit else _LIKELY) / len(listed)) for reading, fit in zip(listed, fits, strict=True))


def _homographs(word: Token) -> Choices:
    alike = (each for each in lookup(word.surface) if each.pos.is_proper_noun == word.pos.is_proper_noun)
    rivals = (_preferred(each).reading for each in alike)
    readings = list(dict.fromkeys(bare_reading(each) for each in (word.reading, *rivals) if is_katakana(each)))
    return tuple((reading, (_LIKELY if word.pos.is_person_name else 1) / len(readings)) for reading in readings)


def _of_word(word: Token, by_kanji: dict[int, Choices]) -> Iterator[ReadSegment]:
    if not KANJI.search(word.surface):
        yield ReadSegment(word.start, word.surface, _without_kanji(word))
    elif word.pos.is_numeral and len(word.surface) > 1 and is_katakana(word.reading):
        yield ReadSegment(word.start, word.surface, ((word.reading, _LIKELY),))
    elif word.is_oov or len(word.surface) == 1 or word.pos.is_given_name or aligned(word.surface, word.reading):
        for at, letter in enumerate(word.surface, word.start):
            yield ReadSegment(at, letter, by_kanji.get(at) or _of_letter(letter))
    else:
        yield from _of_irregular(word, by_kanji)


def _of_irregular(word: Token, by_kanji: dict[int, Choices]) -> Iterator[ReadSegment]:
    """風邪 is read as a whole, and 風邪薬 as its units are."""
    units = [_preferred(unit)._replace(start=word.start + unit.start) for unit in tokenize(word.surface, mode="A")]
    whole = _homographs(word)
    if len(units) > 1:
        segments = [segment for unit in units for segment in _of_word(unit, by_kanji)]
        yield from with_readings(segments, whole) if whole else segments
    else:
        doubt = _LIKELY if word.pos.is_proper_noun else 1
        yield ReadSegment(word.start, word.surface, tuple((reading, doubt * chance) for reading, chance in whole))


def _of_letter(letter: str) -> Choices:
    kana = bare_reading(letter)
    return ((kana, 1.0),) if kana or not letter.isalnum() else ()


def _without_kanji(word: Token) -> Choices:
    kana = to_katakana(word.surface)
    if word.pos.is_particle and word.surface in _PARTICLES_AS_SAID:
        return (kana, _LIKELY), (_PARTICLES_AS_SAID[word.surface], 1 - _LIKELY)
    if is_katakana(kana):
        return ((bare_reading(kana), 1.0),)
    if has_japanese(kana) and not word.is_oov:
        return _homographs(word)
    return letter_choices(word)


def with_readings(segments: Sequence[ReadSegment], choices: Choices) -> list[ReadSegment]:
    """The segments as they are read when all of them together have these readings.

    Those that the readings cannot be shared out among, or about which they differ, become one segment.
    """
    ways = [_shared_out(segments, reading) for reading, _ in choices]
    if len(ways) == 1:
        first, *rest = ways[0]
        return [first._replace(choices=((first.reading, choices[0][1]),)), *rest]
    head, tail = _agreed(ways), _agreed([way[::-1] for way in ways])[::-1]
    between = segments[len(head) : len(segments) - len(tail)]
    if len(head) + len(tail) >= len(segments):
        return [_merged(segments, choices)]
    used, spare = (sum(len(each.reading) for each in side) for side in (head, tail))
    return [*head, _merged(between, tuple((kana[used : len(kana) - spare], p) for kana, p in choices)), *tail]


def _agreed(ways: Sequence[Sequence[ReadSegment]]) -> list[ReadSegment]:
    """The leading segments that all ways read alike, as far as each is one character."""
    alike = takewhile(lambda some: len(set(some)) == 1 == len(some[0].text), zip(*ways, strict=False))
    return [some[0] for some in alike]


def _merged(segments: Sequence[ReadSegment], choices: Choices) -> ReadSegment:
    return ReadSegment(segments[0].start, "".join(each.text for each in segments), choices)


def _shared_out(segments: Sequence[ReadSegment], kana: str) -> list[ReadSegment]:
    """From both ends as far as known readings go. What is left between them is one segment."""
    options = [_possible(segment) for segment in segments]
    heads = _prefixes(options, kana)
    tails = _prefixes([[each[::-1] for each in some] for some in options[::-1]], kana[::-1])
    fits = (
        (head, [each[::-1] for each in tail[::-1]], kana[used : len(kana) - spare])
        for (_, used), head in heads.items()
        for (_, spare), tail in tails.items()
        if _leaves_a_match(len(segments) - len(head) - len(tail), len(kana) - used - spare)
    )
    head, tail, rest = max(fits, key=lambda fit: len(fit[0]) + len(fit[1]), default=([], [], kana))
    between = segments[len(head) : len(segments) - len(tail)]
    return [
        *_settled(segments[: len(head)], head),
        *([_merged(between, ((rest, 1.0),))] if between else ()),
        *_settled(segments[len(segments) - len(tail) :], tail),
    ]


def _leaves_a_match(segments: int, kana: int) -> bool:
    return segments == kana == 0 or (segments > 0 and kana > 0)


def _settled(segments: Sequence[ReadSegment], readings: Sequence[str]) -> list[ReadSegment]:
    return [each._replace(choices=((kana, 1.0),)) for each, kana in zip(segments, readings, strict=True)]


def _possible(segment: ReadSegment) -> list[str]:
    return [*(reading for reading, _ in segment.choices), *(sound.kana for sound in sounds_of(segment.text))]


def _prefixes(options: Sequence[Sequence[str]], kana: str) -> dict[tuple[int, int], list[str]]:
    """By the numbers of segments and of kana that they use, the readings that match the beginning of the kana."""
    found: dict[tuple[int, int], list[str]] = {(0, 0): []}
    reached = [0]
    for count, readings in enumerate(options):
        for at, reading in ((at, each) for at in reached for each in readings if kana.startswith(each, at)):
            found.setdefault((count + 1, at + len(reading)), [*found[count, at], reading])
        reached = [at for at in range(len(kana) + 1) if (count + 1, at) in found]
    return found


def overlaid(segments: Sequence[ReadSegment], start: int, end: int, choices: Choices) -> list[ReadSegment]:
    """With these readings for a span. One that would cut a segment changes nothing."""
    starts = [*(each.start for each in segments), segments[-1].end]
    if start not in starts or end not in starts or start >= end:
        return list(segments)
    first, last = starts.index(start), starts.index(end)
    return [*segments[:first], *with_readings(segments[first:last], choices), *segments[last:]]
