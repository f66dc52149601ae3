"""What might give hits to a query that has none."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

from assistant.exchange.impact.findings import QueryProposal
from assistant.exchange.search.analysers import folded
from assistant.extraction.spelling import spelling_key
from assistant.knowledge.synonyms import synonyms_of
from assistant.locale.message import Message, msg
from assistant.model.text import is_katakana, to_katakana
from assistant.morphology.noun_runs.runs import noun_runs
from assistant.morphology.words import tokenize

_LONGEST_TERM = 5
_MOST_CHARACTERS = 3_000_000
_SHORTEST_BY_SOUND = 4
# One kanji makes another word, but one kana or letter in a long word seldom does.
_SPELLED_OUT = re.compile("[ァ-ヺー]{6,}|[a-z]{6,}")
_LETTER = "[0-9a-z]"


class ZeroHits:
    def __init__(self, texts: Sequence[str], count: Callable[[str], int]) -> None:
        """`count` gives the hits of a query."""
        self._texts, self._count = texts, count

    def proposal(self, query: str) -> QueryProposal | None:
        """A term that the engine does not find, else another spelling or a synonym that the text has."""
        if documents := self._containing(folded(query)):
            reason = msg(
                "The query {query} finds nothing, though {count} documents have it", query=query, count=documents
            )
            return QueryProposal("term", query, documents, reason)
        if variant := self._best(self._variants(query)):
            return QueryProposal("variant", *variant, _reason(query, *variant))
        synonym = self._best(_synonyms(query))
        return synonym and QueryProposal("synonym", *synonym, _reason(query, *synonym))

    def _containing(self, key: str) -> int:
        """The number of documents, if it is more than a character. AM is not in AMPK."""
        if len(key) < 2 or not (texts := [text for text in self._folded if key in text]):
            return 0
        pattern = re.compile(f"(?<!{_LETTER}(?={_LETTER})){re.escape(key)}(?!(?<={_LETTER}){_LETTER})")
        return sum(pattern.search(text) is not None for text in texts)

    def _best(self, names: Iterator[str]) -> tuple[str, int] | None:
        counted = [(name, count) for name in dict.fromkeys(names) if (count := self._count(name))]
        return max(counted, key=lambda pair: pair[1], default=None)

    def _variants(self, query: str) -> Iterator[str]:
        yield from self._by_key.get(spelling_key(query), ())
        if len(query) >= _SHORTEST_BY_SOUND and not is_katakana(query) and is_katakana(sound := to_katakana(query)):
            yield from (term for term, reading in self._readings.items() if reading == sound)
        if _SPELLED_OUT.fullmatch(key := folded(query)):
            near = extract(key, self._spelled_out, scorer=OSA.distance, processor=str.lower, score_cutoff=1)
            # A letter more at the start makes another word: eHealth.
            yield from (term for term, *_ in near if term[0].lower() == key[0])

    @cached_property
    def _folded(self) -> list[str]:
        return list(map(folded, self._texts))

    @cached_property
    def _readings(self) -> dict[str, str]:
        """The nouns and compounds of the text."""
        readings, left = dict[str, str](), _MOST_CHARACTERS
        for text in self._texts:
            words = tokenize(text)
            for first, end in noun_runs(words):
                spans = (words[a:b] for a in range(first, end) for b in range(a + 1, min(end, a + _LONGEST_TERM) + 1))
                readings |= {
                    text[span[0].start : span[-1].end].strip(): "".join(w.reading for w in span) for span in spans
                }
            if (left := left - len(text)) < 0:
                break
        return readings

    @cached_property
    def _spelled_out(self) -> list[str]:
        return [term for term in self._readings if not re.search("[一-鿿]", term)]

    @cached_property
    def _by_key(self) -> dict[str, list[str]]:
        by_key: dict[str, list[str]] = {}
        for term in self._readings:
            by_key.setdefault(spelling_key(term), []).append(term)
        return by_key


def _synonyms(query: str) -> Iterator[str]:
    """Of the whole query, and then with one of its words replaced."""
    yield from synonyms_of(query)
    if " " not in query and len(words := tokenize(query)) > 1:
        for word in words:
            others = synonyms_of(word.surface) if len(word.surface) > 1 else ()
            yield from (query[: word.start] + other + query[word.end :] for other in others)


def _reason(query: str, term: str, documents: int) -> Message:
    return msg("The query {query} finds nothing; {term} finds {count}", query=query, term=term, count=documents)
