"""What the assistant says at one turn of a conversation."""

from dataclasses import dataclass
from typing import Any, Literal

from assistant.concepts.requests.request import Request
from assistant.model.document import Sentence
from assistant.model.entry import Entry
from assistant.model.hypothesis import Hypothesis
from assistant.model.identifier import json_id
from assistant.model.message import Language, Message
from assistant.model.search import Results

RELATED = {
    "broader": Message("Broader", "上位語"),
    "narrower": Message("Narrower", "下位語"),
    "synonyms": Message("Synonyms", "同義語"),
}


@dataclass(frozen=True, slots=True)
class Choice:
    text: str
    score: float | None = None


@dataclass(frozen=True, slots=True)
class Query:
    """The one question that is open."""

    kind: Literal["repair", "meaning"]
    subject: str
    prompt: Message
    choices: tuple[Choice, ...]

    def to_json(self, language: Language) -> dict[str, Any]:
        choices = [{"text": choice.text, "score": choice.score and round(choice.score, 3)} for choice in self.choices]
        prompt = self.prompt.in_language(language)
        return {"kind": self.kind, "subject": self.subject, "prompt": prompt, "choices": choices}


@dataclass(frozen=True, slots=True)
class Definition:
    term: str
    reading: str | None
    reading_certain: bool
    entries: tuple[Entry, ...]
    hypotheses: tuple[Hypothesis, ...]
    """Empty where there is an entry."""
    related: tuple[tuple[str, tuple[str, ...]], ...]
    """Each key of `RELATED` with its terms."""
    examples: tuple[Sentence, ...]

    def to_json(self, language: Language) -> dict[str, Any]:
        return {
            "term": self.term,
            "reading": self.reading,
            "reading_certain": self.reading_certain,
            "entries": [entry.to_json() for entry in self.entries],
            "hypotheses": [hypothesis.to_json(language) for hypothesis in self.hypotheses],
            "related": dict(self.related),
            "examples": [{"doc": json_id(sentence.doc), "text": sentence.text} for sentence in self.examples],
        }


@dataclass(frozen=True, slots=True)
class Reply:
    request: Request
    results: Results
    notes: tuple[Message, ...] = ()
    """What the last answer did, and anything else to know."""
    settled: tuple[tuple[str, Hypothesis], ...] = ()
    """Unknown words whose meaning was sure enough not to ask."""
    question: Query | None = None
    definition: Definition | None = None

    def assumptions(self) -> list[Message]:
        return [
            Message(
                f"I take {term} to mean {meaning.paraphrase}.", f"「{term}」は「{meaning.paraphrase}」と解釈しました。"
            )
            for term, meaning in self.settled
        ]

    def tally(self) -> Message:
        complete, partial = self.results.complete, self.results.partial
        if partial:
            return Message(
                f"Documents: {complete:,} with every topic, {partial:,} with some",
                f"該当する文書: すべてを含む {complete:,} 件、一部を含む {partial:,} 件",
            )
        return Message(f"Documents: {complete:,}", f"該当する文書: {complete:,} 件")

    def to_json(self, language: Language) -> dict[str, Any]:
        return {
            "request": self.request.text,
            "intent": self.request.intent,
            "topics": self.request.topics,
            "excluded": self.request.excluded,
            "notes": [note.in_language(language) for note in self.notes],
            "settled": [{"term": term, **meaning.to_json(language)} for term, meaning in self.settled],
            "question": self.question and self.question.to_json(language),
            "definition": self.definition and self.definition.to_json(language),
            "complete": self.results.complete,
            "partial": self.results.partial,
            "documents": [hit.to_json(language) for hit in self.results.hits],
        }
