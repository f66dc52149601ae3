"""Counting the terms of the training text, and how often authors choose each."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from assistant.extraction.runs import term_spans
from assistant.knowledge.established import EstablishedTerms, TermUsage
from assistant.model.text import fold
from assistant.morphology.noun_runs.patterns import RUN
from assistant.morphology.noun_runs.roles import Role, traits_of
from assistant.morphology.noun_runs.runs import separated
from dictionaries.recipes.corpora import Corpus, Text, texts, tokenized

_DEFINED = re.compile("「([^「」]{2,30})」(?:とは|という)")
_FEWEST_DOCUMENTS, _FEWEST_AUTHORS = 3, 2


@dataclass
class UsageCounts:
    """By folded term."""

    documents: Counter[str] = field(default_factory=Counter)
    authors: Counter[str] = field(default_factory=Counter)
    chosen: Counter[str] = field(default_factory=Counter)
    """The texts in which it both stands free and is a keyword."""

    def __add__(self, other: "UsageCounts") -> "UsageCounts":
        return UsageCounts(self.documents + other.documents, self.authors + other.authors, self.chosen + other.chosen)

    def established(self) -> EstablishedTerms:
        """The table of the terms that are common enough."""
        listed = {term for term, count in self.documents.items() if count >= _FEWEST_DOCUMENTS}
        listed.update(term for term, count in self.authors.items() if count >= _FEWEST_AUTHORS)
        return EstablishedTerms.of({term: TermUsage(self.documents[term], self.authors[term]) for term in listed})


def keywords_of(text: Text, corpus: Corpus) -> set[str]:
    """A statute's keywords are the terms that it defines, and an article's is its title."""
    given = {"abstracts": text.keywords, "wikipedia": (text.id,)}.get(corpus)
    return set(map(fold, _DEFINED.findall(text.text) if given is None else given))


class TermFinder:
    """Finds the free-standing terms of a tokenised corpus as a scan would. Each word is one character here."""

    def __init__(self, data: Path, corpus: Corpus) -> None:
        self._data, self._name, self._corpus = data, corpus, tokenized(data, corpus)
        types = self._corpus.types
        self._folded = [fold(word.surface) or " " for word in types]
        traits = [traits_of(word.surface, folded, word.pos) for word, folded in zip(types, self._folded, strict=True)]
        self._traits = list(dict.fromkeys(traits))
        numbers = {each: chr(number) for number, each in enumerate(self._traits)}
        self._shapes, self._roles = [numbers[each] for each in traits], [str(each.role) for each in traits]
        self._free_spans, self._terms_in = cache(self._find_free_spans), cache(self._find_terms)
        self._coded: dict[str, str] = {}

    def __iter__(self) -> Iterator[tuple[Text, set[str]]]:
        """Each text with its terms, folded."""
        corpus = self._corpus
        for text, start, end in zip(texts(self._data, self._name), corpus.starts, corpus.starts[1:], strict=False):
            words = corpus.tokens[start:end].tobytes().decode("utf-32-le", "surrogatepass")
            runs = {words[run.start() : run.end()] for run in RUN.finditer(separated(words.translate(self._roles)))}
            yield text, {term for run in runs for term in self._terms_in(run)}

    def described(self) -> Iterator[tuple[str, str, list[str], str]]:
        """Each term met so far: folded, as written, its folded words, and their roles."""
        surfaces = [word.surface for word in self._corpus.types]
        for term, coded in self._coded.items():
            words = [self._folded[ord(code)] for code in coded]
            yield term, coded.translate(surfaces), words, coded.translate(self._roles)

    def _find_free_spans(self, shape: str) -> list[slice]:
        traits = [self._traits[ord(code)] for code in shape]
        spans = term_spans(traits, "".join(each.role for each in traits))
        return [slice(start, end) for start, end, is_free in spans if is_free]

    def _find_terms(self, run: str) -> tuple[str, ...]:
        found = []
        for coded in map(run.__getitem__, self._free_spans(run.translate(self._shapes))):
            if len(coded) > 1 or self._corpus.types[ord(coded)].is_oov or self._roles[ord(coded)] == Role.LATIN:
                found.append(coded.translate(self._folded))
                self._coded[found[-1]] = min(coded, self._coded.get(found[-1], coded))
        return tuple(found)


def count_usage(
    finder: TermFinder, corpus: Corpus, is_apart: Callable[[Text], bool]
) -> tuple[UsageCounts, UsageCounts]:
    """The counts of most texts, and those of the texts that are set apart."""
    parts = UsageCounts(), UsageCounts()
    for text, terms in finder:
        counts, keywords = parts[is_apart(text)], keywords_of(text, corpus)
        counts.documents.update(terms)
        counts.authors.update(keywords)
        counts.chosen.update(terms & keywords)
    return parts
