"""The finer categories below each class."""

from functools import cache

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows
from assistant.locale.message import Message, verbatim


@cache
def _categories() -> dict[str, tuple[str, Message, str]]:
    rows = read_rows(DICTIONARIES / "elements" / "categories.tsv")
    return {category: (word_class, Message(en, ja), broader) for category, word_class, en, ja, broader in rows}


def class_of_category(category: str) -> str | None:
    return _categories()[category][0] if category in _categories() else None


def category_label(category: str) -> Message:
    return _categories()[category][1] if category in _categories() else verbatim(category)


def category_noun(category: str) -> str | None:
    """The broader term for a thing of which only the category is known."""
    return _categories()[category][2] if category in _categories() else None


def categories_of_class(word_class: str) -> list[str]:
    """The most general first."""
    return [category for category, (owner, *_) in _categories().items() if owner == word_class]
