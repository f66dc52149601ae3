"""The thesaurus as a tree. It is built from the store's indexes, without decoding any entry."""

from bisect import insort
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from assistant.model.records.answer import ENTRY, Change, net_changes
from assistant.model.records.entry import Entry
from assistant.model.records.relations import stated_relations, two_way_keys
from assistant.model.text import fold
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.network import EntryNetwork
from assistant.vocabulary.order import filed, filing_key

Node: TypeAlias = tuple[str, int]
"""A term and its sense. The sense is 0 for a term that is named in a relation and has no entry."""
_Edges: TypeAlias = dict[Node, list[Node]]
"""A relation that both of its entries state is there twice."""
_FEW_CHANGES = 500


class TreeRow(NamedTuple):
    """One place of a term. A term with several broader terms has several."""

    term: str
    sense: int
    above: tuple[Node, ...]
    """The way down to it from the top."""
    children: int
    is_open: bool
    guides: tuple[bool, ...]
    """For each level down to its own, whether more rows follow on that level."""

    @property
    def node(self) -> Node:
        return self.term, self.sense

    @property
    def path(self) -> tuple[Node, ...]:
        return (*self.above, self.node)


class ThesaurusTree:
    """The entries that are not rejected, each level in 五十音 order. Terms that stand alone come last."""

    def __init__(self, dictionary: DictionaryStore) -> None:
        self._dictionary = dictionary
        self._revision, self._has_cycles = 0, False
        self._build()

    def catch_up(self) -> None:
        """Take in the answers given since. A few change only their own places, which is much quicker than building anew."""
        log = self._dictionary.log
        if (revision := log.revision()) == self._revision:
            return
        if self._has_cycles or log.last_restore() > self._revision or log.size_since(self._revision) > _FEW_CHANGES:
            self._build()
            return
        changes = net_changes(log.changes_between(self._revision, revision, ENTRY))
        self._revision = revision
        network, touched = EntryNetwork(self._dictionary), set[Node]()
        for node in self._affected_by(changes):
            touched |= self._read_again(node, network)
        self._place(touched)
        if any(node in self.above([node]) for node in touched):
            self._build()

    def __len__(self) -> int:
        """How many terms have a place under another."""
        return len(self._parents)

    def rows(self, is_open: Callable[[tuple[Node, ...]], bool], only: set[Node] | None = None) -> Iterator[TreeRow]:
        """From the top down, into each path that is open. `only` keeps just these nodes."""
        waiting: list[tuple[Node, tuple[Node, ...], tuple[bool, ...]]]
        waiting = [(node, (), ()) for node in reversed(self._tops + self._alone) if only is None or node in only]
        while waiting:
            node, above, guides = waiting.pop()
            path, children = (*above, node), set(self._children.get(node, ()))
            # An imported cycle ends where it comes round.
            opened = bool(children) and node not in above and is_open(path)
            yield TreeRow(*node, above, len(children), opened, guides)
            if opened:
                shown = sorted(
                    (child for child in children if only is None or child in only), key=self._order, reverse=True
                )
                waiting += ((child, path, (*guides, at > 0)) for at, child in enumerate(shown))

    def first_places(self) -> Callable[[tuple[Node, ...]], bool]:
        """For `rows`: opens each term at its first place only, since opening all can multiply the rows without bound."""
        first: dict[Node, tuple[Node, ...]] = {}
        return lambda path: first.setdefault(path[-1], path) == path

    def below(self, node: Node) -> list[Node]:
        """Its narrower terms."""
        return sorted(set(self._children.get(node, ())), key=self._order)

    def above(self, nodes: list[Node]) -> set[Node]:
        """All that stands above the nodes."""
        return self.with_ancestors([parent for node in nodes for parent in self._parents.get(node, ())])

    def with_ancestors(self, nodes: list[Node]) -> set[Node]:
        """The nodes, and all that stands above them."""
        return _reached(nodes, self._parents)

    def with_descendants(self, nodes: list[Node]) -> set[Node]:
        """The nodes, and all that stands below them."""
        return _reached(nodes, self._children)

    def without_entry(self, text: str) -> list[Node]:
        """The terms that contain the text and are only named in relations."""
        return [
            node for node in self._children.keys() | self._parents.keys() if not node[1] and fold(text) in fold(node[0])
        ]

    def _build(self) -> None:
        dictionary = self._dictionary
        with dictionary.file.snapshot():
            self._revision = dictionary.log.revision()
            labels, relations, listing = dictionary.label_rows(), dictionary.relations.hierarchy(), dictionary.listing()
        self._keys = {(term, sense): key for key, term, sense in filed(dictionary, listing)}
        self._entries = {row[:2] for row in labels}
        self._children: _Edges = {}
        self._parents: _Edges = {}
        self._stated: dict[Node, list[tuple[Node, Node]]] = {}
        self._outside: dict[str, Node] = {}
        named = _nodes_by_label(labels) if relations else {}
        for term, sense, field, key, text in relations:
            self._link((term, sense), field, named.get(key) or self._outside.setdefault(key, (text, 0)))
        tops = [node for node in self._children if node not in self._parents]
        in_cycles = self._in_cycles(tops)
        self._has_cycles = bool(in_cycles)
        self._tops = sorted(tops + in_cycles, key=self._order)
        alone = self._entries - self._children.keys() - self._parents.keys()
        self._alone = [node for node in self._keys if node in alone]

    def _link(self, own: Node, field: str, other: Node) -> None:
        child, parent = edge = (own, other) if field == "broader" else (other, own)
        self._stated.setdefault(own, []).append(edge)
        self._children.setdefault(parent, []).append(child)
        self._parents.setdefault(child, []).append(parent)

    def _in_cycles(self, tops: list[Node]) -> list[Node]:
        """One term of each cycle that no top leads to."""
        reached, found = _reached(tops, self._children), []
        for node in self._children:
            if node not in reached:
                found.append(node)
                reached |= _reached([node], self._children)
        return found

    def _affected_by(self, changes: list[Change]) -> set[Node]:
        """The changed entries, and those that name a label which may now stand for another."""
        labels = set[str]()
        for change in changes:
            before, after = (body and Entry.from_json(body) for body in (change.before, change.after))
            if _labelling(before) != _labelling(after):
                labels.update(key for e in (before, after) if e for key in (*e.label_keys, fold(e.headword)))
        return {(c.key, c.sense) for c in changes} | {(r.term, r.sense) for r in self._dictionary.relations.to(labels)}

    def _read_again(self, node: Node, network: EntryNetwork) -> set[Node]:
        """Replace what an entry states, and return the nodes whose places that may change."""
        old = self._stated.pop(node, [])
        for child, parent in old:
            _unlink(self._children, parent, child)
            _unlink(self._parents, child, parent)
        self._entries.discard(node)
        entry = next((entry for entry in self._dictionary.senses(node[0]) if entry.sense == node[1]), None)
        if entry and entry.status != "rejected":
            self._entries.add(node)
            self._keys[node] = filing_key(entry.term, entry.reading)
            for field, text in stated_relations(entry):
                if field != "related":
                    named = network.resolve(text)
                    self._link(
                        node,
                        field,
                        (named.term, named.sense) if named else self._outside.setdefault(fold(text), (text, 0)),
                    )
        return {node, *(end for edge in (*old, *self._stated.get(node, ())) for end in edge)}

    def _place(self, nodes: set[Node]) -> None:
        self._tops, self._alone = ([n for n in old if n not in nodes] for old in (self._tops, self._alone))
        for node in nodes - self._parents.keys():
            if node in self._children or node in self._entries:
                insort(self._tops if node in self._children else self._alone, node, key=self._order)

    def _order(self, node: Node) -> tuple[str, Node]:
        return self._keys.get(node) or filing_key(node[0]), node


