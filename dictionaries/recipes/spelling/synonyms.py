"""Rebuild dictionaries/synonyms/ from the installed SudachiDict: python -m dictionaries.recipes.spelling.synonyms"""

from collections import defaultdict

from numpy import base_repr

from assistant.knowledge.synonyms import GROUP_MARK, TABLE
from assistant.knowledge.tables import SortedTable
from assistant.model.text import fold, has_japanese
from assistant.morphology.sudachi import system_dictionary


def read_groups() -> list[dict[str, str]]:
    """For each group, the standard form of each spelling. Words that conjugate count in their plain form only."""
    groups: dict[int, dict[str, str]] = defaultdict(dict)
    for word in system_dictionary().entries():
        surface = word.surface()
        if word.synonym_group_ids() and surface == word.dictionary_form():
            for group in word.synonym_group_ids():
                # Sudachi normalises "server" to サーバー, but the English is worth keeping.
                groups[group][surface] = word.normalized_form() if has_japanese(surface) else surface
    return [groups[number] for number in sorted(groups)]


def members(group: dict[str, str]) -> list[str]:
    by_key = {
        fold(word): word for word in sorted(group.values(), key=lambda word: (not word.istitle(), word.isupper()))
    }
    return sorted(by_key.values(), key=lambda word: (not has_japanese(word), word))


def main() -> None:
    rows = []
    names_of: dict[str, list[str]] = defaultdict(list)
    for number, group in enumerate(group for group in read_groups() if len(members(group)) > 1):
        name = base_repr(number, 36)
        rows.append([GROUP_MARK + name, *members(group)])
        for key in {fold(word) for pair in group.items() for word in pair}:
            names_of[key].append(name)
    SortedTable.write(TABLE, rows + [[key, *names] for key, names in names_of.items()])


if __name__ == "__main__":
    main()
