"""What speaks for each reading of each kanji in a compound."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from assistant.knowledge.compounds import compound_count
from assistant.knowledge.usage.readings import SOURCES, Counts, KanjiSound, listed_readings, readings_in, sounds_of
from assistant.model.text import to_katakana
from assistant.model.token import Token
from assistant.morphology.readings.alignment import KANJI, aligned, spelled_out
from assistant.morphology.readings.contexts import PLACES, KanjiContexts, contexts_of
from assistant.morphology.readings.cuts import Span, span_chances
from assistant.morphology.words import lookup, tokenize

OwnCounts = Mapping[tuple[str, tuple[int, ...]], Counts]
_KnownWord = tuple[tuple[int, ...], bool, bool]
_LONGEST_WORD = 8
_LEAST_SHARE = 0.01
_OVERRULING = 0.6
_ONSETS = ("カキクケコ", "サシスセソタチツテト", "ハヒフヘホ", "パピプペポ", "ガギグゲゴザジズゼゾダヂヅデドバビブベボ")
_CODAS = ("ン", "ッ", "ツ", "チ", "クキ", "ウイ")
_UNKNOWN = KanjiSound("", "", False)


class _Vote(NamedTuple):
    """A dictionary word that covers a kanji, and how it reads it."""

    sound: int
    length: int
    bounds: int
    """How many of its two ends Sudachi also takes for word bounds."""
    is_sudachis: bool
    is_first_choice: bool
    chance: float
    """That the word is there, shared among its readings."""


class _Tally(NamedTuple):
    """The counts of one context, from one source."""

    by_sound: dict[int, int]
    total: int

    def share(self, sound: int) -> float:
        return (self.by_sound.get(sound, 0) + 0.05) / (self.total + 0.25) if self.total else -1


class ReadingEvidence:
    """A compound's kanji with their candidate readings. In training, `own` is what the compound added to the tables."""

    def __init__(self, text: str, own: OwnCounts | None = None) -> None:
        self.text, self._own = spelled_out(text), own
        self.words, self.units = tokenize(text), tokenize(text, mode="A")
        self._contexts = list(contexts_of([unit.surface for unit in self.units]))
        self.kanji = [at for at, each in enumerate(self._contexts) if each and sounds_of(self.text[at])]
        self._tallies = {at: self._tallied(each) for at in self.kanji if (each := self._contexts[at])}
        self._word_at, self._unit_at = ([w for w in words for _ in w.surface] for words in (self.words, self.units))
        self._sudachi = dict(self._sudachis_sounds())
        known = self._known_spans(text)
        self._chances = span_chances(text, (*known, *((unit.start, unit.end) for unit in self.units)))
        self._votes = self._voted(known)
        self._guesses = {at: sounds_of(self.text[at])[self._guess(at)] for at in self.kanji}

    def candidates(self, at: int) -> list[int]:
        """The positions in `sounds_of` of the readings that are worth weighing."""
        anywhere, *others = self._tallies[at]
        found = {sound for sound, count in anywhere[0].by_sound.items() if count > _LEAST_SHARE * anywhere[0].total}
        found.update(
            sound for tallies in others for sound in tallies[0].by_sound if tallies[0].share(sound) > _LEAST_SHARE
        )
        found.update(vote.sound for vote in self._votes[at])
        found.update(
            n for n, sound in enumerate(sounds_of(self.text[at])) if sound.is_on and self._is_regular(sound, at)
        )
        return sorted(found | {self._guess(at), self._sudachi.get(at, 0)})

    def rows(self, at: int, candidates: Sequence[int]) -> list[list[float]]:
        """The features of each candidate."""
        shared = [*self._of_place(at), *self._of_cuts(at), *self._of_neighbours(at)]
        kinds = (self._of_sound, self._of_counts, self._of_votes, self._of_unit)
        return [[*chain.from_iterable(kind(at, number) for kind in kinds), *shared] for number in candidates]

    def _tallied(self, contexts: KanjiContexts) -> list[list[_Tally]]:
        sides = zip(contexts, (0, 0, 1, 0), strict=True)
        return [_tallies(context, side, self._own) if self._own else _shipped(context, side) for context, side in sides]

    def _sudachis_sounds(self) -> Iterator[tuple[int, int]]:
        """A long word knows the sound changes that its units lack, so it comes last."""
        for word in (*self.units, *self.words):
            yield from enumerate(aligned(word.surface, word.reading) or (), word.start)

    def _known_spans(self, text: str) -> dict[Span, list[_KnownWord]]:
        size = len(text)
        spans = (
            (start, end) for start in range(size) for end in range(start + 2, min(start + _LONGEST_WORD, size) + 1)
        )
        hidden = None if self._own is None else (0, size)
        return {span: words for span in spans if span != hidden and (words := _known_words(text[span[0] : span[1]]))}

    def _voted(self, known: Mapping[Span, Sequence[_KnownWord]]) -> dict[int, list[_Vote]]:
        votes: dict[int, list[_Vote]] = defaultdict(list)
        bounds = {0, *(unit.end for unit in self.units)}
        for (start, end), words in known.items():
            shared, chance = (start in bounds) + (end in bounds), self._chances[start, end] / len(words)
            for sounds, is_sudachis, is_first in words:
                for at, sound in enumerate(sounds, start):
                    votes[at].append(_Vote(sound, end - start, shared, is_sudachis, is_first, chance))
        return votes

    def _guess(self, at: int) -> int:
        """A rough reading, for the neighbours to go by."""
        unit = self._unit_at[at]
        likeliest = max(self._votes[at], key=lambda vote: vote.chance, default=None)
        if likeliest and likeliest.chance > _OVERRULING:
            return likeliest.sound
        if at in self._sudachi and len(unit.surface) > 1 and not unit.pos.is_proper_noun:
            return self._sudachi[at]
        tallies = [each[1] for each in self._tallies[at]] + [self._tallies[at][0][0]]
        return max(range(len(sounds_of(self.text[at]))), key=lambda n: sum(tally.share(n) for tally in tallies))

    def _beside(self, at: int) -> KanjiSound:
        if at in self._guesses or not 0 <= at < len(self.text):
            return self._guesses.get(at, _UNKNOWN)
        return _UNKNOWN._replace(kana=to_katakana(self.text[at]))

    def _is_regular(self, sound: KanjiSound, at: int) -> bool:
        """Whether the neighbours allow the sound change, if there is one."""
        if sound.kana.endswith("ッ") and not 0 <= _group(self._beside(at + 1).kana[:1], _ONSETS) < 4:
            return False
        is_after_stop = self._beside(at - 1).kana.endswith(("ン", "ッ", "ツ", "チ", "ク"))
        return sound.kana[0] == sound.base[0] or (sound.kana[0] in _ONSETS[3] and is_after_stop)

    def _of_sound(self, at: int, number: int) -> Iterator[float]:
        sounds = sounds_of(self.text[at])
        sound, chosen = sounds[number], self._sudachi.get(at)
        yield from (sound.is_on, number, len(sound.kana), sound.kana[0] != sound.base[0], self._is_regular(sound, at))
        yield from (_group(sound.kana[0], _ONSETS), _group(sound.kana[-1], _CODAS), sound == self._guesses[at])
        yield from (-1, -1) if chosen is None else (chosen == number, sounds[chosen].base == sound.base)
        yield -1 if chosen is None else sounds[chosen].is_on
        akin = [n for n, other in enumerate(sounds) if other.base == sound.base]
        for tallies in self._tallies[at]:
            yield sum(map(tallies[0].share, akin)) if tallies[0].total else -1

    def _of_counts(self, at: int, number: int) -> Iterator[float]:
        for tallies in self._tallies[at]:
            for tally in tallies:
                yield from (tally.share(number), tally.total)
        for source in range(len(SOURCES)):
            anywhere, *narrower = (tallies[source] for tallies in self._tallies[at])
            chance = (anywhere.by_sound.get(number, 0) + 0.1) / (anywhere.total + 1)
            for tally in narrower:
                chance = (tally.by_sound.get(number, 0) + chance) / (tally.total + 1)
            yield chance

    def _of_votes(self, at: int, number: int) -> Iterator[float]:
        for agrees in (True, False):
            votes = [vote for vote in self._votes[at] if (vote.sound == number) == agrees]
            yield len(votes)
            yield max((4 * vote.length + vote.bounds for vote in votes), default=0)
            yield max((10 * vote.bounds + vote.length for vote in votes), default=0)
            yield max((vote.length for vote in votes if vote.is_first_choice and not vote.is_sudachis), default=0)
            yield sum(vote.chance for vote in votes)
        sounds = sounds_of(self.text[at])
        yield sum(vote.chance for vote in self._votes[at] if sounds[vote.sound].base == sounds[number].base)

    def _of_unit(self, at: int, number: int) -> Iterator[float]:
        """How many readings the dictionaries have for the word at this place, and how many of them agree."""
        unit = self._unit_at[at]
        is_hidden = len(unit.surface) == 1 or (self._own is not None and len(self.units) == 1)
        readings = set() if is_hidden else {sounds for sounds, *_ in _known_words(unit.surface)}
        agreeing = sum(sounds[at - unit.start] == number for sounds in readings)
        yield from (len(readings), agreeing / len(readings) if readings else -1)

    def _of_place(self, at: int) -> Iterator[float]:
        word, unit, contexts = self._word_at[at], self._unit_at[at], self._contexts[at]
        yield from (at, len(self.text) - at, len(word.surface), len(unit.surface), at - unit.start, word.end - at)
        yield PLACES.index(contexts.place[1]) if contexts else -1
        yield from (unit.is_oov, _kind(unit), _kind(word), len(self.words))
        yield sum(each.pos.is_proper_noun for each in self.words)
        yield from _name_habits(unit)
        yield sum(sound.is_on for sound in self._guesses.values()) / len(self._guesses)
        yield sum(each[0][2].total / (each[0][0].total + 5) for each in self._tallies.values()) / len(self.kanji)

    def _of_cuts(self, at: int) -> Iterator[float]:
        """How likely it is that Sudachi's word is one, that the kanji is one, and that a word starts or ends here."""
        unit = self._unit_at[at]
        yield from (self._chances[unit.start, unit.end], self._chances[at, at + 1])
        yield sum(chance for (start, _), chance in self._chances.items() if start == at)
        yield sum(chance for (_, end), chance in self._chances.items() if end == at + 1)
        yield from (self._chances.get((other, other + 1), -1) for other in (at - 1, at + 1))

    def _of_neighbours(self, at: int) -> Iterator[float]:
        yield _group(self._beside(at - 1).kana[-1:], _CODAS)
        yield _group(self._beside(at + 1).kana[:1], _ONSETS)
        for other in (at - 1, at + 1):
            if other in self._guesses:
                sounds, place = sounds_of(self.text[other]), self._tallies[other][1][0]
                yield self._guesses[other].is_on
                yield sum(count for n, count in place.by_sound.items() if sounds[n].is_on) / (place.total + 0.5)
                yield len(self._unit_at[other].surface)
            else:
                is_inside = 0 <= other < len(self.text)
                yield from (-1 - is_inside - (is_inside and "ぁ" <= self.text[other] <= "ゖ"), -1, -1)


