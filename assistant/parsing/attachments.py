"""People's answers about attachments, which hold in every later parse and in what a sentence says of a term."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from assistant.discourse.precedents import Precedent, Precedents
from assistant.knowledge.light_words import light_words
from assistant.locale.message import msg
from assistant.model.collection import Collection
from assistant.model.document import Arc, Sentence
from assistant.model.errors import MichigoError
from assistant.model.identifier import json_id
from assistant.model.parses.arcs import arcs_cross
from assistant.model.parses.discourse import Source
from assistant.model.parses.sentence import ParsedSentence, Phrase
from assistant.model.records.lexicon import Lexicon
from assistant.storage.dictionary import DictionaryStore

ATTACHMENT = "attachment"
_STORED_FIELDS = ("sentence", "dependent", "head", "rejected", "relation", "reading", "doc")
_HALF = 11
_TRIMMED = "、，,。．. \t\u3000"


class AttachmentAnswer(NamedTuple):
    """One answer. It names phrases by the offset of their head word's last character, which outlasts any analysis."""

    sentence: str
    dependent: int
    head: int
    rejected: Sequence[int]
    relation: str
    label: str
    """For people: 画面に → 表示する."""
    doc: str | int

    def to_json(self) -> dict[str, object]:
        return dict(zip(_STORED_FIELDS, self, strict=True))

    @property
    def key(self) -> str:
        return f"{self.sentence}@{self.dependent}"

    @property
    def arc(self) -> Arc:
        return Arc(self.dependent, self.head)

    @property
    def source(self) -> Source:
        return Source(self.doc, self.sentence)


def anchor(phrase: Phrase) -> int:
    return phrase.content.end - 1


def arc_label(sentence: ParsedSentence, dependent: int, head: int) -> str:
    return f"{_readable(sentence.phrases, dependent, 0)} → {_readable(sentence.phrases, head, dependent + 1)}"


def _readable(phrases: Sequence[Phrase], at: int, earliest: int) -> str:
    """A phrase such as 場合 or 対して says nothing without the one before it."""
    first = at
    while first > max(earliest, at - 2) and phrases[first - 1].head == first and _leans(phrases, first):
        first -= 1
    text = " ".join("".join(phrase.text for phrase in phrases[first : at + 1]).split())
    text = text.strip(_TRIMMED) or text
    return text if len(text) <= 2 * _HALF + 1 else f"{text[:_HALF]}⋯{text[-_HALF:]}"


def _leans(phrases: Sequence[Phrase], at: int) -> bool:
    return phrases[at].content.normalized in light_words() or phrases[at - 1].content.normalized == "こと"


def stored_answers(dictionary: DictionaryStore) -> list[AttachmentAnswer]:
    """The oldest first. A replayed session file may hold anything, so what is no answer is passed over."""
    answers = []
    for value in dictionary.decisions(ATTACHMENT).values():
        try:
            answer = AttachmentAnswer(*(value[name] for name in _STORED_FIELDS))
            offsets = (answer.dependent, answer.head, *answer.rejected)
            texts = (answer.sentence, answer.relation, answer.label)
            in_range = all(isinstance(at, int) and 0 <= at < len(answer.sentence) for at in offsets)
        except (KeyError, TypeError):
            continue
        if in_range and all(isinstance(text, str) for text in texts) and isinstance(answer.doc, str | int):
            answers.append(answer._replace(rejected=tuple(answer.rejected)))
    return answers


