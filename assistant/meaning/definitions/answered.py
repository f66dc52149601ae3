"""Where a definition begins, once a person has said what a phrase before the term goes with."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from assistant.meaning.definitions.classifier import JudgedSite, judged
from assistant.meaning.definitions.constructions import DefinitionSite
from assistant.model.document import Arc
from assistant.morphology.words import tokenize

_CLAUSE_END = re.compile(r"^|[、，,]\s*")


def judged_with(site: DefinitionSite, arcs: Sequence[Arc]) -> JudgedSite:
    """An answer moves the start of a definition that stands before its term. It does not say whether that is one."""
    if not arcs or site.spans[0][0] >= site.phrase[0]:
        return judged(site)
    said, (start, end) = _quoted(site)
    moved = start
    for arc in sorted(arcs, reverse=True):
        moved = _start_after(site, (moved, end), arc)
    return said if moved == start else replace(said, text=judged(replace(site, spans=((moved, end),))).text)


@lru_cache(maxsize=8)
def _quoted(site: DefinitionSite) -> tuple[JudgedSite, tuple[int, int]]:
    said = judged(site)
    spans = (span for span in site.spans if judged(replace(site, spans=(span,))).text == said.text)
    return said, next(spans, site.spans[0])


def _start_after(site: DefinitionSite, span: tuple[int, int], arc: Arc) -> int:
    """A definition is a subtree: it has the phrases that go with one of its own, and none that goes past the term."""
    (start, end), phrases = span, _bunsetsu(site.text)
    (first, last), (head, _) = (next(phrase for phrase in phrases if at < phrase[1]) for at in arc)
    if first < start <= arc.head and head < end:
        return _clause_start(site, first)
    return last if start < last < end and head >= site.phrase[1] else start


def _clause_start(site: DefinitionSite, latest: int) -> int:
    clauses = {found.end() for found in _CLAUSE_END.finditer(site.text)} | {start for start, _ in site.spans}
    return max(start for start, _ in _bunsetsu(site.text) if start <= latest and start in clauses)


@lru_cache(maxsize=8)
def _bunsetsu(text: str) -> list[tuple[int, int]]:
    # Few sentences have an answer, and explaining a term need not load the chunker.
    from assistant.syntax.chunker import shipped_chunker

    return [(each.words[0].start, each.words[-1].end) for each in shipped_chunker().cut([tokenize(text)])[0]]
