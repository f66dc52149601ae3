"""What the assistant says at one turn of a conversation."""

from dataclasses import dataclass
from typing import Any, Literal

from assistant.dialogue.request import Request
from assistant.locale.message import Language, Message, msg
from assistant.model.document import Sentence
from assistant.model.hypothesis import Hypothesis
from assistant.model.identifier import json_id
from assistant.model.records.entry import Entry
from assistant.model.search import Results

RELATED = {
    "broader": msg("Broader"),
    "narrower": msg("Narrower"),
    "synonyms": msg("Synonyms"),
}


@dataclass(frozen=True, slots=True)
class ReplyChoice:
    text: str
    score: float | None = None


@dataclass(frozen=True, slots=True)
class Query:
    """The one question that is open."""

    kind: Literal["repair", "meaning"]
    subject: str
    prompt: Message
    choices: tuple[ReplyChoice, ...]

    def to_json(self, language: Language) -> dict[str, Any]:
        choices = [{"text": choice.text, "score": choice.score and round(choice.score, 3)} for choice in self.choices]
        prompt = self.prompt.in_language(language)
        return {"kind": self.kind, "subject": self.subject, "prompt": prompt, "choices": choices}


@dataclass(frozen=True, slots=True)
class DefinitionReply:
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
    definition: DefinitionReply | None = None

    def assumptions(self) -> list[Message]:
        return [
            msg("I take {term} to mean {paraphrase}.", term=term, paraphrase=meaning.paraphrase)
            for term, meaning in self.settled
        ]

    def tally(self) -> Message:
        complete, partial = self.results.complete, self.results.partial
        if partial:
            return msg(
                "Documents: {complete:,} with every topic, {partial:,} with some", complete=complete, partial=partial
            )
        return msg("Documents: {complete:,}", complete=complete)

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
