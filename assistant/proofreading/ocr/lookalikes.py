"""Characters that OCR misread. Those near each other are tried together: デ一夕 needs two changes to make a word."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import combinations, product
from math import log
from typing import NamedTuple

from assistant.knowledge.tables import read_rows
from assistant.model.finding import Finding
from assistant.model.odds import probability
from assistant.model.records.lexicon import Lexicon
from assistant.model.token import Token
from assistant.morphology.units import analysis_cost
from assistant.morphology.words import lookup, tokenize
from assistant.proofreading.ngrams.keys import Series
from assistant.proofreading.ngrams.usage import TextUsage, general_count
from assistant.proofreading.ngrams.words import is_counted
from assistant.proofreading.ocr.confusions import KATAKANA, Misreading, why_misread
from assistant.proofreading.sentence import LinkedSentence
from assistant.proofreading.word_lists import TABLES, listed

# A use in the large public text says less than one in the user's own.
_GENERAL_WEIGHT = 0.05
# By how much a change must lower the cost of Sudachi's analysis. A change of script needs the least.
_PRICES = {"scripts": 2000, "kana": 5000, "kanji": 7000}
_FOR_AN_ENTRY = 9000
_FOR_USE = 3500
_FOR_A_NUMBER = 4000
_UNITS_AROUND, _CHARACTERS_AROUND = 4, 30
_LETTER_IN_NUMBER = re.compile(r"(?<![A-Za-z0-9_.-])[0-9]+[OoIl][0-9OoIl]{0,8}(?=[年月日円件冊人回頁巻号個%％])")
_DIGITS = str.maketrans("OoIl", "0011")


class _Change(NamedTuple):
    offset: int
    meant: str
    kind: str


class _Restoration(NamedTuple):
    gain: float
    start: int
    end: int
    word: str


@cache
def _lookalikes() -> dict[str, dict[str, str]]:
    table: dict[str, dict[str, str]] = {}
    for kind, groups in read_rows(TABLES / "lookalikes.tsv"):
        for seen, meant in (pair for group in groups.split() for pair in product(group, group)):
            if seen != meant and meant.isalpha():
                table.setdefault(seen, {}).setdefault(meant, kind)
    return table


class LookalikeCheck:
    def __init__(self, lexicon: Lexicon, usage: TextUsage) -> None:
        self._lexicon, self._usage = lexicon, usage

    def run(self, analysis: LinkedSentence) -> list[Finding]:
        numbers = _LETTER_IN_NUMBER.finditer(analysis.text)
        restorations = [_Restoration(_FOR_A_NUMBER, *found.span(), found[0].translate(_DIGITS)) for found in numbers]
        restorations += filter(
            None, (self._restore(analysis, some) for some in _together(list(self._changes(analysis))))
        )
        findings: list[Finding] = []
        for gain, start, end, word in sorted(restorations, reverse=True):
            if not any(start < other.end and other.start < end for other in findings):
                reason, confidence = why_misread(analysis.text[start:end], word), probability(min(gain, 9000) / 2000)
                findings.append(Finding("lookalike", analysis.sentence, start, end, (word,), reason, confidence))
        return findings

    def _changes(self, analysis: LinkedSentence) -> Iterator[_Change]:
        """Only where the analysis shows strain or the script changes, so that sound words cost nothing."""
        text = analysis.text
        in_entries = self._offsets_in_entries(text)
        for at, unit in enumerate(analysis.units):
            if _counts_something(analysis, at):
                continue
            is_strained = self._is_strained(unit)
            for offset in range(analysis.starts[at], analysis.starts[at + 1]):
                by_katakana = bool(KATAKANA.search(text[offset - 1 : offset] + text[offset + 1 : offset + 2]))
                for meant, kind in _lookalikes().get(text[offset], {}).items():
                    joins_neighbours = kind == "scripts" and by_katakana == bool(KATAKANA.match(meant))
                    if (is_strained or joins_neighbours) and offset not in in_entries:
                        yield _Change(offset, meant, kind)

    def _offsets_in_entries(self, text: str) -> set[int]:
        words = tokenize(text, self._lexicon) if self._lexicon else []
        return {offset for word in words if word.entry for offset in range(word.start, word.end)}

    def _is_strained(self, unit: Token) -> bool:
        if len(unit.surface) == 1:
            return not unit.pos.is_function_word and not unit.surface.isascii()
        return is_counted(unit) and (unit.is_oov or self._uses(unit.lemma) <= 2)

    def _uses(self, word: str) -> float:
        return self._usage.count(Series.WORDS, word) + general_count(Series.WORDS, word) * _GENERAL_WEIGHT

    def _restore(self, analysis: LinkedSentence, changes: tuple[_Change, ...]) -> _Restoration | None:
        text, starts, first, last = analysis.text, analysis.starts, changes[0].offset, changes[-1].offset
        left = max(starts[max(0, bisect_right(starts, first) - 1 - _UNITS_AROUND)], first - _CHARACTERS_AROUND)
        right = min(starts[min(len(starts) - 1, bisect_right(starts, last) + _UNITS_AROUND)], last + _CHARACTERS_AROUND)
        meant = {change.offset: change.meant for change in changes}
        changed = "".join([meant.get(offset, text[offset]) for offset in range(left, right)])
        gain: float = analysis_cost(text[left:right]) - analysis_cost(changed) - sum(_PRICES[c.kind] for c in changes)
        if gain < -(_FOR_AN_ENTRY if self._lexicon else 2 * _FOR_USE):
            return None
        word = next(word for word in tokenize(changed, self._lexicon) if word.end > first - left)
        start, end = left + word.start, left + word.end
        if last >= end:
            return None
        misreading = Misreading(text[start - 1 : start], text[start:end], word, text[end : end + 1])
        if (bonus := self._bonus(misreading, changes)) is None or gain + bonus <= 0:
            return None
        return _Restoration(gain + bonus, start, end, word.surface)

    def _bonus(self, misreading: Misreading, changes: tuple[_Change, ...]) -> float | None:
        """What the restored word gains by being an entry or in use. None if the misreading cannot be believed."""
        if misreading.word.entry and not lookup(misreading.written):
            return _FOR_AN_ENTRY
        uses, length = self._uses(misreading.word.lemma), len(misreading.written)
        if not misreading.is_credible(all(change.kind == "scripts" for change in changes), uses > 2):
            return None
        # The longer a word, the less likely it is to lie one character from another by chance.
        return min(log(1 + uses) / 4, 1) * _FOR_USE * (2 if length > 3 else 1) if length > 1 else 0


def _together(changes: list[_Change]) -> Iterator[tuple[_Change, ...]]:
    """Each change alone, and with up to two that closely follow it. All but one must be changes of script."""
    for at, change in enumerate(changes):
        near = [other for other in changes[at + 1 : at + 30] if 0 < other.offset - change.offset <= 6]
        for chosen in ((change, *others) for size in range(3) for others in combinations(near, size)):
            if sum(c.kind != "scripts" for c in chosen) <= 1 and len({c.offset for c in chosen}) == len(chosen):
                yield chosen


def _counts_something(analysis: LinkedSentence, at: int) -> bool:
    """サーバ一台 is one server."""
    unit, following = analysis.units[at], analysis.units[at + 1 : at + 2]
    if unit.surface in listed("counting words"):
        return True
    return unit.pos.is_numeral and any("助数詞" in other.pos.detail and other.surface[0] > "ヿ" for other in following)
