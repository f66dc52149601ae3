"""Rebuild dictionaries/synonyms/spellings.tsv from the installed SudachiDict: python -m dictionaries.recipes.spelling.spellings"""

import re
from collections import defaultdict

from assistant.knowledge.synonyms import SPELLINGS
from assistant.knowledge.tables import SortedTable
from assistant.model.pos import PosTag
from assistant.model.text import fold, has_japanese
from assistant.morphology.sudachi import system_dictionary


def main() -> None:
    """Common nouns only, and no spelling that another word shares, since a search cannot tell the two apart."""
    standards: dict[str, set[str]] = defaultdict(set)
    for word in system_dictionary().entries():
        if PosTag(*word.part_of_speech()).is_common_noun:
            standards[fold(word.surface())].add(fold(word.normalized_form()))
    spellings = defaultdict(list)
    for written, (standard, *others) in sorted(standards.items()):
        is_telling = len(written) > 1 and has_japanese(written) and not re.fullmatch("[ぁ-んー]{2,3}", written)
        if is_telling and written != standard and not others:
            spellings[standard].append(written)
    SortedTable.write(SPELLINGS, ((standard, *written) for standard, written in spellings.items()))


if __name__ == "__main__":
    main()
