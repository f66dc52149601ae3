"""A place in a text that is probably wrong."""

import re
from dataclasses import dataclass
from hashlib import sha256
from typing import Any, Literal

from assistant.locale.message import Language, Message, msg
from assistant.model.document import Sentence
from assistant.model.identifier import json_id

Kind = Literal["homophone", "lookalike", "particle", "variant"]
Mistake = Literal["missing", "surplus", "doubled", "swapped", "wrong"]
Status = Literal["open", "accepted", "dismissed"]

KINDS: dict[Kind, Message] = {
    "homophone": msg("homophone"),
    "lookalike": msg("look-alike"),
    "particle": msg("particle"),
    "variant": msg("variant"),
}
_TYPING_ERROR = msg("typing error")
_CONTEXT_OF_ID = 4
_WORD_BEFORE = re.compile(r"(?:[一-鿿々]{1,4}|[ァ-ヴー]+|[0-9A-Za-z]+)[ぁ-ん]{0,3}$|[ぁ-ん]{1,4}$")
_WORD_AFTER = re.compile(
    r"[ぁ-ん]?(?:[一-鿿々]{1,4}(?:(?![のをにがはでともへや])[ぁ-ん]){0,3}|[ァ-ヴー]+|[0-9A-Za-z]+)|[ぁ-ん]{1,4}"
)
_LONGEST_NEIGHBOUR = 20
_PAUSE = re.compile(r"[、。，．！？\s]")


@dataclass(frozen=True, slots=True)
class Finding:
    kind: Kind
    sentence: Sentence
    start: int
    """Offset in the sentence. Where something is missing, `end` is the same."""
    end: int
    suggestions: tuple[str, ...]
    """What to put in place of `found`, best first. An empty one deletes it."""
    reason: Message
    confidence: float
    span: tuple[int, int] = (0, 0)
    """Where it lies in the document as read."""
    line: int = 1
    source: str = ""
    status: Status = "open"
    chosen: str | None = None
    """The replacement that a person accepted."""
    column: int = 1
    mistake: Mistake | None = None
    """What went wrong in typing, where that is known."""

    @property
    def label(self) -> Message:
        """Its kind, as a person is told it."""
        return _TYPING_ERROR if self.kind == "lookalike" and self.mistake else KINDS[self.kind]

    @property
    def neighbours(self) -> tuple[str, str]:
        """Roughly the word before it and the word after it."""
        before, after = _WORD_BEFORE.search(self.before[-_LONGEST_NEIGHBOUR:]), _WORD_AFTER.match(self.after)
        return before[0] if before else "", after[0][:_LONGEST_NEIGHBOUR] if after else ""

    @property
    def pair(self) -> tuple[str, str]:
        """The words as written and as first suggested. A particle or a lone character comes with its neighbours."""
        return self.shown_with(self.suggestions[0])

    def shown_with(self, replacement: str) -> tuple[str, str]:
        """As `pair`, for any replacement."""
        is_a_word = self.kind == "variant" or (self.kind != "particle" and len(self.found) > 1)
        before, after = ("", "") if is_a_word else self.neighbours
        return before + self.found + after, before + replacement + after

    @property
    def changed(self) -> tuple[int, int]:
        """The least span that the first suggestion changes."""
        found, meant = self.found, self.suggestions[0]
        head = _shared_length(found, meant)
        return self.start + head, self.end - _shared_length(found[head:][::-1], meant[head:][::-1])

    @property
    def before(self) -> str:
        return self.sentence.text[: self.start]

    @property
    def found(self) -> str:
        return self.sentence.text[self.start : self.end]

    @property
    def after(self) -> str:
        return self.sentence.text[self.end :]

    @property
    def id(self) -> str:
        """Names the typo by the characters around it, so that edits elsewhere and renaming the file keep it."""
        before, after = _PAUSE.split(self.before[-_CONTEXT_OF_ID:])[-1], _PAUSE.split(self.after[:_CONTEXT_OF_ID])[0]
        place = "\n".join((self.kind, before, self.found, after))
        return sha256(place.encode(errors="replace")).hexdigest()[:10]

    def overlaps(self, other: "Finding") -> bool:
        return self.start < other.end and other.start < self.end

    def to_json(self, language: Language) -> dict[str, Any]:
        return {
            "doc": json_id(self.sentence.doc),
            "start": self.span[0],
            "end": self.span[1],
            "found": self.found,
            "kind": self.kind,
            "suggestions": self.suggestions,
            "reason": self.reason.in_language(language),
            "confidence": round(self.confidence, 3),
            "sentence": self.sentence.text,
            "id": self.id,
            "status": self.status,
            "chosen": self.chosen,
            "mistake": self.mistake,
            "source": self.source,
            "line": self.line,
            "column": self.column,
        }


def _shared_length(first: str, second: str) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((at for at, (ours, theirs) in pairs if ours != theirs), min(len(first), len(second)))
