"""The thesaurus as a tree. It is built from the store's indexes, without decoding any entry."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from assistant.model.records.entry import Entry
from assistant.model.text import fold
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.order import filed, filing_key

Node: TypeAlias = tuple[str, int]
"""A term and its sense. The sense is 0 for a term that is named in a relation and has no entry."""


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
        with dictionary.file.snapshot():
            labels, relations, listing = dictionary.label_rows(), dictionary.relations.hierarchy(), dictionary.listing()
        self._keys = {(term, sense): key for key, term, sense in filed(dictionary, listing)}
        self._children: dict[Node, dict[Node, None]] = {}
        self._parents: dict[Node, dict[Node, None]] = {}
        named = _nodes_by_label(labels) if relations else {}
        for term, sense, field, key, text in relations:
            own, other = (term, sense), named.setdefault(key, (text, 0))
            child, parent = (own, other) if field == "broader" else (other, own)
            self._children.setdefault(parent, {})[child] = None
            self._parents.setdefault(child, {})[parent] = None
        alone = {row[:2] for row in labels} - self._children.keys() - self._parents.keys()
        self._tops = sorted(self._top_terms(), key=self._order) + [node for node in self._keys if node in alone]

    def __len__(self) -> int:
        """How many terms have a place under another."""
        return len(self._parents)

    def rows(self, is_open: Callable[[tuple[Node, ...]], bool], only: set[Node] | None = None) -> Iterator[TreeRow]:
        """From the top down, into each path that is open. `only` keeps just these nodes."""
        waiting: list[tuple[Node, tuple[Node, ...], tuple[bool, ...]]]
        waiting = [(node, (), ()) for node in reversed(self._tops) if only is None or node in only]
        while waiting:
            node, above, guides = waiting.pop()
            path, children = (*above, node), self._children.get(node, {})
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
        return sorted(self._children.get(node, ()), key=self._order)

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

    def _top_terms(self) -> list[Node]:
        tops = [node for node in self._children if node not in self._parents]
        # What no top leads to is in a cycle. Only terms with narrower terms can be.
        branches = {
            node: {child: None for child in below if child in self._children} for node, below in self._children.items()
        }
        reached = _reached(tops, branches)
        for node in self._children:
            if node not in reached:
                tops.append(node)
                reached |= _reached([node], branches)
        return tops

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


def _reached(nodes: list[Node], edges: dict[Node, dict[Node, None]]) -> set[Node]:
    found, waiting = set(nodes), list(nodes)
    while waiting:
        new = edges.get(waiting.pop(), {}).keys() - found
        found |= new
        waiting += new
    return found
