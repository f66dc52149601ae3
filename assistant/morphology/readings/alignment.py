"""Sharing out a word's reading among its characters."""

import re
from functools import lru_cache

from assistant.knowledge.usage.readings import sounds_of
from assistant.model.text import to_katakana

KANJI = re.compile("[\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f々ヶヵ]")
LONGEST_ALIGNED = 40
_REPEATED = re.compile("(.)々")


def spelled_out(text: str) -> str:
    """With the kanji itself in place of 々."""
    return _REPEATED.sub(r"\1\1", text) if "々" in text else text


@lru_cache(maxsize=1 << 16)
def aligned(word: str, reading: str) -> tuple[int, ...] | None:
    """For each kanji its reading's position in `sounds_of`, and 0 for kana. None for an irregular one, as of 風邪."""
    return _aligned(spelled_out(word), reading) if len(word) <= LONGEST_ALIGNED else None


def _aligned(word: str, reading: str) -> tuple[int, ...] | None:
    ways: dict[int, tuple[int, ...]] = {0: ()}
    for letter in word:
        options = _options(letter)
        ways = {
            at + len(kana): (*way, number)
            for at, way in ways.items()
            for number, kana in options
            if reading.startswith(kana, at)
        }
    return ways.get(len(reading))


@lru_cache(maxsize=1 << 13)
def _options(letter: str) -> list[tuple[int, str]]:
    """The likeliest comes last, so that it prevails."""
    if KANJI.match(letter):
        return [(number, sound.kana) for number, sound in enumerate(sounds_of(letter))][::-1]
    return [(0, "" if letter in "・ " else to_katakana(letter))]
