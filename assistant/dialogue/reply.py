"""What the assistant says at one turn of a conversation."""

from dataclasses import dataclass
from typing import Any, Literal

from assistant.dialogue.terms.answer import TermAnswer
from assistant.dialogue.understanding.request import Request
from assistant.locale.message import Language, Message, msg
from assistant.model.hypothesis import Hypothesis
from assistant.model.records.entry import Entry
from assistant.model.search import Hit, Results

Intent = Literal["search", "define", "open", "save", "remark"]
"""A `remark` only says its notes, and leaves the list as it was."""


@dataclass(frozen=True, slots=True)
class ReplyChoice:
    text: str
    score: float | None = None
    record: Entry | None = None
    """Exactly what choosing it stores."""

    def to_json(self) -> dict[str, Any]:
        score, record = self.score and round(self.score, 3), self.record and self.record.to_json()
        return {"text": self.text, "score": score, "record": record}


@dataclass(frozen=True, slots=True)
class Query:
    """The one question that is open."""

    kind: Literal["repair", "meaning"]
    subject: str
    prompt: Message
    choices: tuple[ReplyChoice, ...]

    def to_json(self, language: Language) -> dict[str, Any]:
        choices, prompt = [choice.to_json() for choice in self.choices], self.prompt.in_language(language)
        return {"kind": self.kind, "subject": self.subject, "prompt": prompt, "choices": choices}


@dataclass(frozen=True, slots=True)
class Reply:
    text: str
    """The request as typed."""
    intent: Intent
    request: Request
    results: Results
    notes: tuple[Message, ...] = ()
    """What the last answer did, and anything else to know."""
    settled: tuple[tuple[str, Hypothesis], ...] = ()
    """Unknown words whose other name was sure enough not to ask."""
    question: Query | None = None
    answers: tuple[TermAnswer, ...] = ()
    opened: tuple[int, Hit] | None = None
    """A hit with its rank."""

    def assumptions(self) -> list[Message]:
        return [
            msg("{term} is also searched for as {name}.", term=term, name=its.synonym) for term, its in self.settled
        ]

    def tally(self) -> Message:
        complete, partial = self.results.complete, self.results.partial
        if not complete and self.request.is_strict:
            return msg("No document matches. 「戻して」 goes back to the last results.")
        if not complete:
            return (
                msg("No document matches in full. The nearest:") if self.results.hits else msg("No document matches.")
            )
        if partial:
            return msg(
                "Documents: {complete:,} with every topic, {partial:,} with some", complete=complete, partial=partial
            )
        return msg("Documents: {complete:,}", complete=complete)

    def to_json(self, language: Language) -> dict[str, Any]:
        opened = self.opened and {"rank": self.opened[0], "passage": self.opened[1].passage}
        return {
            "request": self.text,
            "intent": self.intent,
            "topics": self.request.topics,
            "groups": self.request.groups,
            "excluded": self.request.excluded,
            "notes": [note.in_language(language) for note in self.notes],
            "settled": [{"term": term, **meaning.to_json(language)} for term, meaning in self.settled],
            "question": self.question and self.question.to_json(language),
            "definition": self.answers[0].definition_to_json(language) if self.answers else None,
            "answers": [answer.to_json() for answer in self.answers],
            "opened": self.opened[1].to_json(language) | opened if self.opened and opened else None,
            "complete": self.results.complete,
            "partial": self.results.partial,
            "first": self.results.first,
            "documents": [hit.to_json(language) for hit in self.results.hits],
        }
