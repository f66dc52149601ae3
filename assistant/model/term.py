"""An unknown term that a scan found."""

from dataclasses import dataclass
from typing import Any

from assistant.locale.message import Message, msg

KINDS: dict[int, Message] = {
    0: msg("new meaning"),
    1: msg("spelling variant"),
    2: msg("compound"),
    3: msg("unknown part"),
}


@dataclass(frozen=True, slots=True)
class Term:
    term: str
    spellings: tuple[str, ...]
    """Every form seen, as written, the commonest first."""
    kind: int
    count: int
    documents: int
    score: float
    slip_of: str | None = None
    """The entry that this is probably a wrong conversion of."""

    def to_json(self) -> dict[str, Any]:
        return {
            "term": self.term,
            "spellings": self.spellings,
            "kind": self.kind,
            "count": self.count,
            "documents": self.documents,
            "score": round(self.score, 4),
            "slip_of": self.slip_of,
        }
