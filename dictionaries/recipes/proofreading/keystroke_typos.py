"""Making typing errors in correct text, to train and to measure the checker."""

import re
from collections.abc import Callable
from itertools import accumulate
from random import Random

from assistant.morphology.units import units_of
from assistant.proofreading.keystrokes.edits import LONGEST_REPEAT
from assistant.proofreading.keystrokes.keyboard import kana_groups

_HIRAGANA, _KATAKANA = "[ぁ-ん]", "[ァ-ヴー]"
_KANA = f"{_HIRAGANA}|{_KATAKANA}"
_PARTICLES = "ののををににががはでと"
_TO_KATAKANA = 0x60

Mistake = Callable[[str, Random], str]
"""Gives the text back unchanged if it has no place for the mistake."""


def _at(pattern: str, change: Callable[[str, str, Random], str]) -> Mistake:
    def mistake(text: str, random: Random) -> str:
        if not (places := [found.span(1) for found in re.finditer(f"(?=({pattern}))", text)]):
            return text
        start, end = random.choice(places)
        return text[:start] + change(text[start:end], text, random) + text[end:]

    return mistake


def _at_particle(change: Callable[[str, Random], str]) -> Mistake:
    def mistake(text: str, random: Random) -> str:
        units = units_of(text)
        ends = zip(units, accumulate(len(unit.surface) for unit in units), strict=True)
        if not (places := [end for unit, end in ends if unit.pos.is_particle and unit.surface in set(_PARTICLES)]):
            return text
        end = random.choice(places)
        return text[: end - 1] + change(text[end - 1], random) + text[end:]

    return mistake


def _similar(kana: str, _: str, random: Random) -> str:
    shift = _TO_KATAKANA * ("ァ" <= kana <= "ン")
    groups = kana_groups()[random.choice(("vowel", "consonant", "consonant", "mark", "mark"))]
    other = random.choice(next((group for group in groups if chr(ord(kana) - shift) in group), "ー"))
    return kana if other == "ー" else chr(ord(other) + shift)


def _stray(kana: str, text: str, random: Random) -> str:
    """A kana of the same script from elsewhere in the sentence, so that common ones are the commonest."""
    other: str = random.choice(re.findall(_HIRAGANA if kana <= "ん" else _KATAKANA, text))
    return random.choice((kana + other, other + kana))


def _left_over(kana: str, text: str, random: Random) -> str:
    """What rewording leaves behind: two kana that would have been right in another sentence."""
    words = [unit.surface for unit in units_of(text) if re.fullmatch(_HIRAGANA * 2, unit.surface)]
    return kana + random.choice(words) if words else kana


def _repeated_words(text: str, random: Random) -> str:
    surfaces = [unit.surface for unit in units_of(text)]
    at = random.randrange(len(surfaces))
    words = "".join(surfaces[at : at + random.choice((1, 1, 1, 2, 2, 3))])
    is_fit = re.fullmatch(f"[ぁ-んァ-ヴー一-鿿、]{{1,{LONGEST_REPEAT}}}", words)
    return "".join([*surfaces[:at], words, *surfaces[at:]]) if is_fit else text


# Each with its share of the typos. The shares are a choice.
MISTAKES: dict[str, tuple[int, Mistake]] = {
    "dropped hiragana": (22, _at(f"(?<={_HIRAGANA}){_HIRAGANA}|{_HIRAGANA}(?={_HIRAGANA})", lambda *_: "")),
    "dropped katakana": (8, _at(_KATAKANA, lambda *_: "")),
    "doubled kana": (8, _at(_KANA, lambda kana, *_: kana * 2)),
    "stray kana": (11, _at(_KANA, _stray)),
    "left-over kana": (2, _at(_HIRAGANA, _left_over)),
    "swapped kana": (6, _at(f"{_HIRAGANA}{{2}}|{_KATAKANA}{{2}}", lambda pair, *_: pair[::-1])),
    "wrong kana": (10, _at(_KANA, _similar)),
    "repeated words": (7, _repeated_words),
    "missing particle": (10, _at_particle(lambda *_: "")),
    "surplus particle": (6, _at_particle(lambda p, random: "".join(random.sample((p, random.choice(_PARTICLES)), 2)))),
    "wrong particle": (10, _at_particle(lambda _, random: random.choice(_PARTICLES))),
}


def mistyped(text: str, random: Random) -> tuple[str, str]:
    """The name of a mistake, and the text with it."""
    (name,) = random.choices(list(MISTAKES), [share for share, _ in MISTAKES.values()])
    return name, MISTAKES[name][1](text, random)
