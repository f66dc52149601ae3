"""The kana reading of a term, part by part."""

from typing import NamedTuple


class PartReading(NamedTuple):
    text: str
    reading: str
    starts_word: bool = True
    """False for a suffix, and for what follows a prefix: word spacing (分かち書き) puts no space before it."""
    alternatives: tuple[str, ...] = ()
    """Other readings, likeliest first. Only a doubtful part has any."""


def spaced(parts: tuple[PartReading, ...]) -> str:
    """The whole reading, with word spacing."""
    return " ".join("".join(" " * part.starts_word + part.reading for part in parts).split())


def variants(parts: tuple[PartReading, ...]) -> list[tuple[PartReading, ...]]:
    """The reading itself, then each with one doubtful part read otherwise. Every part's second choice comes early."""
    changes = sorted((rank, at) for at, part in enumerate(parts) for rank in range(len(part.alternatives)))
    return [parts, *((*parts[:at], _read_otherwise(parts[at], rank), *parts[at + 1 :]) for rank, at in changes)]


def _read_otherwise(part: PartReading, rank: int) -> PartReading:
    others = (part.reading, *part.alternatives[:rank], *part.alternatives[rank + 1 :])
    return part._replace(reading=part.alternatives[rank], alternatives=others)
