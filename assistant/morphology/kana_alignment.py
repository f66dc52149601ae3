"""Matching a text with its reading, span by span."""

import re
from functools import lru_cache
from unicodedata import normalize

from assistant.model.text import has_japanese, is_katakana, to_katakana
from assistant.morphology.words import lookup

LETTER_NAMES = dict(
    zip(
        "abcdefghijklmnopqrstuvwxyz",
        "エー ビー シー ディー イー エフ ジー エイチ アイ ジェー ケー エル エム エヌ オー ピー キュー アール エス ティー ユー ブイ "
        "ダブリュー エックス ワイ ゼット".split(),
        strict=True,
    )
)
_NOT_KANA = re.compile("[^ァ-ヺー]")
# Cataloguers write particles and ヂ, ヅ as they sound; compounds voice their second part.
_PLAIN = str.maketrans("ヂヅヲァィゥェォャュョ", "ジズオアイウエオヤユヨ")
_VOICED = dict(zip("カキクケコサシスセソタチツテトハヒフヘホ", "ガギグゲゴザジズゼゾダジズデドバビブベボ", strict=True))
_HALF_VOICED = dict(zip("ハヒフヘホ", "パピプペポ", strict=True))
_PARTICLES = {"は": "ワ", "へ": "エ"}
_LONGEST_WORD = 8
_LONGEST_GUESS = 5
_LONGEST_TEXT = 200

Costs = dict[tuple[int, int], int]


def bare_reading(reading: str) -> str:
    """In katakana, without spaces and punctuation."""
    return _NOT_KANA.sub("", to_katakana(reading))


def could_read(text: str, reading: str) -> bool:
    """Whether this is plausibly the reading of a text with kanji, and not a remark in kana."""
    kana = bare_reading(reading)
    kanji = sum(has_japanese(letter) and not is_katakana(to_katakana(letter)) for letter in text)
    if not kanji or not len(text) <= len(kana) <= 4 * len(text):
        return False
    guessed = _costs(text, kana).get((len(text), len(kana)))
    # Words are glossed because they are hard to read, so hiragana are believed more readily than katakana.
    allowed = 0 if is_katakana(reading.replace(" ", "")) else kanji // 2
    return guessed is not None and guessed <= allowed


def reading_of_span(text: str, reading: str, start: int, end: int) -> str | None:
    """The part of the whole text's reading that belongs to text[start:end], if only one part fits best."""
    kana = bare_reading(reading)
    if not kana or len(text) > _LONGEST_TEXT:
        return None
    if (start, end) == (0, len(text)):
        return kana
    fits = _fits(text, kana, start, end)
    best = [part for part, cost in fits.items() if cost == min(fits.values())]
    return best[0] if len(best) == 1 else None


def _fits(text: str, kana: str, start: int, end: int) -> dict[str, int]:
    """Each part of the kana that may belong to the span, with the cost of the best alignment that gives it."""
    head = _costs(text[:start], kana)
    fits: dict[str, int] = {}
    tails: dict[int, int | None] = {}
    for first in (at for (done, at) in head if done == start and head[done, at] <= _least(head, start) + 2):
        for (done, length), cost in _costs(text[start:end], kana[first:]).items():
            if done == end - start and length:
                last = first + length
                if last not in tails:
                    tails[last] = _costs(text[end:], kana[last:]).get((len(text) - end, len(kana) - last))
                if (tail := tails[last]) is not None:
                    total = head[start, first] + cost + tail
                    fits[kana[first:last]] = min(total, fits.get(kana[first:last], total))
    return fits


def _least(costs: Costs, done: int) -> int:
    return min(cost for (at, _), cost in costs.items() if at == done)


def _costs(text: str, kana: str) -> Costs:
    """For each pair of prefixes that can match, the fewest characters whose reading must be guessed."""
    kana = kana.translate(_PLAIN)
    reached: list[dict[int, int]] = [{} for _ in range(len(text) + 1)]
    reached[0][0] = 0
    for at, letter in enumerate(text):
        steps = _words_from(text, at)
        limit = min(reached[at].values(), default=0) + 3
        for position, cost in reached[at].items():
            if cost > limit:
                continue
            moves = [(end, position + len(sound), cost) for end, sound in steps if kana.startswith(sound, position)]
            moves += [(at + 1, position + length, cost + 1) for length in _guessed_lengths(letter, kana, position)]
            for end, after, total in moves:
                reached[end][after] = min(total, reached[end].get(after, total))
    return {(at, position): cost for at, row in enumerate(reached) for position, cost in row.items()}


def _words_from(text: str, at: int) -> list[tuple[int, str]]:
    ends = range(at + 1, min(at + _LONGEST_WORD, len(text)) + 1)
    return [(end, sound) for end in ends for sound in _sounds(text[at:end])]


def _guessed_lengths(letter: str, kana: str, position: int) -> range:
    if not letter.isalnum() or bare_reading(letter) or kana[position : position + 1] in ("ン", "ッ", "ー"):
        return range(0)
    return range(0 if letter.isascii() else 1, min(_LONGEST_GUESS, len(kana) - position) + 1)


def with_sound_changes(sounds: set[str]) -> set[str]:
    """The readings, and what sequential voicing and gemination make of them in compounds."""
    sounds = sounds | {table[s[0]] + s[1:] for s in sounds for table in (_VOICED, _HALF_VOICED) if s[0] in table}
    return sounds | {sound[:-1] + "ッ" for sound in sounds if len(sound) > 1 and sound[-1] in "ツチクキ"}


@lru_cache(maxsize=1 << 14)
def _sounds(text: str) -> frozenset[str]:
    """Every way to read the text as one word, with the sound changes of compounds."""
    text = normalize("NFKC", text)
    if len(text) == 1 and not text.isalnum():
        return frozenset([""])
    sounds = {word.reading for word in lookup(text) if is_katakana(word.reading)}
    if len(text) == 1:
        sounds |= {bare_reading(text), _PARTICLES.get(text, ""), LETTER_NAMES.get(text.lower(), "")}
    sounds = {bare_reading(sound) for sound in sounds} - {""}
    if not bare_reading(text[0]):
        sounds = with_sound_changes(sounds)
    if len(text) == 1 and text.isascii():
        # Cataloguers often leave letters and digits as they are.
        sounds.add("")
    return frozenset(sound.translate(_PLAIN) for sound in sounds)