def guide_lines(row: TreeRow, end: str = " ") -> str:
    """The lines that lead to a row."""
    rails = "".join("│ " if more else "  " for more in row.guides[:-1])
    return rails + ("├" if row.guides[-1] else "└") + end if row.guides else ""


def _nodes_by_label(labels: list[tuple[str, int, str, str]]) -> dict[str, Node]:
    """As `by_label` has it: a preferred form first, then a spelling, then a synonym."""
    rows = sorted(labels, key=lambda row: (row[1], row[0]), reverse=True)
    named = {key: (term, sense) for term, sense, _, synonyms in rows if synonyms for key in synonyms.split("\n")}
    named |= {key: (term, sense) for term, sense, keys, _ in rows if "\n" in keys for key in keys.split("\n")}
    named |= {fold(Entry(term, sense=sense).headword): (term, sense) for term, sense, _, _ in rows if sense > 1}
    return named | {keys.partition("\n")[0]: (term, sense) for term, sense, keys, _ in rows}


def _labelling(entry: Entry | None) -> object:
    return entry and (entry.status == "rejected", entry.keys, two_way_keys(entry))


def _unlink(edges: _Edges, node: Node, other: Node) -> None:
    edges[node].remove(other)
    if not edges[node]:
        del edges[node]


def _reached(nodes: list[Node], edges: _Edges) -> set[Node]:
    found, waiting = set(nodes), list(nodes)
    while waiting:
        for node in edges.get(waiting.pop(), ()):
            if node not in found:
                found.add(node)
                waiting.append(node)
    return found
