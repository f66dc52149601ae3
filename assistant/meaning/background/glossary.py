"""The shipped glossary, searched in place."""

import re
from functools import cache, lru_cache
from typing import Literal, NamedTuple, TypeAlias, cast

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import SortedTable
from assistant.model.records.values import Citation
from assistant.model.text import fold

GLOSSARY = DICTIONARIES / "meaning" / "glossary.tsv"
GlossaryField: TypeAlias = Literal["name", "broader", "definition"]
_ENGLISH_HEAD = re.compile(r"(?:^|[ -])([a-z]{3,})(?:[ -]?\w?\d+\w?| \w| (?:of|for|in|on|with|to|from|by) .*)?$")
_SOURCES = {"edict": "EDICT", "abstracts": "KAKEN", "laws": "e-Gov", "wikipedia": "Wikipedia"}


class GlossaryValue(NamedTuple):
    """One thing that public data says of a term."""

    field: GlossaryField
    value: str
    probability: float
    """That it holds for the term as its source uses it."""
    documents: int
    corpus: str
    doc: str
    """The grant's number, or the title of the law or article, that says it best."""
    topic: tuple[str, ...]
    """Words from the texts that say it, where the term could mean something else in another field."""

    @property
    def citation(self) -> Citation:
        """The value with its source."""
        return Citation(self.value, self.doc, _SOURCES[self.corpus])

    def to_row(self, term: str) -> tuple[object, ...]:
        """Its row of the table."""
        percent = min(99, round(100 * self.probability))
        return fold(term), self.field, self.value, percent, self.documents, self.corpus, self.doc, " ".join(self.topic)


@lru_cache(maxsize=256)
def glossary_values(term: str) -> tuple[GlossaryValue, ...]:
    """Whatever the width, the case and the field, and without middle dots if need be. The best attested first."""
    rows = list(_table().starting_with(fold(term) + "\t"))
    if not rows and "・" in fold(term):
        return glossary_values(fold(term).replace("・", ""))
    values = (
        GlossaryValue(
            cast(GlossaryField, field), value, int(percent) / 100, int(count), corpus, doc, tuple(topic.split())
        )
        for _, field, value, percent, count, corpus, doc, topic in rows
    )
    return tuple(sorted(values, key=lambda each: (-each.documents, -each.probability)))


def head_key(english: str) -> str:
    """The key under which the glossary has the Japanese for the head of an English phrase: -receptor."""
    found = _ENGLISH_HEAD.search(fold(english))
    return "-" + (found[1].removesuffix("s") if found else "")


def japanese_head(english: str) -> str | None:
    """受容体 for Toll-like receptor 4."""
    return next((said.value for said in glossary_values(head_key(english))), None)


@cache
def _table() -> SortedTable:
    return SortedTable(GLOSSARY)
