"""The Viterbi lattice that kuromoji and MeCab share."""

from collections.abc import Iterable, Iterator, Sequence
from operator import add
from typing import Generic, TypeAlias, TypeVar

from assistant.morphology.ipadic.dictionary import IpadicWord, costs_before

Value = TypeVar("Value")
Arc: TypeAlias = tuple[int, IpadicWord, int]
"""Where a word starts, the word, and which of the arcs that end there comes before it on the best path."""
SENTENCE_END = 0


class Column:
    """The arcs that end at one offset, with the cost of the best path through each."""

    __slots__ = ("arcs", "connections", "costs")

    def __init__(self) -> None:
        self.arcs: list[Arc] = []
        self.connections: list[int] = []
        self.costs: list[int] = []

    @classmethod
    def after(cls, connection: int = SENTENCE_END, cost: int = 0) -> "Column":
        """A column to start from."""
        column = cls()
        column.arcs, column.connections, column.costs = [(-1, IpadicWord(connection, 0), 0)], [connection], [cost]
        return column

    def joined(self, connection: int) -> list[int]:
        """The cost of each path here with the join to a word of this id."""
        return list(map(add, self.costs, map(costs_before(connection).__getitem__, self.connections)))

    def extend(self, start: int, words: Iterable[IpadicWord], end: "Column", penalty: int = 0) -> None:
        """Add an arc for each word that leads from this column, at `start`, to another."""
        costs, connections = self.costs, self.connections
        for word in words:
            connection, cost = word
            totals = [*map(add, costs, map(costs_before(connection).__getitem__, connections))]
            least = min(totals)
            end.arcs.append((start, word, totals.index(least)))
            end.connections.append(connection)
            end.costs.append(least + cost + penalty)


class PrefixTable(Generic[Value]):
    """The rows of a user dictionary, found by where they start in a text."""

    def __init__(self) -> None:
        self.rows: dict[str, Value] = {}
        self._lengths: dict[str, Sequence[int]] = {}

    def put(self, surface: str, value: Value) -> None:
        self.rows[surface] = value
        self._lengths[surface[0]] = sorted({len(surface), *self._lengths.get(surface[0], ())})

    def remove(self, surface: str) -> None:
        del self.rows[surface]

    def matches(self, text: str, start: int) -> Iterator[tuple[int, Value]]:
        """The end and the value of each row that starts there, the shortest first."""
        for length in self._lengths.get(text[start], ()):
            if start + length <= len(text) and (surface := text[start : start + length]) in self.rows:
                yield start + length, self.rows[surface]

    def places(self, text: str) -> Iterator[tuple[int, int]]:
        """The span of each row, wherever it stands."""
        starts = (start for start, character in enumerate(text) if character in self._lengths)
        return ((start, end) for start in starts for end, _ in self.matches(text, start))
