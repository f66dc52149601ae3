"""The entries as a network of relations, with the changes of an answer that is still being written."""

from collections.abc import Iterable

from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, texts_of
from assistant.model.records.lexicon import Lexicon
from assistant.model.records.relations import INVERSE, term_and_sense, two_way_keys, with_relations
from assistant.model.text import fold
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.relations import StatedRelation


class EntryNetwork:
    """Finds the entry behind a label, and the relations of an entry from both sides."""

    def __init__(self, dictionary: DictionaryStore) -> None:
        self._dictionary = dictionary
        self._stored = dictionary.lexicon()
        self._changed: dict[tuple[str, int], Entry | None] = {}
        self._recent = Lexicon()

    def note(self, term: str, sense: int, entry: Entry | None) -> None:
        """The answer has stored this entry, or removed it."""
        self._recent = self._recent.updated(filter(None, [self._changed.get((term, sense))]), filter(None, [entry]))
        self._changed[term, sense] = entry

    def spelled(self, text: str) -> list[Entry]:
        """The entries with this spelling: first sense first, rejected ones last."""
        found = [*self._unchanged((*self._stored.senses(text), *self._stored.rejections(text)))]
        found += (*self._recent.senses(text), *self._recent.rejections(text))
        return sorted(found, key=lambda entry: (entry.status == "rejected", entry.sense))

    def concepts_named(self, text: str) -> list[Entry]:
        """The entries of which this is a synonym in both directions."""
        found = (*self._unchanged(self._stored.concepts_named(text)), *self._recent.concepts_named(text))
        return sorted((e for e in found if fold(text) in two_way_keys(e)), key=lambda entry: (entry.sense, entry.term))

    def resolve(self, text: str) -> Entry | None:
        """The entry that a label stands for in a relation, as `by_label` has it."""
        spelled = [entry for entry in self.spelled(text) if entry.status != "rejected"]
        spelled.sort(key=lambda entry: fold(entry.term) != fold(text))
        return next(iter(spelled or self._numbered(text) or self.concepts_named(text)), None)

    def keys_to(self, entry: Entry) -> list[str]:
        """The folded labels by which a relation reaches this entry."""
        found = ((key, self.resolve(key)) for key in dict.fromkeys((*entry.label_keys, fold(entry.headword))))
        return [key for key, named in found if named and (named.term, named.sense) == (entry.term, entry.sense)]

    def stated_about(self, entry: Entry, field: str | None = None) -> list[StatedRelation]:
        """The relations that other entries state to this one."""
        return self._dictionary.relations.to(self.keys_to(entry), field)

    def in_full(self, entry: Entry) -> Entry:
        """The entry with the relations that the others state about it."""
        more: dict[str, list[str]] = {}
        for relation in self.stated_about(entry):
            more.setdefault(INVERSE[relation.field], []).append(relation.headword)
        own = [name for field in RELATIONS for name in texts_of(entry, field)] if more else []
        return with_relations(
            entry, more, {fold(name): named.headword for name in own if (named := self.resolve(name))}
        )

    def parents(self, text: str) -> list[str]:
        """The broader terms of a label, whether it is an entry or not."""
        entry = self.resolve(text)
        stated = self._dictionary.relations.to(self.keys_to(entry) if entry else [fold(text)], "narrower")
        return [*(entry.broader_terms if entry else ()), *(relation.headword for relation in stated)]

    def path_up(self, start: str, goal: str) -> list[str] | None:
        """The labels on a way from one up to another through broader terms, if there is one."""
        paths, seen, wanted = [[start]], {self._node(start)}, self._node(goal)
        for path in paths:
            if self._node(path[-1]) == wanted:
                return path
            for parent in self.parents(path[-1]):
                if (node := self._node(parent)) not in seen:
                    seen.add(node)
                    paths.append([*path, parent])
        return None

    def _numbered(self, text: str) -> list[Entry]:
        term, sense = term_and_sense(text) or ("", 0)
        found = self.spelled(term) if sense else []
        return [
            entry for entry in found if entry.status != "rejected" and fold(entry.headword) == fold(text) != fold(term)
        ]

    def _node(self, text: str) -> str:
        entry = self.resolve(text)
        return fold(entry.headword if entry else text)

    def _unchanged(self, entries: Iterable[Entry]) -> Iterable[Entry]:
        return (entry for entry in entries if (entry.term, entry.sense) not in self._changed)
