"""An unknown term that a scan found."""

from dataclasses import dataclass
from typing import Any

from assistant.model.message import Message

KINDS: dict[int, Message] = {
    0: Message("new meaning", "新しい語義"),
    1: Message("spelling variant", "表記ゆれ"),
    2: Message("compound", "複合語"),
    3: Message("unknown part", "未知の要素"),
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
