"""Which documents a query finds, as Lucene would with a synonym graph in the query analyser."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from assistant.exchange.search.analysers import Analyser, Terms

Matching = Literal["phrase", "all"]
"""A query's words must stand together in order, or all be somewhere in the document."""


class QuerySlot(NamedTuple):
    """A part of a query, with the term sequences that may stand for it."""

    choices: Sequence[Terms]
    rules: Sequence[str] = ()
    """The synonym rules that gave them."""


class TermIndex:
    def __init__(self, documents: Iterable[Terms]) -> None:
        self.documents = list(documents)
        self._postings: defaultdict[str, set[int]] = defaultdict(set)
        for number, terms in enumerate(self.documents):
            for term in terms:
                self._postings[term].add(number)

    def hits(self, query: Sequence[QuerySlot], matching: Matching) -> set[int]:
        """The numbers of the documents."""
        if not query:
            return set()
        found = set.intersection(*(self._with_any(slot.choices) for slot in query))
        if matching == "all" or (len(query) == 1 and all(len(terms) == 1 for terms in query[0].choices)):
            return found
        return {number for number in found if _has_in_order(self.documents[number], query)}

    def _with_any(self, choices: Sequence[Terms]) -> set[int]:
        each = [set.intersection(*(self._postings.get(term, set()) for term in terms)) for terms in choices]
        return each[0] if len(each) == 1 else set.union(*each)


def _has_in_order(document: Terms, query: Sequence[QuerySlot]) -> bool:
    firsts = {terms[0] for terms in query[0].choices}
    places = [at for at, term in enumerate(document) if term in firsts]
    for slot in query:
        places = list(
            {at + len(terms) for at in places for terms in slot.choices if document[at : at + len(terms)] == terms}
        )
    return bool(places)


class QueryAnalyser:
    """The index's analyser, followed by synonyms. The longest rule at each place is taken, from the left."""

    def __init__(self, analyser: Analyser, rules: Mapping[str, Sequence[Sequence[str]]]) -> None:
        self._analyser = analyser
        self._slots: dict[Terms, QuerySlot] = {}
        for rule, sides in rules.items():
            analysed = [list(filter(None, map(analyser.terms, side))) for side in sides]
            for source in analysed[0] if analysed[-1] else ():
                choices, names = self._slots.get(source, QuerySlot(()))
                self._slots[source] = QuerySlot(list(dict.fromkeys((*choices, *analysed[-1]))), (*names, rule))
        self._longest = max(map(len, self._slots), default=0)

    def slots(self, query: str) -> list[QuerySlot]:
        terms, slots = self._analyser.terms(query), []
        while terms:
            lengths = range(min(self._longest, len(terms)), 0, -1)
            source = next((terms[:length] for length in lengths if terms[:length] in self._slots), terms[:1])
            slots.append(self._slots.get(source) or QuerySlot([source]))
            terms = terms[len(source) :]
        return slots
