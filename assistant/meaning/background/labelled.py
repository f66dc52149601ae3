"""The model-labelled list of established terms: the category, broader term and English name of each."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable, read_rows
from assistant.locale.message import Message, msg
from assistant.model.records.values import Citation
from assistant.model.text import fold

LABELLED_TERMS = DICTIONARIES / "meaning" / "labelled-terms.tsv"
_HAS_OTHER_SENSES = "?"


class LabelledTerm(NamedTuple):
    """The broader term and the English name may be empty."""

    term: str
    """Folded."""
    category: str
    broader: str
    english: str
    has_other_senses: bool
    """In other fields. The labels are those of its commonest sense in the training text."""

    @classmethod
    def of_row(cls, row: list[str]) -> "LabelledTerm":
        """Empty cells at the end of a row are left out."""
        term, category, broader, english = (*row, "", "")[:4]
        return cls(term, category.removesuffix(_HAS_OTHER_SENSES), broader, english, _HAS_OTHER_SENSES in category)

    def is_kind_of(self, ending: str) -> bool:
        """Whether the labels agree that the term is a kind of this ending of it."""
        return not self.broader or fold(self.broader).endswith(fold(ending)) or self.term.endswith(fold(self.broader))


@lru_cache(maxsize=1024)
def labelled_term(term: str) -> LabelledTerm | None:
    """Whatever the width, the case and the field."""
    return next(map(LabelledTerm.of_row, _table().starting_with(fold(term) + "\t")), None)


@lru_cache(maxsize=64)
def labelled_ending_in(ending: str) -> tuple[LabelledTerm, ...]:
    """Those with this folded ending, the ending itself among them."""
    text = _text()
    places = (found.end() for found in re.finditer(re.escape(ending) + "(?=\t)", text))
    lines = ((text.rfind("\n", 0, end) + 1, end) for end in places)
    rows = (text[start : text.find("\n", end)] for start, end in lines if text.find("\t", start) == end)
    return tuple(LabelledTerm.of_row(row.split("\t")) for row in rows)


def labelled_terms() -> Iterator[LabelledTerm]:
    """All of them, for training."""
    return map(LabelledTerm.of_row, read_rows(LABELLED_TERMS))


def reason_for(value: str | Message) -> Message:
    """Says that no person stands behind the value."""
    return msg("The model-labelled list of established terms gives {value}", value=value)


def citation_of(value: str) -> Citation:
    """The value with its source."""
    return Citation(value, source="michigo (model-labelled)")


@cache
def _table() -> SortedTable:
    return SortedTable(LABELLED_TERMS)


@cache
def _text() -> str:
    return LABELLED_TERMS.read_text(encoding="utf-8")
