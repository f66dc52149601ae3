"""The semantic side of the element dictionary: what kind of thing a word names."""

from functools import cache, lru_cache

from assistant.knowledge.categories import categories_of_class, category_label, class_of_category
from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable, read_rows
from assistant.model.records.lexicon import Lexicon
from assistant.model.text import fold, is_katakana

__all__ = [
    "categories_of_class",
    "category_label",
    "category_of",
    "class_of",
    "known_ending",
    "listed_broader",
    "senses_in",
    "senses_of",
]

HYPERNYM_WEIGHTS_FILE = DICTIONARIES / "elements" / "hypernym-weights.tsv"
_LONGEST_ELEMENT = 16
_OF_THE_BODY = ("body-part", "cell", "cell-part", "biomolecule", "disease")


@cache
def labelled_heads() -> dict[str, tuple[str, ...]]:
    """The model-labelled heads of compounds, each with its categories, the usual one first."""
    usual: dict[str, list[str]] = {}
    second: dict[str, list[str]] = {}
    for category, words in read_rows(DICTIONARIES / "elements" / "heads.tsv"):
        for word in words.split():
            (second if word.startswith("~") else usual).setdefault(fold(word.removeprefix("~")), []).append(category)
    return {word: (*usual.get(word, ()), *second.get(word, ())) for word in usual | second}


@cache
def _words() -> SortedTable:
    return SortedTable(DICTIONARIES / "elements" / "words.tsv")


@lru_cache(maxsize=65_536)
def senses_of(word: str) -> tuple[str, ...]:
    """The categories that the dictionary lists for exactly this word, the usual one first."""
    key = fold(word)
    return labelled_heads().get(key) or tuple(_words().get(key) or ())


def known_ending(word: str) -> str | None:
    """The word if it is listed, else its longest ending that is and that can head a compound."""
    if senses_of(word):
        return word
    for start in range(max(1, len(word) - _LONGEST_ELEMENT), len(word)):
        ending = word[start:]
        if _can_head(ending, word[:start]) and senses_of(ending):
            return ending
    return None


def _can_head(ending: str, before: str) -> bool:
    if is_katakana(before[-1] + ending[0]) and before[-1] != "・":
        return len(ending) >= _shortest_katakana_head(ending, before)
    if fold(ending[0]).isascii() or "ぁ" <= ending[0] <= "ゖ":
        return fold(ending) in labelled_heads() and not (fold(before[-1]).isascii() and before[-1].isalnum())
    return len(ending) > 1 or ending in labelled_heads()


def _shortest_katakana_head(ending: str, before: str) -> int:
    """A short run of katakana ends many unrelated words: カーテン is no kind of テン."""
    is_head = ending in labelled_heads()
    if any(senses_of(before[-length:]) for length in range(3, _LONGEST_ELEMENT)):
        return 2 if is_head and senses_of(before) else 3
    return 4 if is_head else 5


def senses_in(word: str, head: str | None = None) -> tuple[str, ...]:
    """The categories of the word's head. After a part of a living thing, 組織 is tissue and 集団 is cells."""
    head = head or known_ending(word)
    listed = senses_of(head) if head else ()
    modifier = known_ending(word.removesuffix(head)) if head and head != word and len(listed) > 1 else None
    if modifier and senses_of(modifier)[0] in _OF_THE_BODY:
        return tuple(sorted(listed, key=lambda category: category not in _OF_THE_BODY))
    return listed


def category_of(word: str, lexicon: Lexicon | None = None) -> str | None:
    """By the user's entry if there is one. A compound that is not listed takes the category of its head."""
    entry = lexicon.get(word) if lexicon else None
    if entry and entry.category:
        return entry.category
    listed = senses_in(word)
    if entry and entry.word_class:
        fitting = [category for category in listed if class_of_category(category) == entry.word_class]
        return next(iter(fitting or categories_of_class(entry.word_class)), None)
    return next(iter(listed), None)


def class_of(word: str, lexicon: Lexicon | None = None) -> str | None:
    """A key of `CLASSES`, or whatever class the user's entry has."""
    entry = lexicon.get(word) if lexicon else None
    if entry and entry.word_class:
        return entry.word_class
    category = category_of(word, lexicon)
    return class_of_category(category) if category else None


@cache
def _endings() -> SortedTable:
    return SortedTable(DICTIONARIES / "meaning" / "endings.tsv")


def telling_ending(word: str) -> tuple[str, float, list[str]] | None:
    """By a loanword's last letters: a category, the share of such words that are of its class, and some of them."""
    rows = (_endings().get(word[-length:]) for length in range(min(5, len(word) - 2), 1, -1))
    row = next(filter(None, rows), None)
    return (row[0], float(row[1]), row[2].split()) if row else None


@cache
def _broader_terms() -> SortedTable:
    return SortedTable(DICTIONARIES / "meaning" / "broader.tsv")


def listed_broader(word: str) -> str | None:
    """The noun with which Wikipedia defined the word, as juman-dic records it."""
    return next(iter(_broader_terms().get(fold(word)) or ()), None)


@cache
def hypernym_weights() -> dict[str, float]:
    """The weight of each feature of an ending that might be a hypernym."""
    return {name: float(weight) for name, weight in read_rows(HYPERNYM_WEIGHTS_FILE)}


@cache
def chemical_elements() -> frozenset[str]:
    """Those that end the names of compounds."""
    return frozenset(
        word for (words,) in read_rows(DICTIONARIES / "elements" / "chemical-elements.tsv") for word in words.split()
    )
