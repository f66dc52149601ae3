"""The shipped counts of connection pairs."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from pathlib import Path

from assistant.knowledge.files import DICTIONARIES
from assistant.knowledge.tables import read_rows

Pair = tuple[str, str]
"""The classes of the words left and right of a boundary."""
Contest = tuple[Pair, Pair]
"""The winner and the loser."""

FOLDER = DICTIONARIES / "connection"


class ConnectionCounts:
    """Empty, or read from a folder. Each table is read when first needed: most parses need only the corrections."""

    def __init__(self, folder: Path | None = None) -> None:
        self._folder = folder

    @cached_property
    def offered(self) -> Counter[Pair]:
        """How often a pair was in the lattice."""
        return Counter({pair: int(row[3]) for pair, row in self._pairs})

    @cached_property
    def right(self) -> Counter[Pair]:
        return Counter({pair: int(row[2]) for pair, row in self._pairs if row[2] != "0"})

    @cached_property
    def wins(self) -> Counter[Contest]:
        """How often the first pair was right at a boundary where the second was possible too."""
        pairs, found = [pair for pair, _ in self._pairs], Counter[Contest]()
        for winner, *cells in self._rows("wins"):
            for cell in cells:
                loser, _, count = cell.partition(":")
                found[pairs[int(winner)], pairs[int(loser)]] = int(count or 1)
        return found

    @cached_property
    def corrections(self) -> Counter[Contest]:
        """The wins in which the loser was Sudachi's choice."""
        return Counter({((a, b), (c, d)): int(count) for a, b, c, d, count, _ in self._rows("corrections")})

    def times_won(self, winner: Pair, loser: Pair) -> int:
        """As `wins`, but without reading that table for the other side of a correction."""
        contest = winner, loser
        return self._defences[contest] if contest in self._defences else self.wins[contest]

    def write(self, folder: Path) -> None:
        classes = {name: at for at, name in enumerate(sorted({name for pair in self.offered for name in pair}))}
        pairs = {pair: at for at, pair in enumerate(sorted(self.offered, key=lambda p: (-self.offered[p], p)))}
        beaten: dict[int, list[str]] = {}
        for (winner, loser), count in sorted(self.wins.items()):
            beaten.setdefault(pairs[winner], []).append(f"{pairs[loser]}:{count}".removesuffix(":1"))
        _write(folder / "classes.tsv", "Connection classes, numbered from 0.", ([name] for name in classes))
        _write(
            folder / "pairs.tsv",
            "Pairs, numbered from 0: left class, right class, times right, times on offer.",
            ([classes[pair[0]], classes[pair[1]], self.right[pair], self.offered[pair]] for pair in pairs),
        )
        _write(
            folder / "wins.tsv",
            "A pair, then each pair that it beat, with :times if more than once.",
            ([winner, *cells] for winner, cells in sorted(beaten.items())),
        )
        _write(
            folder / "corrections.tsv",
            "The right pair, the pair that Sudachi chose instead, times, and times that the second beat the first.",
            sorted(
                [*winner, *loser, str(count), str(self.wins[loser, winner])]
                for (winner, loser), count in self.corrections.items()
            ),
        )

    @cached_property
    def _pairs(self) -> list[tuple[Pair, list[str]]]:
        classes = [name for (name,) in self._rows("classes")]
        return [((classes[int(row[0])], classes[int(row[1])]), row) for row in self._rows("pairs")]

    @cached_property
    def _defences(self) -> dict[Contest, int]:
        return {((c, d), (a, b)): int(count) for a, b, c, d, _, count in self._rows("corrections")}

    def _rows(self, name: str) -> list[list[str]]:
        return read_rows(self._folder / f"{name}.tsv") if self._folder else []


@cache
def shipped_counts() -> ConnectionCounts:
    return ConnectionCounts(FOLDER)


def _write(path: Path, comment: str, rows: Iterable[Sequence[object]]) -> None:
    path.write_text(f"# {comment}\n" + "".join("\t".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")
