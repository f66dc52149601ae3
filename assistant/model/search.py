"""What a search by concept looks for, and what it finds."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from assistant.locale.message import Language, Message, joined, listed, msg, msg_in, verbatim
from assistant.model.identifier import json_id
from assistant.model.text import file_name_of

How = Literal["written", "spelling", "synonym", "narrower", "spelled-out", "nearby"]

_HOW: dict[How, Callable[[str], Message]] = {
    "spelling": lambda topic: msg("another spelling of {topic}", topic=topic),
    "synonym": lambda topic: msg("synonym of {topic}", topic=topic),
    "narrower": lambda topic: msg("narrower than {topic}", topic=topic),
    "spelled-out": lambda topic: msg("{topic} spelled out", topic=topic),
    "nearby": lambda topic: msg("the parts of {topic} near each other", topic=topic),
}


@dataclass(frozen=True, slots=True)
class Wording:
    """One way in which a text may speak of a topic."""

    topic: str
    how: How
    words: tuple[str, ...]
    """One text, or for `nearby` the parts."""
    weight: float
    from_entry: bool = False

    def reason(self) -> Message:
        found = "…".join(self.words)
        if self.how == "written":
            return verbatim(found)
        how = _HOW[self.how](self.topic)
        if self.from_entry:
            return msg("{found} ({how}, by your dictionary)", found=found, how=how)
        return msg("{found} ({how})", found=found, how=how)


@dataclass(frozen=True, slots=True)
class Hit:
    doc: str
    source: str
    title: str
    snippet: str
    score: float
    matches: tuple[Wording, ...]
    """The best wording of each topic that the document has."""
    missing: tuple[str, ...]
    words: tuple[str, ...] = ()
    """The other words of the request that it has."""
    passage: str = ""
    """The passage that matches best."""
    start: int = 0
    """The offset of that in the document's text."""

    @property
    def name(self) -> str:
        """The user's own id, or the name of the file where the document is a whole file."""
        return file_name_of(self.doc) if self.source.endswith(self.doc) else self.doc

    @property
    def found_words(self) -> list[str]:
        return [*(word for wording in self.matches for word in wording.words), *self.words]

    def why(self) -> Message:
        reasons = [wording.reason() for wording in self.matches]
        if self.words and self.missing:
            reasons.append(listed(self.words))
        elif not self.matches:
            reasons.append(msg("resembles the best matches"))
        if self.missing:
            reasons.append(msg("without {missing}", missing=listed(self.missing)))
        return joined(reasons, msg_in("between the reasons for a hit", "; "))

    def to_json(self, language: Language) -> dict[str, Any]:
        return {
            "doc": json_id(self.doc),
            "source": self.source,
            "title": self.title,
            "snippet": self.snippet,
            "score": round(self.score, 3),
            "why": self.why().in_language(language),
            "matches": [{"topic": w.topic, "how": w.how, "found": w.words} for w in self.matches],
            "missing": self.missing,
            "words": self.words,
            "start": self.start,
        }


@dataclass(frozen=True, slots=True)
class Results:
    hits: tuple[Hit, ...] = ()
    """One page of them, best first."""
    complete: int = 0
    """How many different texts have every topic."""
    partial: int = 0
    """How many have only some."""
    first: int = 1
    """The rank of the first of `hits`."""
