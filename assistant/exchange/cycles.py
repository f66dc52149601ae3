"""The values of an import that would put a term under itself."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from assistant.exchange.thesauri.namespaces import SKOS
from assistant.model.records.entry import Entry
from assistant.model.records.fields import texts_of
from assistant.model.records.relations import by_label, stated_relations
from assistant.model.text import fold

_Id = tuple[str, int]


class NewValue(NamedTuple):
    """A relation or a label that the import gives to the entry `term` and `sense`."""

    term: str
    sense: int
    field: str
    text: str


class _Link(NamedTuple):
    child: str
    parent: str
    cause: NewValue | None
    """None if the dictionary has the link already."""


def closing_values(stored: Mapping[_Id, Entry], changed: Mapping[_Id, Entry]) -> Iterator[tuple[NewValue, list[str]]]:
    """Each new value that closes a cycle, with the terms on the way round. Earlier values win, and old cycles stay."""
    links = _among_cycles(list(_links(stored, changed)))
    parents: dict[str, list[str]] = {}
    for child, parent, cause in sorted(links, key=lambda link: link.cause is not None):
        if cause and (path := _path_up(parents, parent, child)):
            yield cause, [child, *path]
        else:
            parents.setdefault(child, []).append(parent)


def _links(stored: Mapping[_Id, Entry], changed: Mapping[_Id, Entry]) -> Iterator[_Link]:
    entries = {**stored, **changed}
    named = by_label(entries.values())
    homographs = {term for term, sense in entries if sense > 1}
    for entry in entries.values():
        for field, name in stated_relations(entry):
            other = named.get(fold(name))
            if field != "related" and not (other and other.term in homographs and _names_by_uri(entry, field)):
                yield _link(entry, field, name, other, stored)


def _link(entry: Entry, field: str, name: str, other: Entry | None, stored: Mapping[_Id, Entry]) -> _Link:
    """`other` is the entry that the name leads to."""
    old = stored.get((entry.term, entry.sense))
    is_old = old is not None and name in texts_of(old, field)
    cause = _new_label(other, name, stored) if is_old else NewValue(entry.term, entry.sense, field, name)
    ends = entry.headword, other.headword if other else fold(name)
    return _Link(*(ends if field == "broader" else ends[::-1]), cause)


def _names_by_uri(entry: Entry, field: str) -> bool:
    """Then its name for a homograph need not mean the first sense."""
    return any(statement.property == SKOS + field for statement in entry.statements)


def _new_label(entry: Entry | None, name: str, stored: Mapping[_Id, Entry]) -> NewValue | None:
    """An old relation leads to another entry once that has its term as a synonym or spelling."""
    if entry is None or ((old := stored.get((entry.term, entry.sense))) and fold(name) in old.label_keys):
        return None
    labels = ((field, text) for field in ("spellings", "synonyms") for text in getattr(entry, field))
    found = next((label for label in labels if fold(label[1]) == fold(name) != fold(entry.term)), None)
    return NewValue(entry.term, entry.sense, *found) if found else None


def _among_cycles(links: Sequence[_Link]) -> list[_Link]:
    """What is left when the narrowest terms are peeled off, level by level. Of a sound hierarchy, nothing."""
    children = Counter(link.parent for link in links)
    above: dict[str, list[str]] = {}
    for link in links:
        above.setdefault(link.child, []).append(link.parent)
    peeled = [term for term in above if not children[term]]
    for term in peeled:
        for parent in above.get(term, ()):
            children[parent] -= 1
            if not children[parent]:
                peeled.append(parent)
    return [link for link in links if children[link.child]]


def _path_up(parents: Mapping[str, Iterable[str]], start: str, goal: str) -> list[str]:
    came_from, reached = {start: start}, [start]
    for term in reached:
        if term == goal:
            path = [goal]
            while path[-1] != start:
                path.append(came_from[path[-1]])
            return path[::-1]
        for parent in parents.get(term, ()):
            if parent not in came_from:
                came_from[parent] = term
                reached.append(parent)
    return []
