"""The places in a compound at which people differ about its reading."""

from collections.abc import Iterator, Mapping, Sequence

from assistant.knowledge.usage.readings import sounds_of, varying_words
from assistant.model.token import Token
from assistant.morphology.words import tokenize


def where_usage_varies(words: Sequence[Token], readings: Mapping[int, str]) -> Iterator[int]:
    """The offsets of words that fields read differently (遺言), and of those that a compound may voice or not (会社).

    A single kanji varies only where it is not part of a dictionary word: in 訓練所, but not in 裁判所.
    """
    start, lone = words[0].start, {word.start for word in words if len(word.surface) == 1}
    for unit in tokenize("".join(word.surface for word in words), mode="A"):
        at = start + unit.start
        if unit.surface in varying_words() and (len(unit.surface) > 1 or at in lone):
            yield from range(at, start + unit.end)
        elif _is_voiced(unit.surface[0], readings.get(at, "")):
            yield at


def _is_voiced(kanji: str, kana: str) -> bool:
    is_changed = any(each.kana == kana and kana[0] != each.base[0] for each in sounds_of(kanji))
    return is_changed and kana[0] not in "パピプペポ"
