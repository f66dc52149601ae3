"""Putting the same queries to an engine before and after a change of its files."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from assistant.exchange.impact.findings import FileChange, QueryEffect, SearchImpact
from assistant.exchange.impact.index import Matching, QueryAnalyser, QuerySlot, TermIndex
from assistant.exchange.impact.setups import EngineFiles
from assistant.exchange.impact.zero_hits import ZeroHits
from assistant.exchange.search.analysers import Analyser, folded
from assistant.exchange.search.contexts import RowContexts, likely_queries
from assistant.locale.message import msg
from assistant.model.document import Document
from assistant.model.progress import Progress
from assistant.model.records.entry import Entry
from assistant.morphology.ipadic.lattice import PrefixTable

_INDEXING, _SEARCHING = msg("Indexing"), msg("Searching")
_REACH = 4
_MOST_EXAMINED = 5


def search_impact(
    old: EngineFiles,
    new: EngineFiles,
    documents: Sequence[Document],
    log: Mapping[str, int],
    entries: Sequence[Entry],
    matching: Matching,
    progress: Progress,
) -> SearchImpact:
    """Without a log, the queries are the words and compounds wherever a changed row or rule could act."""
    changes = tuple(_changes(old, new))
    with old.analyser() as before, new.analyser() as after:
        trial = _Trial(documents, changes, entries, matching)
        trial.index(before, old, after, new, progress)
        queries = log or dict.fromkeys(_drawn(old, new, changes, documents), 0)
        zero_hits, effects = ZeroHits([document.text for document in documents], trial.count), []
        for done, (query, times) in enumerate(queries.items()):
            progress(_SEARCHING, done, len(queries))
            effect = trial.effect(query, times)
            if log or effect.gained or effect.lost:
                effects.append(
                    effect if effect.after or not log else replace(effect, proposal=zero_hits.proposal(query))
                )
    effects.sort(key=lambda e: (-len(e.lost) * max(e.times, 1), -len(e.gained) * max(e.times, 1), -e.times, e.query))
    return SearchImpact(new.engine, len(documents), tuple(effects), len(queries), changes, trial.recut)


def _changes(old: EngineFiles, new: EngineFiles) -> Iterator[FileChange]:
    for surface in {**new.rows, **old.rows}:
        if (was := old.rows.get(surface)) != (now := new.rows.get(surface)):
            yield FileChange("user_dictionary", "changed" if was and now else "added" if now else "removed", surface)
    yield from (FileChange("synonyms", "added", rule) for rule in new.rules if rule not in old.rules)
    yield from (FileChange("synonyms", "removed", rule) for rule in old.rules if rule not in new.rules)


def _drawn(
    old: EngineFiles, new: EngineFiles, changes: Sequence[FileChange], documents: Sequence[Document]
) -> Iterator[str]:
    surfaces = [change.text for change in changes if change.file == "user_dictionary"]
    # Sudachi's rows hold the folded form.
    contexts = RowContexts(surfaces, (folded(d.text) if new.engine == "sudachi" else d.text for d in documents))
    for surface in surfaces:
        yield from (surface, folded(surface))
        yield from (query for context in contexts.of(surface) for query in likely_queries(context))
    rules = {**old.rules, **new.rules}
    yield from (word for change in changes if change.file == "synonyms" for word in rules[change.text][0])


class _Trial:
    def __init__(
        self, documents: Sequence[Document], changes: Sequence[FileChange], entries: Sequence[Entry], matching: Matching
    ) -> None:
        self._ids, self._texts = [d.id for d in documents], [d.text for d in documents]
        self._folded = list(map(folded, self._texts))
        self._matching = matching
        self._rules = {change.text for change in changes if change.file == "synonyms"}
        self._rows: PrefixTable[str] = PrefixTable()
        self._entry_of = {folded(name): e.term for e in entries for name in (*e.synonyms, *e.spellings)}
        self._entry_of |= {folded(entry.term): entry.term for entry in entries}
        for change in changes:
            if change.file == "user_dictionary":
                self._rows.put(folded(change.text), self._entry_of.get(folded(change.text), change.text))
        self._name_part_rows(entries)
        self._sides: list[tuple[QueryAnalyser, TermIndex]] = []
        self._first_words: dict[str, str] = {}
        self.recut = 0

    def _name_part_rows(self, entries: Sequence[Entry]) -> None:
        """A row for a word inside an entry is that entry's doing."""
        for entry in entries:
            key = folded(entry.term)
            for start, end in list(self._rows.places(key)):
                if key[start:end] not in self._entry_of:
                    self._rows.put(key[start:end], self._entry_of.setdefault(key[start:end], entry.term))

    def index(self, before: Analyser, old: EngineFiles, after: Analyser, new: EngineFiles, progress: Progress) -> None:
        olds, news = [], []
        for done, (text, key) in enumerate(zip(self._texts, self._folded, strict=True)):
            progress(_INDEXING, done, len(self._texts))
            olds.append(before.terms(text))
            news.append(after.terms(text) if any(self._rows.places(key)) else olds[-1])
            self.recut += olds[-1] != news[-1]
        self._sides = [
            (QueryAnalyser(before, old.rules), TermIndex(olds)),
            (QueryAnalyser(after, new.rules), TermIndex(news)),
        ]
        # The right side of a one-way rule starts with its own name, and goes on with the term.
        self._first_words = {
            rule: sides[-1][min(len(sides), len(sides[-1])) - 1] for rule, sides in {**old.rules, **new.rules}.items()
        }

    def count(self, query: str) -> int:
        analyser, index = self._sides[1]
        return len(index.hits(analyser.slots(query), self._matching))

    def effect(self, query: str, times: int) -> QueryEffect:
        slots = [analyser.slots(query) for analyser, _ in self._sides]
        before, after = (index.hits(own, self._matching) for own, (_, index) in zip(slots, self._sides, strict=True))
        if before == after:
            return QueryEffect(query, times, len(before), len(after))
        words = folded(query).split()
        lost = {number for number in before - after if all(word in self._folded[number] for word in words)}
        causes = dict.fromkeys(
            (*self._rows_near(words, sorted(lost or before ^ after)), *self._rules_in(chain(*slots)))
        )
        gained, gone, dropped = map(self._named, (after - before, lost, before - after - lost))
        return QueryEffect(query, times, len(before), len(after), gained, gone, dropped, tuple(causes))

    def _rules_in(self, slots: Iterable[QuerySlot]) -> list[str]:
        words = (self._first_words[rule] for slot in slots for rule in slot.rules if rule in self._rules)
        return [self._entry_of.get(folded(word), word) for word in words]

    def _rows_near(self, words: Sequence[str], numbers: Sequence[int]) -> list[str]:
        """The changed rows that overlap the query where it stands, or else those right beside it."""
        found: list[tuple[int, str]] = []
        for text in (" ".join(words), *(self._folded[number] for number in numbers[:_MOST_EXAMINED])):
            spans = [(at, at + len(word)) for word in words if (at := text.find(word)) >= 0]
            for start, end in self._rows.places(text):
                gaps = (max(first - end + 1, start - last + 1, 0) for first, last in spans)
                if (gap := min(gaps, default=_REACH)) < _REACH:
                    found.append((gap, self._rows.rows[text[start:end]]))
        nearest = min((gap for gap, _ in found), default=0)
        return [name for gap, name in found if gap == nearest]

    def _named(self, numbers: Iterable[int]) -> tuple[str, ...]:
        return tuple(self._ids[number] for number in sorted(numbers))