def _group(kana: str, groups: Sequence[str]) -> int:
    return next((number for number, group in enumerate(groups) if kana and kana in group), -1)


def _kind(word: Token) -> int:
    pos = word.pos
    kinds: tuple[bool, ...] = (pos.is_common_noun, pos.is_suffix, pos.is_prefix, pos.is_numeral, pos.conjugates)
    kinds += (pos.is_given_name, pos.is_place_name, pos.is_person_name, pos.is_proper_noun)
    return kinds.index(True) if any(kinds) else -1


def _name_habits(word: Token) -> tuple[int, int]:
    """For a name: how many compounds it opens, and how many places and people are spelled and read as it is."""
    if not word.pos.is_proper_noun:
        return -1, -1
    return compound_count(f"^{word.surface}"), sum(each.reading == word.reading for each in lookup(word.surface))


def _tallies(context: str, side: int, own: OwnCounts) -> list[_Tally]:
    found: list[dict[int, int]] = [{} for _ in SOURCES]
    for sounds, counts in readings_in(context).items():
        for by_sound, count, less in zip(found, counts, own.get((context, sounds), (0, 0, 0)), strict=True):
            if count > less:
                by_sound[sounds[side]] = by_sound.get(sounds[side], 0) + count - less
    return [_Tally(by_sound, sum(by_sound.values())) for by_sound in found]


@lru_cache(maxsize=1 << 14)
def _shipped(context: str, side: int) -> list[_Tally]:
    return _tallies(context, side, {})


@lru_cache(maxsize=1 << 16)
def _known_words(text: str) -> list[_KnownWord]:
    """Each alignment of a word that is no name; whether SudachiDict has it, and whether its source puts it first."""
    if not KANJI.search(text):
        return []
    sudachis = dict.fromkeys(word.reading for word in lookup(text) if not word.pos.is_proper_noun)
    sources = ((True, tuple(sudachis)), (False, listed_readings(text)))
    return [
        (sounds, is_sudachis, reading == readings[0])
        for is_sudachis, readings in sources
        for reading in readings
        if (sounds := aligned(text, reading))
    ]
