"""Rebuild dictionaries/terms/general.tsv: the nouns of general language, against which terms are contrasted.

python -m dictionaries.recipes.general_words JUMAN/dic/ContentW.dic CORPUS
"""

import argparse
from collections import Counter
from pathlib import Path

from assistant.knowledge.termhood import FOLDER
from assistant.morphology.words import tokenize
from dictionaries.recipes.juman_words import read_words
from dictionaries.recipes.knp import training_documents

_LEAST_ARTICLES = 3


def article_counts(corpus: Path) -> Counter[str]:
    """The number of articles that use each noun."""
    counts = Counter[str]()
    for _, sentences in training_documents(corpus):
        counts.update({word.surface for each in sentences for word in tokenize(each.text) if word.pos.is_noun})
    return counts


def general_words(content_words: Path, counts: Counter[str]) -> list[str]:
    """Basic vocabulary that belongs to no domain, and that articles on several subjects use."""
    words = list(read_words(content_words))
    of_a_domain = {spelling for word in words if word.note("ドメイン") for spelling in word.spellings}
    basic = {spelling for word in words for spelling in word.spellings} - of_a_domain
    return sorted(word for word in basic if len(word) > 1 and counts[word] >= _LEAST_ARTICLES)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("content_words", type=Path)
    parser.add_argument("corpus", type=Path)
    arguments = parser.parse_args()
    words = general_words(arguments.content_words, article_counts(arguments.corpus))
    lines = ["# Basic nouns of no domain (juman-dic) that several Wikipedia articles use.", *words]
    (FOLDER / "general.tsv").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
