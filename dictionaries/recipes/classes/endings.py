"""Find the endings of loanwords that tell a category, such as ーゼ for enzymes.

python -m dictionaries.recipes.classes.endings

It reads the tables of the `elements` recipe.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from assistant.knowledge.categories import class_of_category
from assistant.knowledge.elements import category_of
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable, read_rows

TELLING_CLASSES = ("organism", "substance", "phenomenon", "activity", "concept")
FEWEST_WORDS = 5
LOWEST_SHARE = 0.6


def loanwords() -> dict[str, str]:
    rows = read_rows(DICTIONARIES / "meaning" / "broader.tsv")
    # The name of a racehorse or a monster is not that of a species.
    titles = {
        word: "product" if broader.endswith(("馬", "ポケモン")) else category_of(broader) for word, broader in rows
    }
    listed = {row[0]: row[1] for row in read_rows(DICTIONARIES / "elements" / "words.tsv")}
    words = (titles | listed).items()
    return {word: category for word, category in words if category and re.fullmatch("[ァ-ヺー]{5,}", word)}


def telling_endings(words: dict[str, str]) -> Iterator[tuple[str, str, str, str]]:
    """An ending, its category, the share of its words that are of that class, and two of them."""
    by_ending = defaultdict(list)
    for word in sorted(words, key=lambda word: (len(word), word)):
        for length in range(2, min(6, len(word) - 1)):
            by_ending[word[-length:]].append(word)
    for ending, found in by_ending.items():
        word_class, count = Counter(class_of_category(words[word]) for word in found).most_common(1)[0]
        category = Counter(words[w] for w in found if class_of_category(words[w]) == word_class).most_common(1)[0][0]
        share = count / (len(found) + 1)
        if count >= FEWEST_WORDS and share >= LOWEST_SHARE and _can_tell(ending, category):
            examples = [word for word in found if words[word] == category]
            yield ending, category, f"{share:.2f}", " ".join(examples[:: max(1, len(examples) // 3)][:2])


def _can_tell(ending: str, category: str) -> bool:
    word_class = class_of_category(category)
    return word_class in TELLING_CLASSES and category != "concept" and (word_class != "organism" or len(ending) > 2)


def main() -> None:
    rows = list(telling_endings(loanwords()))
    SortedTable.write(DICTIONARIES / "meaning" / "endings.tsv", rows)
    print(f"{len(rows)} endings")


if __name__ == "__main__":
    main()
