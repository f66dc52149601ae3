"""All that is sent to a language model about one term."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from assistant.model.document import Sentence

FIELDS = ("definition", "reading", "english", "broader")
"""The fields of a record that a model drafts."""
SCHEMA = {
    "type": "object",
    "properties": {name: {"type": ["string", "null"]} for name in (*FIELDS, "quotation")},
    "required": [*FIELDS, "quotation"],
    "additionalProperties": False,
}
_LONGEST_SENTENCE = 400


@dataclass(frozen=True, slots=True)
class DraftRequest:
    term: str
    sentences: tuple[Sentence, ...] = ()
    headings: tuple[tuple[str, str], ...] = ()
    """Headings of the reference vocabularies, each with what it is to the term."""

    def messages(self) -> list[dict[str, str]]:
        """The user's text goes only into JSON strings, apart from the instructions. Record ids and file names stay here."""
        material = {
            "term": self.term,
            "sentences": [sentence.text for sentence in self.sentences],
            "headings": [{"label": label, "relation": relation} for label, relation in self.headings],
        }
        return [
            {"role": "system", "content": _instructions()},
            {"role": "user", "content": json.dumps(material, ensure_ascii=False)},
        ]


def sentences_to_send(term: str, sentences: Sequence[Sentence], most: int) -> tuple[Sentence, ...]:
    """The first few, each cut to the part around the term if it is very long."""
    return tuple(replace(sentence, text=_around(term, sentence.text)) for sentence in sentences[:most])


def _around(term: str, text: str) -> str:
    start = max(0, min(text.find(term) - _LONGEST_SENTENCE // 2, len(text) - _LONGEST_SENTENCE))
    return text[start : start + _LONGEST_SENTENCE]


@cache
def _instructions() -> str:
    return Path(__file__).with_name("instructions.txt").read_text(encoding="utf-8")
