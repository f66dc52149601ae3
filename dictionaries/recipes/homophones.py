"""Rebuild dictionaries/repair/homophones.tsv from SudachiDict: python -m dictionaries.recipes.homophones"""

import re
from collections import Counter, defaultdict

from assistant.knowledge.elements import senses_of
from assistant.knowledge.tables import SortedTable
from assistant.morphology.homophones import KANJI, TABLE, inflection_of
from assistant.morphology.sudachi import system_dictionary
from assistant.morphology.units import analysis_cost

_WORD = re.compile("[\u4e00-\u9fff][\u4e00-\u9fff々ぁ-ん]{0,4}")
_PARTS_OF_SPEECH = ("名詞", "形状詞", "動詞", "形容詞", "接尾辞", "接頭辞", "副詞")
_LONGEST_ROW = 40


def main() -> None:
    in_compounds: Counter[str] = Counter()
    groups: dict[str, dict[str, bool]] = defaultdict(dict)
    for entry in system_dictionary().entries():
        pos, word = entry.part_of_speech(), entry.surface()
        if pos[1] in ("固有名詞", "数詞") or pos[0] not in _PARTS_OF_SPEECH or pos[5][:2] not in ("*", "終止"):
            continue
        units = [unit.surface() for unit in entry.split("A", add_single=False)]
        in_compounds.update(units)
        is_short = len(KANJI.findall(word)) <= (2 if units else 3)
        if _WORD.fullmatch(word) and is_short and word == entry.dictionary_form() and not pos[4].startswith("文語"):
            group = groups[f"{entry.reading_form()}:{inflection_of(pos)}"]
            group[word] = group.get(word, False) or word == entry.normalized_form()

    def rarity(word: str) -> tuple[float, str]:
        return analysis_cost(word) / 2000 - (in_compounds[word] + 5 * bool(senses_of(word))) ** 0.5, word

    def is_used(word: str, standard: bool, key: str) -> bool:
        """Sudachi lists many rare kanji and old spellings, which nobody means."""
        if not key.endswith("*"):
            return True
        return in_compounds[word] > 0 or bool(senses_of(word)) or (standard and len(word) > 1)

    rows = []
    for key, group in groups.items():
        words = sorted((word for word, standard in group.items() if is_used(word, standard, key)), key=rarity)
        # A common word needs its row even alone: it is what a misspelling of it sounds like.
        if (len(group) > 1 and words) or any(in_compounds[word] > 2 for word in words):
            rows.append((key, *words[:_LONGEST_ROW]))
    SortedTable.write(TABLE, rows)


if __name__ == "__main__":
    main()
