"""A number that stands for a text."""

from hashlib import blake2b


def digest(text: str) -> int:
    """The same in every process and release, and it fits an SQLite integer."""
    return int.from_bytes(blake2b(text.encode("utf-8", "replace"), digest_size=8).digest(), "little", signed=True)
