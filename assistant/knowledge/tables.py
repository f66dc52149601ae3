"""Tab-separated tables of shipped knowledge."""

import mmap
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from assistant.model.atomic import write_atomically


def read_rows(path: Path) -> list[list[str]]:
    """All rows of a small table, without blank lines and comments."""
    lines = path.read_text(encoding="utf-8").split("\n")
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


class SortedTable:
    """A large table that is searched in place, so that it costs nothing to open."""

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            self._bytes = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)

    @staticmethod
    def write(path: Path, rows: Iterable[Sequence[object]]) -> None:
        lines = sorted("\t".join(map(str, row)).encode() for row in rows)
        write_atomically(path, b"".join(line + b"\n" for line in lines))

    def get(self, key: str) -> list[str] | None:
        """The other columns of the first row whose first column is the key."""
        return next((row[1:] for row in self.starting_with(key + "\t")), None)

    def starting_with(self, prefix: str) -> Iterator[list[str]]:
        wanted, data = prefix.encode(errors="replace"), self._bytes
        low, high = 0, len(data)
        while low < high:
            start = data.rfind(b"\n", 0, (low + high) // 2) + 1
            if data[start : start + len(wanted)] < wanted:
                low = data.find(b"\n", start) + 1 or high
            else:
                high = start
        while low < len(data) and data[low : low + len(wanted)] == wanted:
            if (end := data.find(b"\n", low)) < 0:
                return
            yield data[low:end].decode().removesuffix("\r").split("\t")
            low = end + 1
