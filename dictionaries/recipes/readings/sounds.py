"""The readings that each kanji can have: those of KANJIDIC and SudachiDict, and their sound changes.

python -m dictionaries.recipes.readings.sounds [SHARE]
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from assistant.knowledge.tables import SortedTable
from assistant.knowledge.usage.readings import FOLDER, KanjiSound
from assistant.model.text import is_katakana, to_katakana
from assistant.morphology.kana_alignment import with_sound_changes
from assistant.morphology.words import lookup
from dictionaries.recipes.readings.words import edict_readings, labelled_readings, sudachi_readings

_READING = re.compile("-?([ぁ-ゖァ-ヺー]+)(?:\\.([ぁ-ゖ]+))?-?")
_CONTINUATIVE = str.maketrans("ウクグスツヌブムル", "イキギシチニビミリ")
_COUNTERS = {"ヶ": ("カ", "ガ"), "ヵ": ("カ",)}
_LIKE_AN_ON_READING = re.compile("[ア-ワ][ャュョ]?[ンウイクキ]")
_BLOCKS = (range(0x3400, 0xA000), range(0x20000, 0x2A6E0))


def kanji_sounds(share: Path) -> Iterator[tuple[str, list[KanjiSound]]]:
    """On readings come first, then kun readings, then their sound changes."""
    lines = (share / "edict/kanjidic").read_text(encoding="euc-jp").splitlines()[1:]
    # What follows T1 is used in names only.
    listed = {line[0]: re.split(r" T\d| \{", line)[0].split() for line in lines}
    for kanji in (*_COUNTERS, *(chr(code) for block in _BLOCKS for code in block)):
        bases = dict.fromkeys(_COUNTERS.get(kanji, ()), False)
        for kana, is_on in (*_of_kanjidic(listed.get(kanji, ())), *_of_sudachi(kanji)):
            bases.setdefault(kana, is_on)
        if bases:
            yield kanji, _with_changes(bases)


def _with_changes(bases: Mapping[str, bool]) -> list[KanjiSound]:
    sounds = {kana: KanjiSound(kana, kana, is_on) for kana, is_on in bases.items()}
    for base, is_on in bases.items():
        for kana in sorted(_changed(base)):
            sounds.setdefault(kana, KanjiSound(kana, base, is_on))
    return list(sounds.values())


def customary(words: Iterable[tuple[str, str]], known: Mapping[str, Sequence[KanjiSound]]) -> Iterator[tuple[str, str]]:
    """Readings that KANJIDIC lacks, such as トウ for 橈: each is all that two words with other neighbours need."""
    forwards, backwards = (_kana(known, step) for step in (1, -1))
    lefts, rights = defaultdict(set), defaultdict(set)
    for word, reading in words:
        if len(reading) in (heads := _reach(word, reading, forwards))[-1]:
            continue
        tails = _reach(word[::-1], reading[::-1], backwards)
        for at, kanji in enumerate(word):
            for kana in (reading[a : len(reading) - b] for a in heads[at] for b in tails[len(word) - at - 1]):
                lefts[kanji, kana].add(word[:at][-1:])
                rights[kanji, kana].add(word[at + 1 :][:1])
    for (kanji, kana), before in sorted(lefts.items()):
        if min(len(before), len(rights[kanji, kana])) > 1 and kanji in known and _LIKE_AN_ON_READING.fullmatch(kana):
            yield kanji, kana


def _kana(known: Mapping[str, Sequence[KanjiSound]], step: int) -> dict[str, list[str]]:
    return {kanji: [sound.kana[::step] for sound in sounds] for kanji, sounds in known.items()}


def _reach(word: str, reading: str, sounds: Mapping[str, Sequence[str]]) -> list[set[int]]:
    """For each number of characters, how many kana they can account for."""
    reached = [{0}]
    for letter in word:
        options = sounds.get(letter) or [to_katakana(letter)]
        reached.append({at + len(kana) for at in reached[-1] for kana in options if reading.startswith(kana, at)})
    return reached


def _of_kanjidic(fields: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """A compound may swallow okurigana: 取 is ト in 取る, and トリ in 取引."""
    for found in filter(None, map(_READING.fullmatch, fields)):
        stem, ending = to_katakana(found[1]), to_katakana(found[2] or "")
        yield stem, is_katakana(found[1])
        if ending:
            yield stem + ending[:-1], False
            yield stem + ending[:-1] + ending[-1].translate(_CONTINUATIVE), False


def _of_sudachi(kanji: str) -> Iterator[tuple[str, bool]]:
    for word in lookup(kanji):
        if is_katakana(word.reading) and not (word.pos.is_proper_noun or word.pos.is_punctuation):
            yield word.reading, word.pos.is_symbol


def _changed(base: str) -> set[str]:
    """チ and ツ are voiced in two spellings, and 反応 carries its ン over."""
    voiced = {"チ": "ヂ", "ツ": "ヅ", "オ": "ノ"}
    return with_sound_changes({base}) | ({voiced[base[0]] + base[1:]} if base[0] in voiced else set())


def main(share: Path = Path("/usr/share")) -> None:
    known = dict(kanji_sounds(share))
    words = [*sudachi_readings(), *edict_readings(share), *labelled_readings()]
    for kanji, kana in list(customary(words, known)):
        known[kanji].append(KanjiSound(kana, kana, True))
    rows = (
        [kanji, *(f"{s.kana}:{'' if s.base == s.kana else s.base}:{'on' * s.is_on}" for s in sounds)]
        for kanji, sounds in known.items()
    )
    SortedTable.write(FOLDER / "kanji.tsv", rows)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:2]))
