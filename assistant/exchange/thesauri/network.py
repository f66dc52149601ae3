"""The relations among the exported concepts, resolved from names to concepts and made consistent."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from urllib.parse import quote

from assistant.exchange.thesauri.namespaces import OWN_CONCEPT, OWN_TERM, SKOS
from assistant.exchange.writers import Written
from assistant.locale.message import msg
from assistant.model.records.entry import Entry
from assistant.model.records.fields import RELATIONS, texts_of
from assistant.model.records.relations import by_label
from assistant.model.text import fold

_CYCLE = msg("a broader term that leads back to it is left out")
_ALSO_ABOVE = msg("a related term that is also above or below it is left out")


@dataclass(eq=False, slots=True)
class LinkedConcept:
    entry: Entry
    uri: str
    is_entry: bool = True
    """False for a term that is only named in a relation."""
    broader: list["LinkedConcept"] = field(default_factory=list)
    narrower: list["LinkedConcept"] = field(default_factory=list)
    related: list["LinkedConcept"] = field(default_factory=list)

    def relations(self) -> Iterator[tuple[str, "LinkedConcept"]]:
        """Each neighbour, with what it is to this concept."""
        return ((name, other) for name in RELATIONS for other in getattr(self, name))

    def is_below(self, other: "LinkedConcept") -> bool:
        seen, pending = set[LinkedConcept](), list(self.broader)
        while pending:
            if (above := pending.pop()) is other:
                return True
            if above not in seen:
                seen.add(above)
                pending += above.broader
        return False


def linked_concepts(entries: Sequence[Entry], written: Written) -> list[LinkedConcept]:
    """The entries, then the other terms that they name. Every relation is on both sides, and none breaks a rule of SKOS."""
    network = _Network(entries)
    stated = [
        (concept, name, other) for concept in list(network.concepts) for name, other in network.stated_by(concept)
    ]
    for concept, name, other in stated:
        if name != "related" and not _put_under(*((concept, other) if name == "broader" else (other, concept))):
            written.note(concept.entry.term, _CYCLE)
    for concept, name, other in stated:
        if name == "related" and other not in concept.related:
            if concept.is_below(other) or other.is_below(concept):
                written.note(concept.entry.term, _ALSO_ABOVE)
            else:
                concept.related.append(other)
                other.related.append(concept)
    return network.concepts


def _put_under(lower: LinkedConcept, upper: LinkedConcept) -> bool:
    if upper.is_below(lower):
        return False
    if upper not in lower.broader:
        lower.broader.append(upper)
        upper.narrower.append(lower)
    return True


class _Network:
    def __init__(self, entries: Sequence[Entry]) -> None:
        self.concepts: list[LinkedConcept] = []
        self._by_uri: dict[str, LinkedConcept] = {}
        self._outside: dict[str, LinkedConcept] = {}
        of_entry = {(entry.term, entry.sense): self._add(entry) for entry in entries}
        self._by_label = {key: of_entry[entry.term, entry.sense] for key, entry in by_label(entries).items()}

    def stated_by(self, concept: LinkedConcept) -> Iterator[tuple[str, LinkedConcept]]:
        for name in RELATIONS:
            meant = self._meant(concept, name)
            for text in texts_of(concept.entry, name):
                yield from ((name, other) for other in meant.get(fold(text)) or [self._named(text, concept)])
            yield from ((name, other) for other in meant.get(fold(concept.entry.term), ()))

    def _meant(self, concept: LinkedConcept, relation: str) -> dict[str, list[LinkedConcept]]:
        """Homographs share a name. An imported concept remembers which of them it meant."""
        meant: dict[str, list[LinkedConcept]] = {}
        for each in concept.entry.statements:
            if each.property == SKOS + relation and (other := self._by_uri.get(each.value, concept)) is not concept:
                meant.setdefault(fold(other.entry.term), []).append(other)
        return meant

    def _named(self, text: str, by: LinkedConcept) -> LinkedConcept:
        if (found := self._by_label.get(fold(text))) and found is not by:
            return found
        if fold(text) not in self._outside:
            self._outside[fold(text)] = self._add(Entry(text), is_entry=False)
        return self._outside[fold(text)]

    def _add(self, entry: Entry, *, is_entry: bool = True) -> LinkedConcept:
        by_term = OWN_TERM + quote(entry.term, safe="") + (f":{entry.sense}" if entry.sense > 1 else "")
        choices = (
            entry.uri,
            entry.id and OWN_CONCEPT + quote(entry.id, safe=""),
            by_term,
            f"{by_term}:n{len(self.concepts)}",
        )
        concept = LinkedConcept(entry, next(uri for uri in choices if uri and uri not in self._by_uri), is_entry)
        self.concepts.append(concept)
        self._by_uri[concept.uri] = concept
        return concept
