"""Rebuild dictionaries/proofreading/homophones.tsv from SudachiDict: python -m dictionaries.recipes.proofreading.homophones"""

import re
from collections import Counter, defaultdict
from collections.abc import Container

from assistant.knowledge.elements import senses_of
from assistant.knowledge.tables import SortedTable
from assistant.model.pos import PosTag
from assistant.morphology.homophones import KANJI, KANJI_ROW, TABLE, UNINFLECTED
from assistant.morphology.sudachi import system_dictionary
from assistant.morphology.units import analysis_cost

_WORD = re.compile("[\u4e00-\u9fff][\u4e00-\u9fff々ぁ-ん]{0,4}")
_PARTS_OF_SPEECH = ("名詞", "形状詞", "動詞", "形容詞", "接尾辞", "接頭辞", "副詞")
_TWO_SYLLABLES = re.compile("(.[ャュョ]?[イウキクチツンッ]?)" * 2 + r":\*")
_LONGEST_ROW = 50

Groups = dict[str, dict[str, bool]]
"""By reading and inflection, each word and whether it is a standard spelling."""


def main() -> None:
    groups, in_compounds = _read_dictionary()
    kanji = _kanji_readings(groups, in_compounds)
    for character, readings in kanji.items():
        for reading in readings:
            groups[f"{reading}:{UNINFLECTED}"][character] = True
    rows = [(f"{character}:{KANJI_ROW}", *readings) for character, readings in kanji.items()]
    rows += filter(None, (_row(key, group, in_compounds, kanji) for key, group in groups.items()))
    SortedTable.write(TABLE, rows)


def _row(key: str, group: dict[str, bool], in_compounds: Counter[str], kanji: Container[str]) -> tuple[str, ...]:
    """The key and its words, the commonest first. Empty if nothing could be mistaken for them."""

    def rarity(word: str) -> tuple[float, str]:
        return analysis_cost(word) / 2000 - (in_compounds[word] + 5 * bool(senses_of(word))) ** 0.5, word

    def is_used(word: str, standard: bool) -> bool:
        """Sudachi lists many rare kanji and old spellings, which nobody means."""
        if not key.endswith(UNINFLECTED):
            return standard or not _is_rare(word[0])
        return in_compounds[word] > 0 or bool(senses_of(word)) or (standard and (len(word) > 1 or word in kanji))

    words = sorted((word for word, standard in group.items() if is_used(word, standard)), key=rarity)
    # A common word needs its row even alone: it is what a misspelling of it sounds like.
    is_common = any(in_compounds[word] > 2 or (len(word) == 2 and senses_of(word)) for word in words)
    return (key, *words[:_LONGEST_ROW]) if words and (len(group) > 1 or is_common) else ()


def _read_dictionary() -> tuple[Groups, Counter[str]]:
    in_compounds: Counter[str] = Counter()
    groups: Groups = defaultdict(dict)
    for entry in system_dictionary().entries():
        pos, word = PosTag(*entry.part_of_speech()), entry.surface()
        if pos.sub in ("固有名詞", "数詞") or pos.major not in _PARTS_OF_SPEECH or pos.form[:2] not in ("*", "終止"):
            continue
        units = [unit.surface() for unit in entry.split("A", add_single=False)]
        in_compounds.update(units)
        if word == entry.dictionary_form() and _is_typed_at_once(word, pos, is_compound=bool(units)):
            group = groups[f"{entry.reading_form()}:{'一段' if '一段' in pos.conjugation else pos.conjugation}"]
            group[word] = group.get(word, False) or word == entry.normalized_form()
            if pos.conjugation != UNINFLECTED and len(word) <= 3:
                # Another way of inflecting may have forms that sound the same: 買った and 勝った.
                in_compounds[word] += 3
    return groups, in_compounds


def _is_typed_at_once(word: str, pos: PosTag, is_compound: bool) -> bool:
    """Whether it is a short modern word, which an input method converts as one."""
    is_short = len(KANJI.findall(word)) <= (2 if is_compound else 3)
    return bool(_WORD.fullmatch(word)) and is_short and not pos.conjugation.startswith("文語")


def _is_rare(kanji: str) -> bool:
    """Whether it lies beyond the first level of JIS X 0208."""
    return not 0x889F <= int.from_bytes(kanji.encode("cp932", "ignore")) <= 0x9872


def _kanji_readings(groups: Groups, in_compounds: Counter[str]) -> dict[str, list[str]]:
    """The readings that recur for a kanji when those of two-kanji words are cut in two."""
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for key, group in groups.items():
        if cut := _TWO_SYLLABLES.fullmatch(key):
            for word in group:
                if len(KANJI.findall(word)) == len(word) == 2 and "々" not in word:
                    for character, reading in zip(word, cut.groups(), strict=True):
                        seen[character][reading] += 1 + (in_compounds[word] > 0)
    found = {character: _recurring(counts) for character, counts in seen.items()}
    return {character: readings for character, readings in found.items() if readings and not _is_rare(character)}


def _recurring(readings: Counter[str]) -> list[str]:
    return [reading for reading, count in readings.most_common(3) if count >= max(5, readings.total() / 10)]


if __name__ == "__main__":
    main()