def attach(
    dictionary: DictionaryStore, sentence: ParsedSentence, dependent: int, head: int, session: int | None = None
) -> int | None:
    """Store that one phrase depends on another, and give the answer's number.

    It replaces earlier answers in this sentence that no tree could hold together with it.
    """
    phrases = sentence.phrases
    if not 0 <= dependent < head < len(phrases):
        raise MichigoError(msg("a phrase can only depend on a later one"))
    phrase, label = phrases[dependent], arc_label(sentence, dependent, head)
    former = [phrase.head, *(move.was for move in sentence.reattached if move.word == dependent)]
    rejected = [anchor(phrases[other]) for other in dict.fromkeys(former) if other != head]
    start, end = anchor(phrase), anchor(phrases[head])
    answer = AttachmentAnswer(sentence.text, start, end, rejected, phrase.marker, label, json_id(sentence.doc))
    with dictionary.answering("attach", label, why=sentence.text, session=session) as draft:
        for old in stored_answers(dictionary):
            crosses = arcs_cross(old.arc, answer.arc)
            if old.sentence == sentence.text and (crosses or phrase.start <= old.dependent < phrase.end):
                draft.decide(ATTACHMENT, old.key, None)
        draft.decide(ATTACHMENT, answer.key, answer.to_json())
    return draft.id


def forget(dictionary: DictionaryStore, answers: Sequence[AttachmentAnswer]) -> None:
    with dictionary.answering("delete", "、".join(answer.label for answer in answers[:3])) as draft:
        for answer in answers:
            draft.decide(ATTACHMENT, answer.key, None)


def with_answers(collection: Collection, dictionary: DictionaryStore, supposing: Sentence | None = None) -> Collection:
    """The same text, each sentence with its answered arcs. Those of `supposing` stand in for the stored ones."""
    arcs: dict[str, tuple[Arc, ...]] = {}
    for answer in stored_answers(dictionary):
        arcs[answer.sentence] = (*arcs.get(answer.sentence, ()), answer.arc)
    arcs |= {supposing.text: supposing.arcs} if supposing else {}
    return _AnsweredCollection(collection, arcs) if arcs else collection


class _AnsweredCollection:
    def __init__(self, collection: Collection, arcs: Mapping[str, tuple[Arc, ...]]) -> None:
        self._collection, self._arcs = collection, arcs

    def sentences_with(self, text: str, limit: int = 50) -> list[Sentence]:
        found = self._collection.sentences_with(text, limit)
        return [replace(each, arcs=self._arcs[each.text]) if each.text in self._arcs else each for each in found]

    def sentence_after(self, sentence: Sentence) -> Sentence | None:
        return self._collection.sentence_after(sentence)

    def document_count(self, text: str) -> int:
        return self._collection.document_count(text)

    def readings_of(self, text: str) -> list[tuple[str, str]]:
        return self._collection.readings_of(text)


class AnsweredAttachments:
    """The answers, with their words as today's dictionaries cut them."""

    def __init__(
        self, answers: Iterable[AttachmentAnswer], lexicon: Lexicon | None, earlier: "AnsweredAttachments | None" = None
    ) -> None:
        """`earlier`, under the same lexicon, saves analysing its answers again."""
        known = earlier.precedent_of if earlier else {}
        self.precedent_of: dict[AttachmentAnswer, Precedent] = {
            r: known.get(r) or _precedent(r, lexicon) for r in answers
        }
        self.precedents = Precedents(self.precedent_of.values())
        self.by_sentence: dict[str, list[AttachmentAnswer]] = {}
        for answer in self.precedent_of:
            self.by_sentence.setdefault(answer.sentence, []).append(answer)

    def __len__(self) -> int:
        return len(self.precedent_of)

    def applied_to(self, sentence: Sentence) -> Sentence:
        """With the arcs that were answered in this very sentence."""
        return replace(sentence, arcs=tuple(answer.arc for answer in self.by_sentence.get(sentence.text, ())))


def _precedent(answer: AttachmentAnswer, lexicon: Lexicon | None) -> Precedent:
    from assistant.morphology.words import tokenize
    from assistant.parsing.outlines import word_key

    words = tokenize(answer.sentence, lexicon)
    offsets = (answer.dependent, answer.head, *answer.rejected)
    dependent, head, *rejected = (word_key(next(word for word in words if at < word.end)) for at in offsets)
    return Precedent((dependent, answer.relation, head), frozenset(rejected) - {head}, answer.source)
