"""A number that stands for a text."""

import struct
from collections.abc import Iterable
from hashlib import blake2b


def digest(text: str) -> int:
    """The same in every process and release, and it fits an SQLite integer."""
    return int.from_bytes(blake2b(text.encode("utf-8", "replace"), digest_size=8).digest(), "little", signed=True)


def digests(texts: Iterable[str]) -> list[int]:
    """The `digest` of each, in half the time."""
    fresh, found = blake2b(digest_size=8).copy, []
    for text in texts:
        state = fresh()
        state.update(text.encode("utf-8", "replace"))
        found.append(state.digest())
    return list(struct.unpack(f"<{len(found)}q", b"".join(found)))
