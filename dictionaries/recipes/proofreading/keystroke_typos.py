"""Making typing errors in correct text, to train and to measure the checker."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import accumulate
from random import Random
from typing import NamedTuple

from assistant.morphology.units import units_of
from assistant.proofreading.keystrokes.edits import LONGEST_REPEAT
from assistant.proofreading.keystrokes.keyboard import kana_groups

_HIRAGANA, _KATAKANA = "[ぁ-ん]", "[ァ-ヴー]"
_PARTICLES = "ののををををにににがががははでと"
# By its neighbours alone, since analysing all the text twice would take as long as training on it.
_PARTICLE = "を|(?:(?<=[^ぁ-ん、])|(?<=こと|もの|ため|よう|これ|それ|など|とき))[のにがはでと]|(?<=[ぁ-ん])[のにがは](?![ぁ-ん])"
_GRAMMAR = "する|され|して|こと|てい|ます|した|でき|いる|ある|れる|よう|など|から|ない"
_ROMAJI = dict(zip("kstnhmrgzdb", ("かきくけこ", "さしすせそ", "たちつてとっ", "なにぬねのん", "はひへほ", "まみむめも",
                                   "らりるれろ", "がぎぐげご", "じず", "だでど", "ばびぶべ"), strict=True))  # fmt: skip
_KEY_OF = {kana: key for key, row in _ROMAJI.items() for kana in row} | {"を": "w", "よ": "y"}
_TO_KATAKANA = 0x60
_LONGEST_LEFT_OVER = 3


class Typo(NamedTuple):
    """What was typed in place of a span of the correct text."""

    start: int
    end: int
    typed: str

    def made_in(self, text: str) -> str:
        return text[: self.start] + self.typed + text[self.end :]


Mistake = Callable[[str, Random], Typo | None]
"""Gives None if the text has no place for the mistake."""


def _at(pattern: str, change: Callable[[str, Random], str]) -> Mistake:
    places = re.compile(f"(?=({pattern}))")

    def mistake(text: str, random: Random) -> Typo | None:
        if not (found := list(places.finditer(text))):
            return None
        start, end = random.choice(found).span(1)
        return Typo(start, end, change(text[start:end], random))

    return mistake


def _similar(kana: str, random: Random) -> str:
    shift = _TO_KATAKANA * ("ァ" <= kana <= "ン")
    groups = kana_groups()[random.choice(("vowel", "consonant", "consonant", "mark", "mark"))]
    other = random.choice(next((group for group in groups if chr(ord(kana) - shift) in group), "ー"))
    return kana if other == "ー" else chr(ord(other) + shift)


def _beside(one: str, other: str, random: Random) -> str:
    return random.choice((one + other, other + one))


def _stray(script: str, others: str) -> Mistake:
    """One of `others`, or a kana from elsewhere in the sentence, so that common ones are the commonest."""
    kana = re.compile(script)

    def mistake(text: str, random: Random) -> Typo | None:
        if not (found := list(kana.finditer(text))):
            return None
        at = random.choice(found).start() + random.randrange(2)
        return Typo(at, at, random.choice(others) if random.random() < 1 / 3 else random.choice(found)[0])

    return mistake


def _unconverted(kana: str, random: Random) -> str:
    return _KEY_OF[kana] + random.choice(("", kana, kana)) if kana in _KEY_OF else kana


def _repeated_words(text: str, random: Random) -> Typo | None:
    surfaces = [unit.surface for unit in units_of(text)]
    at = random.randrange(len(surfaces))
    words, start = "".join(surfaces[at : at + random.choice((1, 1, 1, 2, 2, 3))]), len("".join(surfaces[:at]))
    words = words[-1] if random.random() < 0.1 and len(surfaces[at]) == len(words) else words
    start += max(0, len(surfaces[at]) - len(words))
    return Typo(start, start, words) if re.fullmatch(f"[ぁ-んァ-ヴー一-鿿、]{{1,{LONGEST_REPEAT}}}", words) else None


class Typist:
    """Makes mistakes at random. Those of rewording take their words from a sample of correct sentences."""

    def __init__(self, sample: Iterable[str], *, hiragana_only: bool = False) -> None:
        self._after: dict[str, list[str]] = defaultdict(list)
        for sentence in sample:
            self._learn(sentence)
        self._endings = re.compile("(?<=[^ぁ-ん、])[ぁ-ん]|(?<=[してれきいるたなにのでと])[^。、]")
        # Each with its share of the typos. The shares are a choice.
        mistakes: dict[str, tuple[float, Mistake]] = {
            "dropped hiragana": (20, _at(f"(?<={_HIRAGANA}){_HIRAGANA}|{_HIRAGANA}(?={_HIRAGANA})", lambda *_: "")),
            "dropped word": (2.5, _at(_GRAMMAR, lambda *_: "")),
            "doubled hiragana": (4, _at(_HIRAGANA, lambda kana, _: kana * 2)),
            "stray hiragana": (8, _stray(_HIRAGANA, "あいうえおんっ")),
            "left-over ending": (12, self._left_over),
            "swapped hiragana": (4, _at(f"{_HIRAGANA}{{2}}", lambda pair, _: pair[::-1])),
            "wrong hiragana": (8, _at(_HIRAGANA, _similar)),
            "wrong ending": (3, self._wrong_ending),
            "missing particle": (12, _at(_PARTICLE, lambda *_: "")),
            "surplus particle": (7, _at(_PARTICLE, lambda p, random: _beside(p, random.choice(_PARTICLES), random))),
            "wrong particle": (13, _at(_PARTICLE, lambda _, random: random.choice(_PARTICLES))),
            "unconverted key": (1.2, _at(f"(?<={_HIRAGANA}){_HIRAGANA}|を", _unconverted)),
            "doubled punctuation": (
                0.8,
                _at("[、。]", lambda mark, random: _beside(mark, random.choice("、。"), random)),
            ),
        }
        if not hiragana_only:
            mistakes |= {
                "dropped katakana": (7, _at(_KATAKANA, lambda *_: "")),
                "doubled katakana": (1.5, _at(_KATAKANA, lambda kana, _: kana * 2)),
                "stray katakana": (2, _stray(_KATAKANA, "ーッンイ")),
                "swapped katakana": (2.5, _at(f"{_KATAKANA}{{2}}", lambda pair, _: pair[::-1])),
                "wrong katakana": (3, _at(_KATAKANA, _similar)),
                "repeated words": (7, _repeated_words),
            }
        self._mistakes, self._shares = list(mistakes.items()), list(accumulate(share for share, _ in mistakes.values()))

    def typo(self, text: str, random: Random) -> tuple[str, Typo | None]:
        """The name of a mistake, and the mistake if it changes this text."""
        ((name, (_, mistake)),) = random.choices(self._mistakes, cum_weights=self._shares)
        typo = mistake(text, random)
        return name, typo if typo and typo.typed != text[typo.start : typo.end] else None

    def mistyped(self, text: str, random: Random) -> tuple[str, str]:
        """The name of a mistake, and the text with it."""
        name, typo = self.typo(text, random)
        return name, typo.made_in(text) if typo else text

    def _learn(self, sentence: str) -> None:
        surfaces = [unit.surface for unit in units_of(sentence)]
        for at in range(1, len(surfaces)):
            for words in {surfaces[at], "".join(surfaces[at : at + 2])}:
                if len(words) <= _LONGEST_LEFT_OVER and re.fullmatch(f"{_HIRAGANA}+", words):
                    self._after[surfaces[at - 1][-1]].append(words)

    def _left_over(self, text: str, random: Random) -> Typo | None:
        """What rewording leaves behind would have been right after the character before it: 設定するされます."""
        places = [found.start() for found in self._endings.finditer(text) if text[found.start() - 1] in self._after]
        if not places:
            return None
        at = random.choice(places)
        return Typo(at, at, random.choice(self._after[text[at - 1]]))

    def _wrong_ending(self, text: str, random: Random) -> Typo | None:
        typo = self._left_over(text, random)
        return Typo(typo.start, typo.start + 1, typo.typed[0]) if typo and "ぁ" <= text[typo.start] <= "ん" else None
