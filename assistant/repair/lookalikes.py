"""Characters that OCR misread. Those near each other are tried together: デ一夕 needs two changes to make a word."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import combinations, product
from math import exp, log
from typing import NamedTuple

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.model.finding import Finding
from assistant.model.lexicon import Lexicon
from assistant.model.message import Message
from assistant.model.word import Word
from assistant.morphology.units import Unit, analysis_cost
from assistant.morphology.words import is_system_word, lookup, tokenize
from assistant.repair.contexts import is_counted
from assistant.repair.sentence import Analysis
from assistant.repair.usage import Usage, general_counts

# By how much a change must lower the cost of Sudachi's analysis. A change of script needs the least.
_PRICES = {"scripts": 2000, "kana": 5000, "kanji": 7000}
_FOR_AN_ENTRY = 9000
_FOR_USE = 3500
_REACH = 4
_KATAKANA = re.compile("[ァ-ヺー]")
_BETWEEN_WORDS = re.compile("[ぁ-ん\u3400-\u9fff、。]")
_LETTER_IN_NUMBER = re.compile(r"(?<![A-Za-z0-9_.-])[0-9][0-9OoIl]*[OoIl][0-9OoIl]*(?=[年月日円件冊人回頁巻号個%％])")
_DIGITS = str.maketrans("OoIl", "0011")

Change = tuple[int, str, int]
"""An offset, the character to put there, and the price."""


class _Reading(NamedTuple):
    gain: float
    start: int
    end: int
    word: str


@cache
def _lookalikes() -> dict[str, dict[str, int]]:
    table: dict[str, dict[str, int]] = {}
    for kind, groups in read_rows(DICTIONARIES / "repair" / "lookalikes.tsv"):
        for seen, meant in (pair for group in groups.split() for pair in product(group, group)):
            if seen != meant and meant.isalpha():
                table.setdefault(seen, {}).setdefault(meant, _PRICES[kind])
    return table


class LookalikeCheck:
    def __init__(self, lexicon: Lexicon, usage: Usage) -> None:
        self._lexicon, self._usage = lexicon, usage

    def run(self, analysis: Analysis) -> list[Finding]:
        changes = list(self._changes(analysis))
        readings = [reading for some in _together(changes) if (reading := self._read(analysis, some))]
        findings = [
            _finding(analysis, _Reading(4000, *found.span(), found[0].translate(_DIGITS)))
            for found in _LETTER_IN_NUMBER.finditer(analysis.text)
        ]
        for reading in sorted(readings, reverse=True):
            if not any((finding := _finding(analysis, reading)).overlaps(other) for other in findings):
                findings.append(_finding(analysis, reading))
        return findings

    def _changes(self, analysis: Analysis) -> Iterator[Change]:
        """Only where the analysis shows strain, so that sound words cost nothing."""
        text, units = analysis.text, analysis.units
        entries = (
            {at for word in tokenize(text, self._lexicon) if word.entry for at in range(word.start, word.end)}
            if self._lexicon
            else ()
        )
        for at, unit in enumerate(units):
            if unit.surface.isascii() and unit.surface != "-":
                continue
            strained = (is_counted(unit) and self._is_rare(unit)) or (
                len(unit.surface) == 1 and unit.pos[0] not in ("助詞", "助動詞")
            )
            for offset in range(analysis.starts[at], analysis.starts[at + 1]):
                by_katakana = _KATAKANA.search(text[max(0, offset - 1) : offset] + text[offset + 1 : offset + 2])
                for meant, price in _lookalikes().get(text[offset], {}).items():
                    crosses = price == _PRICES["scripts"] and bool(by_katakana) == bool(_KATAKANA.match(meant))
                    if (strained or crosses) and offset not in entries and not _counts_something(analysis, at):
                        yield offset, meant, price

    def _is_rare(self, unit: Unit) -> bool:
        return unit.is_oov or not (
            general_counts().count(unit.lemma, "*") or self._usage.counts.count(unit.lemma, "*") > 2
        )

    def _read(self, analysis: Analysis, changes: tuple[Change, ...]) -> _Reading | None:
        starts, first, last = analysis.starts, changes[0][0], changes[-1][0]
        start = starts[max(0, bisect_right(starts, first) - 1 - _REACH)]
        end = starts[min(len(starts) - 1, bisect_right(starts, last) + _REACH)]
        start, end = max(start, first - 30), min(end, last + 30)
        characters = list(before := analysis.text[start:end])
        for offset, meant, _ in changes:
            characters[offset - start] = meant
        after = "".join(characters)
        gain = analysis_cost(before) - analysis_cost(after) - sum(price for _, _, price in changes)
        if gain < -(_FOR_AN_ENTRY if self._lexicon else 2 * _FOR_USE):
            return None
        word = next(word for word in tokenize(after, self._lexicon) if word.end > first - start)
        span = start + word.start, start + word.end
        uses = self._usage.counts.count(word.lemma, "*") + general_counts().count(word.lemma, "*")
        if last >= span[1] or not (word.entry or _is_credible(analysis, changes, word, span, uses > 2)):
            return None
        if word.entry:
            gain += _FOR_AN_ENTRY
        elif len(word.surface) > 1:
            # The longer a word, the less likely it is to lie one character from another by chance.
            gain += min(log(1 + uses) / 4, 1) * _FOR_USE * (2 if len(word.surface) > 3 else 1)
        return _Reading(gain, *span, word.surface) if gain > 0 else None


def _is_credible(
    analysis: Analysis, changes: tuple[Change, ...], word: Word, span: tuple[int, int], is_used: bool
) -> bool:
    """A lower cost is not enough: Sudachi finds any run of katakana or numerals cheap."""
    text, (start, end) = analysis.text, span
    before, after = text[start - 1 : start], text[end : end + 1]
    seen = [text[offset] for offset, _, _ in changes]
    if re.search("[0-9０-９A-Za-z]", word.surface) or any(
        not s.isalpha() and m != "ー" and s != "□" for s, (_, m, _) in zip(seen, changes, strict=True)
    ):
        return False
    if all(price == _PRICES["scripts"] for _, _, price in changes):
        if len(word.surface) == 1:
            is_alone = (
                _BETWEEN_WORDS.match(before or "。")
                and _BETWEEN_WORDS.match(after)
                and before not in "一二三四五六七八九十数何"
            )
            return bool(
                is_alone
                and seen[0] in "ヘーロカ"
                and not (seen[0] == "ー" and "ぁ" <= before <= "ん" and after <= "ん")
            )
        is_inside = start < changes[0][0] and changes[-1][0] < end - 1
        return (
            all(character > "ん" for character in seen) and is_inside
            if word.is_oov
            else word.pos[0] != "副詞" or word.surface[0] > "ヿ"
        )
    if (
        word.is_oov
        or len(word.surface) == 1
        or word.pos[1] == "固有名詞"
        or not (is_used or len(word.surface) > 4 or word.surface[0] > "ヿ")
    ):
        return False
    if len(word.surface) < 4 and _KATAKANA.match(word.surface) and _KATAKANA.search(before + after):
        return False
    written = text[start:end]
    if _KATAKANA.match(written) and len(written) < 4 and "・" in before + after:
        return False
    return not is_system_word(written) or (word.normalized == lookup(written)[0].normalized and seen[0] in "ヤユヨツ")


def _together(changes: list[Change]) -> Iterator[tuple[Change, ...]]:
    """Each change alone, and with up to two changes of script that closely follow or precede it."""
    for at, change in enumerate(changes):
        near = [other for other in changes[at + 1 : at + 30] if 0 < other[0] - change[0] <= 6]
        for size in range(3):
            for others in combinations(near, size):
                chosen = (change, *others)
                dear = sum(price != _PRICES["scripts"] for _, _, price in chosen)
                if dear <= 1 and len({offset for offset, _, _ in chosen}) == len(chosen):
                    yield chosen


def _counts_something(analysis: Analysis, at: int) -> bool:
    """サーバ一台 is one server."""
    unit, following = analysis.units[at], analysis.units[at + 1 : at + 2]
    if unit.surface in ("一人", "一部", "一覧", "二人"):
        return True
    return unit.pos[1] == "数詞" and any("助数詞" in other.pos[2] and other.surface[0] > "ヿ" for other in following)


def _finding(analysis: Analysis, reading: _Reading) -> Finding:
    pairs = [
        pair
        for pair in zip(analysis.text[reading.start : reading.end], reading.word, strict=True)
        if pair[0] != pair[1]
    ]
    pairs = list(dict.fromkeys(pairs))
    english = " and ".join(f"{_described(seen).en} for {_described(meant).en}" for seen, meant in pairs)
    japanese = "、".join(f"{_described(seen).ja}を{_described(meant).ja}に" for seen, meant in pairs)
    reason = Message(f"it is {reading.word} misread, with {english}", f"{japanese}直すと「{reading.word}」になります")
    confidence = 1 / (1 + exp(-min(reading.gain, 9000) / 2000))
    return Finding("lookalike", analysis.sentence, reading.start, reading.end, (reading.word,), reason, confidence)


def _described(character: str) -> Message:
    """The two look the same on the screen too, so each is named with its script."""
    scripts = (
        ("ー", "long-vowel mark", "長音符"),
        ("[ァ-ヺ]", "katakana", "カタカナ"),
        ("[ぁ-ん]", "hiragana", "ひらがな"),
        ("[\u3400-\u9fff]", "kanji", "漢字"),
        ("[0-9]", "digit", "数字"),
        ("[A-Za-z]", "letter", "英字"),
    )
    en, ja = next(((en, ja) for pattern, en, ja in scripts if re.match(pattern, character)), ("symbol", "記号"))
    return Message(f"the {en} {character}", f"{ja}の「{character}」")
