"""Tab-separated tables of shipped knowledge."""

import mmap
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from assistant.model.atomic import write_atomically

# So many bytes are searched through sooner than they are halved further.
_SEARCHED_THROUGH = 2048


def read_rows(path: Path) -> list[list[str]]:
    """All rows of a small table, without blank lines and comments."""
    lines = path.read_text(encoding="utf-8").split("\n")
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


class SortedTable:
    """A large table that is searched in place, so that it costs nothing to open."""

    def __init__(self, source: Path | bytes) -> None:
        self._bytes: bytes | mmap.mmap
        if isinstance(source, bytes):
            self._bytes = source
        else:
            with source.open("rb") as file:
                self._bytes = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)

    @staticmethod
    def write(path: Path, rows: Iterable[Sequence[object]]) -> None:
        lines = sorted("\t".join(map(str, row)).encode() for row in rows)
        write_atomically(path, b"".join(line + b"\n" for line in lines))

    def get(self, key: str) -> list[str] | None:
        """The other columns of the first row whose first column is the key."""
        wanted, data = key.encode(errors="replace") + b"\t", self._bytes
        start, high = self._bounds(wanted, _SEARCHED_THROUGH)
        if data[start : start + len(wanted)] != wanted:
            start = data.find(b"\n" + wanted, start, high + len(wanted)) + 1
            if not start:
                return None
        end = data.find(b"\n", start)
        return None if end < 0 else data[start:end].decode().removesuffix("\r").split("\t")[1:]

    def starting_with(self, prefix: str) -> Iterator[list[str]]:
        wanted, data = prefix.encode(errors="replace"), self._bytes
        low, _ = self._bounds(wanted, 0)
        while low < len(data) and data[low : low + len(wanted)] == wanted:
            if (end := data.find(b"\n", low)) < 0:
                return
            yield data[low:end].decode().removesuffix("\r").split("\t")
            low = end + 1

    def _bounds(self, wanted: bytes, gap: int) -> tuple[int, int]:
        """The starts of two rows, at most `gap` apart, between which the first row stands that is not less than this."""
        data, size = self._bytes, len(wanted)
        low, high = 0, len(data)
        while low + gap < high:
            start = data.rfind(b"\n", 0, (low + high) // 2) + 1
            if data[start : start + size] < wanted:
                low = data.find(b"\n", start) + 1 or high
            else:
                high = start
        return low, high
