"""A place in a text that is probably wrong."""

import re
from dataclasses import dataclass
from hashlib import sha256
from typing import Any, Literal

from assistant.locale.message import Language, Message, msg
from assistant.model.document import Sentence
from assistant.model.identifier import json_id

Kind = Literal["homophone", "lookalike", "particle", "variant"]
Status = Literal["open", "accepted", "dismissed"]

KINDS: dict[Kind, Message] = {
    "homophone": msg("homophone"),
    "lookalike": msg("look-alike"),
    "particle": msg("particle"),
    "variant": msg("variant"),
}
_CONTEXT_OF_ID = 4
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
        }
