"""Ranking the scanned documents: the index gives a shortlist of passages, which are then read and scored."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, partial
from itertools import islice

from assistant.dialogue.search.clues import Clues, clues_of, idf
from assistant.dialogue.search.features import Candidate, Matrix, features_of, scores_of
from assistant.dialogue.search.feedback import BEST, similar_places
from assistant.dialogue.search.hits import hits_of
from assistant.dialogue.search.wordings import relatives_of, spellings_of, wordings_of
from assistant.dialogue.understanding.request import Request
from assistant.model.records.lexicon import Lexicon
from assistant.model.search import Hit, Results, Wording
from assistant.storage.collection.search import SearchTables
from assistant.storage.collection.store import CollectionStore

_SHORTLIST = 200
_FEW, _MOST_SIMILAR, _ENOUGH_TO_COMPARE = 10, 60, 200
_PASSAGES_OF_A_TEXT = 20
# A word in more passages than this finds none by itself, unless it is the rarest. It still counts in the score.
_TOO_COMMON = 3000
# With more groups of topics than this the best document may well lack one. With fewer, full matches come first.
_GROUPS_THAT_BIND = 2
_IDENTIFIER = re.compile(r"[!-~]*[0-9][!-~]*")


class Search:
    """One request against the collection and the dictionary as they are now. Its hits are ranked as they are asked for."""

    def __init__(
        self,
        request: Request,
        lexicon: Lexicon,
        collection: CollectionStore,
        same_as: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        """`same_as` gives inferred synonyms of topics."""
        self.request, self._lexicon, self._collection = request, lexicon, collection
        self._tables = SearchTables(collection.file)
        self._places = cache(self._look_up)
        self._relatives = cache(partial(relatives_of, lexicon))
        self._wordings: defaultdict[int, dict[int, Wording]] = defaultdict(dict)
        self._promise: defaultdict[tuple[int, int], float] = defaultdict(float)
        self._excluded = {text for topic in request.excluded for text in self.texts_with(topic)}
        self._dropped = {text for doc in request.dropped for text, _ in self._tables.named(doc)}
        self._size = size = self._tables.size()
        self._rarity = [self._find_group(at, group, same_as or {}, size) for at, group in enumerate(request.groups)]
        self._listed: list[Hit] = []
        self._unlisted = set(self._wordings) - self._dropped
        self._stream = self._hits()

    @cached_property
    def complete(self) -> set[int]:
        """The texts that have a topic of every group."""
        return {text for text, found in self._wordings.items() if len(found) == len(self.request.groups)}

    def with_synonyms(self, same_as: Mapping[str, Sequence[str]]) -> "Search":
        """The same request, with inferred synonyms of its topics."""
        return Search(self.request, self._lexicon, self._collection, same_as)

    def gain(self, topic: str, name: str) -> int:
        """How many more texts would match in full if the name were a synonym of the topic."""
        others = {at for at, group in enumerate(self.request.groups) if topic not in group}
        texts = {text for spelling in spellings_of(name) for text, _ in self._places((spelling,))}
        return sum(others <= self._wordings.get(text, {}).keys() for text in texts - self.complete - self._excluded)

    def texts_with(self, topic: str) -> set[int]:
        """The texts that surely speak of a topic."""
        wordings = (wording for wording in wordings_of(topic, self._relatives) if wording.how != "nearby")
        return {text for wording in wordings for text, _ in self._places(wording.words)}

    def page(self, offset: int, limit: int) -> Results:
        """So many hits from this offset on, with the counts of the whole search."""
        complete = len(self.complete - self._dropped)
        some = 0 if self.request.is_strict else len(self._wordings.keys() - self._dropped) - complete
        return Results(tuple(self.listed(offset + limit, limit)[offset:]), complete, some, offset + 1)

    def listed(self, count: int, padded: int = 0) -> list[Hit]:
        """The first hits. Those that share only single words with the request come no later than rank `padded`."""
        while len(self._listed) < count and (hit := next(self._stream, None)):
            if hit.matches or not self._wordings or len(self._listed) < padded:
                self._listed.append(hit)
            elif not self._unlisted:
                break
        return self._listed[:count]

    def full_matches(self, most: int) -> list[Hit]:
        """In the order of the list."""
        return list(islice(self._hits(self.complete), most))

    def shortlists(self) -> Iterator[tuple[list[Candidate], Matrix]]:
        """The passages with their features, the most promising first, so many at a time."""
        waiting = self._by_promise()
        waiting += self._similar(waiting)
        for start in range(0, len(waiting), _SHORTLIST):
            places = waiting[start : start + _SHORTLIST]
            read = self._tables.passages([passage for _, passage in places])
            if found := [Candidate(text, read[at], self._wordings.get(text, {})) for text, at in places if at in read]:
                yield found, features_of(found, self._clues, self._rarity)

    @cached_property
    def _clues(self) -> Clues:
        return clues_of(self.request.content, self._tables)

    def _look_up(self, words: tuple[str, ...]) -> list[tuple[int, int]]:
        """A topic that no text has may be the id of a record."""
        may_be_an_id = len(words) == 1 and words[0] in self.request.topics and _IDENTIFIER.fullmatch(words[0])
        return self._tables.places(words) or (self._tables.named(words[0]) if may_be_an_id else [])

    def _find_group(self, group: int, topics: Iterable[str], same_as: Mapping[str, Sequence[str]], size: int) -> float:
        """Note the best wording in each text, and give the group's idf."""
        wordings = [each for topic in topics for each in wordings_of(topic, self._relatives, same_as.get(topic, ()))]
        weights: dict[tuple[int, int], float] = {}
        for wording in sorted(wordings, key=lambda each: -each.weight):
            for place in self._places(wording.words):
                if place[0] not in self._excluded:
                    self._wordings[place[0]].setdefault(group, wording)
                    weights.setdefault(place, wording.weight)
        rarity = idf(len(weights), size) if weights else 0
        for place, weight in weights.items():
            self._promise[place] += weight * rarity
        return rarity

    def _is_behind(self, text: int) -> bool:
        binds = len(self.request.groups) <= _GROUPS_THAT_BIND and not self.request.is_question
        return binds and text not in self.complete

    def _by_promise(self) -> list[tuple[int, int]]:
        promise = self._promise.copy()
        for rank, word in enumerate(sorted(self._clues.words, key=lambda word: word.passages)):
            if word.passages <= _TOO_COMMON or not (rank or self._wordings):
                for place in self._tables.matching(word.expression):
                    promise[place] += word.idf
        taken: defaultdict[int, int] = defaultdict(int)
        places = []
        for place in sorted(promise, key=lambda place: (self._is_behind(place[0]), -promise[place], place)):
            taken[text := place[0]] += 1
            is_wanted = text in self.complete if self.request.is_strict else text not in self._excluded
            if is_wanted and taken[text] <= _PASSAGES_OF_A_TEXT:
                places.append(place)
        return places

    def _similar(self, found: list[tuple[int, int]]) -> list[tuple[int, int]]:
        """Where a subject finds little, passages like the best ones follow, though they share no word with it."""
        is_wanted = not (self.request.is_strict or self.request.is_question) and 0 < len(self.complete) < _FEW
        if not is_wanted or self._size < _ENOUGH_TO_COMPARE or len(found) >= _SHORTLIST:
            return []
        best, listed = [at for text, at in found if text in self.complete][:BEST], {text for text, _ in found}
        others = similar_places(self._tables, best, self._size)
        others = [place for place in others if place[0] not in listed and place[0] not in self._excluded]
        return others[: min(_MOST_SIMILAR, _SHORTLIST - len(found))]

    def _hits(self, only: Container[int] | None = None) -> Iterator[Hit]:
        """A text is as good as its best passage. One that was dropped is still scored, so the others keep their order."""
        seen = set(self._dropped)
        for candidates, features in self.shortlists() if self.request.groups else ():
            scored = zip(candidates, scores_of(features, self._clues, self.request.is_question).tolist(), strict=True)
            for best, score in sorted(scored, key=lambda pair: (self._is_behind(pair[0].text), -pair[1], pair[0].text)):
                if best.text not in seen and (only is None or best.text in only):
                    seen.add(best.text)
                    self._unlisted -= {best.text} if only is None else set()
                    yield from hits_of(self._tables, best, score, self.request.groups, self._words_in(best))

    def _words_in(self, candidate: Candidate) -> list[str]:
        present = set(candidate.passage.words.split(" "))
        return [form for word in self._clues.words for form in word.forms if form in present]
