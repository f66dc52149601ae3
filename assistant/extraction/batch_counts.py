"""What one batch of passages holds, in columns that can be added up without a loop over terms."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

# How a candidate stands at one place.
FREE, TITLE, KEYWORD, MARKED, PREDICATE, HEAD = (1 << bit for bit in range(6))

FORM = np.dtype([("spelling", "<i8"), ("key", "<i8"), ("sound", "<u4"), ("termhood", "<f4"), ("kind", "u1")])
OCCURRENCE = np.dtype([("passage", "<u4"), ("form", "<u4"), ("flags", "u1")])


@dataclass(frozen=True, slots=True)
class BatchCounts:
    passages: Array
    """Their ids, ascending. Occurrences and uses refer to a passage by its place here."""
    forms: Array
    occurrences: Array
    packed_lines: bytes
    uses: list[list[Any]]
    """A passage's place, then the fields of a `new_senses.Use`."""

    @property
    def lines(self) -> list[bytes]:
        """For each form its spelling, a tab, and its unknown spans."""
        return zlib.decompress(self.packed_lines).split(b"\n")

    def to_bytes(self) -> bytes:
        arrays = (self.passages, self.forms, self.occurrences)
        return pack([*(array.tobytes() for array in arrays), self.packed_lines, json.dumps(self.uses).encode()])

    @classmethod
    def from_bytes(cls, data: bytes) -> "BatchCounts":
        passages, forms, occurrences, lines, uses = unpack(data)
        arrays = np.frombuffer(passages, "<i8"), np.frombuffer(forms, FORM), np.frombuffer(occurrences, OCCURRENCE)
        return cls(*arrays, lines, json.loads(uses))


def pack(parts: Sequence[bytes]) -> bytes:
    return b"".join(piece for part in parts for piece in (len(part).to_bytes(8, "little"), part))


def unpack(data: bytes) -> list[bytes]:
    parts, at = [], 0
    while at < len(data):
        start = at + 8
        at = start + int.from_bytes(data[at:start], "little")
        parts.append(data[start:at])
    return parts
