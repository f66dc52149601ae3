"""How a term is read, and whether that is known or a guess."""

from collections import Counter
from collections.abc import Iterable, Sequence
from heapq import nlargest
from itertools import accumulate
from math import prod
from typing import NamedTuple

from assistant.extraction.kinds.variants import entry_spelled_like
from assistant.meaning.evidence import Clue, TermInContext
from assistant.meaning.reading_precedent import with_corrections
from assistant.model.reading import PartReading, spaced
from assistant.model.records.entry import Entry
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold
from assistant.morphology.kana_alignment import bare_reading
from assistant.morphology.readings.kanji import Choices
from assistant.morphology.readings.segments import ReadSegment, modernised, overlaid, read_segments
from assistant.morphology.readings.spacing import word_starts
from assistant.morphology.terms import analysed

CERTAIN = 0.95
"""The probability from which a reading is called certain."""
_UNCONFIRMED = 0.8
_WORTH_OFFERING = 0.002
_MOST_CHOICES = 5
_LONGEST_READ = 200


class TermReading(NamedTuple):
    reading: str | None
    """In katakana, without word spacing."""
    certain: bool
    parts: tuple[PartReading, ...] = ()


def reading_of(question: TermInContext, clues: Iterable[Clue]) -> TermReading:
    """The user's entry comes first, then what the text says, then the entries and corrections within it, then the model."""
    term, lexicon = question.term, question.lexicon
    if not 0 < len(term) <= _LONGEST_READ:
        return TermReading(None, False)
    entry, stated = entry_spelled_like(term, lexicon), _stated(clues)
    if entry and entry.reading and (entry.reading_certain or None not in stated):
        return TermReading(
            bare_reading(entry.reading) or entry.reading, entry.reading_certain, given_parts(term, entry.reading)
        )
    segments = _with_entries(term, lexicon)
    for part in sorted(stated, key=lambda part: len(part or term)):
        start = fold(term).find(fold(part or term))
        segments = overlaid(segments, start, start + len(part or term), stated[part])
    return _finished(term, segments)


def given_parts(term: str, reading: str) -> tuple[PartReading, ...]:
    """A person's reading, shared out among the term's parts. Their own word spacing is kept."""
    words = [bare_reading(word) for word in reading.split()]
    if not (any(words) and 0 < len(term) <= _LONGEST_READ):
        return (PartReading(term, reading),)
    parts = _finished(term, overlaid(read_segments(term), 0, len(term), (("".join(words), 1.0),))).parts
    if len(words) == 1:
        return parts
    starts = set(accumulate(map(len, words), initial=0))
    offsets = accumulate((len(part.reading) for part in parts), initial=0)
    respaced = tuple(part._replace(starts_word=at in starts) for part, at in zip(parts, offsets, strict=False))
    return respaced if spaced(respaced) == " ".join(words) else (PartReading(term, " ".join(words)),)


def _stated(clues: Iterable[Clue]) -> dict[str | None, Choices]:
    """By the part that they are about, or None for the whole term."""
    given: dict[str | None, Counter[str]] = {}
    for clue in clues:
        if clue.facet == "reading" and clue.value:
            given.setdefault(clue.about, Counter())[clue.value] += 1
    return {part: tuple((kana, n / each.total()) for kana, n in each.most_common()) for part, each in given.items()}


def _with_entries(term: str, lexicon: Lexicon) -> Sequence[ReadSegment]:
    segments: Sequence[ReadSegment] = read_segments(term)
    if lexicon:
        segments = with_corrections(term, segments, lexicon)
        for word in analysed(term, lexicon).words:
            if word.entry and (choices := _of_entry(word.entry, segments, word.start, word.end)):
                segments = overlaid(segments, word.start, word.end, choices)
    return segments


def _of_entry(entry: Entry, segments: Sequence[ReadSegment], start: int, end: int) -> Choices:
    """An entry's unconfirmed reading was the model's guess, which has more to go on in the longer term."""
    kana = bare_reading(entry.reading or "")
    is_readable = all(each.choices for each in segments if start <= each.start < end)
    if not kana or (is_readable and not entry.reading_certain):
        return ()
    return ((kana, 1.0 if entry.reading_certain else _UNCONFIRMED),)


def _finished(term: str, segments: Sequence[ReadSegment]) -> TermReading:
    reading = "".join(each.reading for each in segments)
    if not reading or not all(each.choices for each in segments):
        return TermReading(None, False)
    is_certain = prod(each.choices[0][1] for each in segments) >= CERTAIN
    starts = word_starts(modernised(term))
    groups: list[list[ReadSegment]] = []
    for segment in segments:
        if not groups or (segment.start in starts and segment.reading and any(each.reading for each in groups[-1])):
            groups.append([])
        groups[-1].append(segment)
    return TermReading(reading, is_certain, _parts(groups, starts, is_certain))


def _parts(groups: Sequence[list[ReadSegment]], starts: dict[int, bool], is_certain: bool) -> tuple[PartReading, ...]:
    """Alternatives go to each part that would be uncertain by itself, and else to the least sure."""
    choices = [_joint_choices(group) for group in groups]
    least = min(each[0][1] for each in choices)
    parts = []
    for group, ((reading, chance), *others) in zip(groups, choices, strict=True):
        is_doubtful = not is_certain and (chance < CERTAIN or chance == least)
        alternatives = tuple(kana for kana, share in others if is_doubtful and share >= _WORTH_OFFERING)
        parts.append(PartReading("".join(each.text for each in group), reading, starts[group[0].start], alternatives))
    return tuple(parts)


def _joint_choices(segments: Sequence[ReadSegment]) -> list[tuple[str, float]]:
    found = [("", 1.0)]
    for segment in segments:
        longer = ((so_far + kana, chance * own) for so_far, chance in found for kana, own in segment.choices)
        found = nlargest(_MOST_CHOICES, longer, key=lambda pair: pair[1])
    return found
