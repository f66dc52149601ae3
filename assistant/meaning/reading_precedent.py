"""A reading that the user corrected carries to other terms with that part: from 限界熱流束 to 高熱流束."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice

from assistant.meaning.same_ending import keys_containing
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.kana_alignment import bare_reading
from assistant.morphology.readings.alignment import KANJI, LONGEST_ALIGNED
from assistant.morphology.readings.segments import ReadSegment, overlaid, read_segments, with_readings
from assistant.morphology.words import tokenize

_MOST_CONSULTED = 6
# A correction to a lone kanji beside other neighbours is followed where the model is less sure than this.
_OPEN_TO_ANALOGY = 0.97
_BY_ANALOGY = 0.8


def with_corrections(term: str, segments: Sequence[ReadSegment], lexicon: Lexicon) -> list[ReadSegment]:
    """The segments, read as the user's entries read them wherever those depart from the model."""
    found = _by_analogy(term, segments, lexicon)
    for pair in dict.fromkeys(term[at : at + 2] for at in range(len(term) - 1)):
        for text, fixed in _corrections_with(pair, term, lexicon) if KANJI.search(pair) else ():
            for at in _same_places(term, text, fixed):
                found = overlaid(found, at, at + len(fixed.text), fixed.choices)
    return found


def _by_analogy(term: str, segments: Sequence[ReadSegment], lexicon: Lexicon) -> list[ReadSegment]:
    found, lone = list(segments), _lone_kanji(term)
    for at in (each.start for each in segments if each.start in lone and _is_open(each)):
        for text, fixed in _corrections_with(term[at], term, lexicon):
            if fixed.text == term[at] and _lone_kanji(text).get(fixed.start) == lone[at]:
                found = [_preferring(each, fixed.reading) if each.start == at else each for each in found]
    return found


def _is_open(segment: ReadSegment) -> bool:
    return not segment.choices or segment.choices[0][1] < _OPEN_TO_ANALOGY


def _preferring(segment: ReadSegment, reading: str) -> ReadSegment:
    others = ((kana, chance * (1 - _BY_ANALOGY)) for kana, chance in segment.choices if kana != reading)
    return segment._replace(choices=((reading, _BY_ANALOGY), *others))


def _lone_kanji(text: str) -> dict[int, bool]:
    """The offsets of the kanji that are words by themselves, and whether each opens the text."""
    units = tokenize(text, mode="A")
    return {unit.start: unit.start == 0 for unit in units if KANJI.fullmatch(unit.surface)}


def _same_places(term: str, text: str, fixed: ReadSegment) -> Iterator[int]:
    """Where the term has the corrected span of the text. A single kanji must have its nearest neighbour too."""
    start, end = fixed.start, fixed.end
    if len(fixed.text) == 1:
        unit = next(unit for unit in tokenize(text, mode="A") if unit.end > start)
        is_alone = len(unit.surface) == 1
        start, end = (start - 1, end) if start > unit.start or (is_alone and start) else (start, end + 1)
    context = text[start:end]
    if len(context) > 1:
        yield from (at + fixed.start - start for at in range(len(term)) if term.startswith(context, at))


def _corrections_with(part: str, term: str, lexicon: Lexicon) -> Iterator[tuple[str, ReadSegment]]:
    entries = (lexicon.get(key) for key in keys_containing(fold(part), lexicon) if key != fold(term))
    read = (entry for entry in entries if entry and entry.reading and entry.reading_certain and entry.is_vouched_for)
    for entry in islice(read, _MOST_CONSULTED):
        yield from ((entry.term, fixed) for fixed in _corrected(entry.term, bare_reading(entry.reading or "")))


@lru_cache(maxsize=1024)
def _corrected(term: str, kana: str) -> list[ReadSegment]:
    """The segments with kanji whose reading is not the one that the model would propose."""
    if not kana or len(term) > LONGEST_ALIGNED:
        return []
    proposed = read_segments(term)
    expected = {(each.start, each.text, each.reading) for each in proposed}
    given = with_readings(proposed, ((kana, 1.0),))
    return [each for each in given if KANJI.search(each.text) and (each.start, each.text, each.reading) not in expected]
