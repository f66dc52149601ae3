"""Faults in the broader, narrower and related terms, which imports and deletions can leave."""

from collections.abc import Iterator, Mapping, Sequence

from assistant.locale.message import msg
from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, several, texts_of
from assistant.model.records.provenance import provenance_of
from assistant.model.records.relations import by_label
from assistant.model.text import fold
from assistant.vocabulary.faults import Fault


def relation_faults(stored: Sequence[Entry]) -> Iterator[Fault]:
    """Cycles first."""
    named, entries = by_label(stored), [entry for entry in stored if entry.status != "rejected"]
    rejected = {key for entry in stored if entry.status == "rejected" for key in entry.keys} - named.keys()

    def term_of(name: str) -> str:
        return named[fold(name)].headword if fold(name) in named else name

    parents: dict[str, list[str]] = {}
    for entry in entries:
        for child, parent in (
            *((entry.headword, name) for name in entry.broader_terms),
            *((name, entry.headword) for name in entry.narrower),
        ):
            parents.setdefault(term_of(child), []).append(term_of(parent))
    yield from _cycles(parents)
    yield from _skipped_levels(parents)
    for entry in entries:
        yield from _related_in_line(entry.headword, [term_of(name) for name in entry.related], parents)
        yield from _bad_names(entry, named, rejected)


def _cycles(parents: Mapping[str, list[str]]) -> Iterator[Fault]:
    """A depth-first search."""
    done: set[str] = set()
    for root in parents:
        path = {} if root in done else {root: iter(dict.fromkeys(parents[root]))}
        while path:
            term = next(reversed(path))
            above = next(path[term], None)
            if above is None:
                done.add(term)
                del path[term]
            elif above in path:
                terms = tuple(path)[list(path).index(above) :]
                chain = " → ".join((*terms, above))
                yield Fault("cycle", terms, msg("broader terms form a cycle: {chain}", chain=chain))
            elif above not in done:
                path[above] = iter(dict.fromkeys(parents.get(above, ())))


def _ancestors(term: str, parents: Mapping[str, list[str]]) -> set[str]:
    found, waiting = set[str](), [term]
    while waiting:
        new = set(parents.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found


def _skipped_levels(parents: Mapping[str, list[str]]) -> Iterator[Fault]:
    for term, above in parents.items():
        for near in dict.fromkeys(above) if len(above) > 1 else ():
            higher = _ancestors(near, parents)
            for far in sorted(higher.intersection(above)) if near not in higher else ():
                reason = msg("{term} is under {far} already through {near}", term=term, far=far, near=near)
                yield Fault("relation", (term, far), reason)


def _related_in_line(term: str, related: list[str], parents: Mapping[str, list[str]]) -> Iterator[Fault]:
    for other in related:
        if other in _ancestors(term, parents) or term in _ancestors(other, parents):
            reason = msg("{term} and {other} are related terms, but one is under the other", term=term, other=other)
            yield Fault("relation", (term, other), reason)


def _bad_names(entry: Entry, named: Mapping[str, Entry], rejected: set[str]) -> Iterator[Fault]:
    for field in RELATIONS:
        for name in texts_of(entry, field):
            if fold(name) in rejected:
                yield Fault(
                    "relation",
                    (entry.term, name),
                    msg("{term} refers to {name}, which is rejected", term=entry.term, name=name),
                )
            elif (
                len(several(name)) > 1
                and fold(name) not in named
                and (mark := provenance_of(entry, field, name))
                and mark.source == "user"
            ):
                yield Fault(
                    "relation",
                    (entry.term,),
                    msg("{term} refers to {name}, which looks like several terms", term=entry.term, name=name),
                )
