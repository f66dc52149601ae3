"""What a user dictionary does to a text, as plain values."""

from dataclasses import dataclass, field
from typing import Literal

from assistant.exchange.writers import Problem

ChangeKind = Literal["changes", "breaks", "loses", "inside"]


@dataclass(frozen=True, slots=True)
class Example:
    kind: ChangeKind
    """It `changes` the words, `breaks` one, `loses` to other words, or stands `inside` one and rightly does not match."""
    doc: str
    start: int
    end: int
    before: tuple[str, ...]
    after: tuple[str, ...]


@dataclass(slots=True)
class EntryEffect:
    """What one entry does to the text."""

    term: str
    matches: int = 0
    counts: dict[ChangeKind, int] = field(default_factory=lambda: {"changes": 0, "breaks": 0, "loses": 0, "inside": 0})
    examples: list[Example] = field(default_factory=list)

    @property
    def flags(self) -> list[str]:
        raised = {
            "never_matches": not self.matches,
            "breaks_word": self.counts["breaks"],
            "inside_word": self.counts["inside"],
        }
        return [flag for flag, is_raised in raised.items() if is_raised]


@dataclass(frozen=True, slots=True)
class Impact:
    sentences: int
    changed_sentences: int
    effects: tuple[EntryEffect, ...]
    """One for each term: those that break words first, then by how much they change."""
    left_out: tuple[Problem, ...]
