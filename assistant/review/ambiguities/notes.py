"""What the ambiguity queue remembers of each sentence. A parse is large, and is quickly made again when needed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from assistant.knowledge.light_words import light_words
from assistant.model.document import Sentence
from assistant.model.parses.discourse import Candidates, Outline, Pattern, Source
from assistant.model.parses.sentence import ParsedSentence
from assistant.model.records.entry import Entry
from assistant.model.records.fields import texts_of
from assistant.model.records.lexicon import Lexicon
from assistant.model.sentences import split_sentences
from assistant.model.text import has_japanese
from assistant.morphology.connection.doubts import Doubt, doubts_in
from assistant.morphology.connection.segmentation import Segmentation
from assistant.parsing.attachments import AnsweredAttachments, anchor, stored_answers
from assistant.parsing.disambiguation import Discourse, HeadVote, answered_votes, apply_votes
from assistant.parsing.documents import ParseOptions
from assistant.parsing.outlines import outline_of
from assistant.parsing.segmentation import Segmenter
from assistant.parsing.segmented import parse_segmented
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.settings import Settings

# Nobody can take in a longer one on a screen.
_LONGEST_SENTENCE = 300
_WORTH_OFFERING = 0.04
_MOST_OFFERED = 5


class Outcomes(NamedTuple):
    """What Enter would store for a waiting term, after each answer to one question."""

    term: str
    rank: int
    """Its place in the review's queue."""
    records: Mapping[int, Entry]
    """By the anchor of the head."""

    @property
    def fields(self) -> list[str]:
        """Those in which the records differ."""
        fields = ("definition", "word_class", "broader")
        return [name for name in fields if len({stated_texts(record, name) for record in self.records.values()}) > 1]


def stated_texts(record: Entry, name: str) -> tuple[str, ...]:
    """A paraphrase of the term's parts is no definition."""
    return () if name == "definition" and not record.stated_definition else tuple(texts_of(record, name))


def worth_offering(candidates: Candidates) -> list[int]:
    """The first two heads, and the others that are not too unlikely."""
    return [head for at, (head, chance) in enumerate(candidates) if at < 2 or chance >= _WORTH_OFFERING][:_MOST_OFFERED]


@dataclass(eq=False, slots=True)
class Note:
    sentence: Sentence
    ends: tuple[int, ...]
    """Where its phrases end."""
    anchors: tuple[int, ...]
    """The offsets by which an answer names them."""
    outline: Outline
    """With the context and the answers applied."""
    context: Sequence[HeadVote] = ()
    answered: frozenset[int] = frozenset()
    """The phrases that an answer has settled."""
    bounds: Sequence[Doubt] = ()
    """Its doubtful segmentations."""
    copies: int = 1
    outcomes: Mapping[int, Outcomes] = field(default_factory=dict)
    """For the phrases, by anchor, whose attachment decides a part of a record."""

    def could_have(self, pattern: Pattern) -> bool:
        words = self.outline.words
        if pattern[0] not in words:
            return False
        phrases = enumerate(zip(words, self.outline.relations, strict=True))
        return any(phrase == pattern[:2] and pattern[2] in words[at + 1 :] for at, phrase in phrases)

    def span(self, phrase: int) -> tuple[int, int]:
        return self.ends[phrase - 1] if phrase else 0, self.ends[phrase]

    def readable_span(self, phrase: int) -> tuple[int, int]:
        """資料保存における, where the phrase itself is only おける."""
        leans = phrase and self.outline.words[phrase] in light_words() and self.outline.heads[phrase - 1] == phrase
        return self.span(phrase - 1 if leans else phrase)[0], self.ends[phrase]


@dataclass(frozen=True, slots=True)
class Knowledge:
    """The entries and answers at one moment. It is never changed, so a worker thread can parse with it."""

    revision: int
    lexicon: Lexicon
    answers: AnsweredAttachments
    segmentation: Segmentation

    @classmethod
    def of(cls, dictionary: DictionaryStore, settings: Settings, earlier: "Knowledge | None" = None) -> "Knowledge":
        revision, lexicon = dictionary.log.revision(), dictionary.lexicon()
        analysed = earlier.answers if earlier and earlier.lexicon is lexicon else None
        answers, segmenter = (
            AnsweredAttachments(stored_answers(dictionary), lexicon, analysed),
            Segmenter(dictionary, settings),
        )
        if earlier and analysed is not None and list(earlier.segmentation.cuts) == segmenter.answers():
            return cls(revision, lexicon, answers, earlier.segmentation)
        return cls(revision, lexicon, answers, segmenter.segmentation)

    def parse(self, sentences: Sequence[Sentence]) -> list[ParsedSentence]:
        return parse_segmented(sentences, self.segmentation)

    def bounds_in(self, sentence: Sentence) -> list[Doubt]:
        return doubts_in(self.segmentation.segment(sentence.text), self.segmentation.table)

    def notes_on(self, sentences: Sequence[Sentence], options: ParseOptions) -> list[Note]:
        parsed = self.parse(sentences)
        discourse = Discourse(parsed, self.lexicon, self.answers, options.window)
        context = discourse.votes(options.weight, lambda at: Source(sentences[at].doc, sentences[at].text))
        settled = apply_votes([(s, [*a, *b]) for s, a, b in zip(parsed, context, discourse.answered, strict=True)])
        notes = []
        for sentence, raw, tree, outline, votes in zip(
            sentences, parsed, settled, discourse.outlines, context, strict=True
        ):
            current = outline if tree is raw else outline_of(tree)
            notes.append(
                Note(sentence, _ends(tree), _anchors(tree), current, votes, _answered(tree), self.bounds_in(sentence))
            )
        return notes

    def votes_on(self, note: Note, parsed: ParsedSentence) -> list[HeadVote]:
        """The context's votes lapse when a new entry has changed the phrases."""
        return [*(note.context if _ends(parsed) == note.ends else ()), *answered_votes(parsed, self.answers)]

    def update(self, notes: Sequence[Note], *, with_bounds: bool) -> None:
        parsed = self.parse([note.sentence for note in notes])
        settled = apply_votes([(raw, self.votes_on(note, raw)) for note, raw in zip(notes, parsed, strict=True)])
        for note, tree in zip(notes, settled, strict=True):
            note.context = note.context if _ends(tree) == note.ends else ()
            note.ends, note.anchors = _ends(tree), _anchors(tree)
            note.outline, note.answered = outline_of(tree), _answered(tree)
            note.bounds = self.bounds_in(note.sentence) if with_bounds else note.bounds


def scanned_sentences(
    collection: CollectionStore, sources: Sequence[str] | None, start: int, count: int
) -> list[Sentence]:
    def every() -> Iterator[Sentence]:
        for document in collection.documents(sources):
            for sentence in split_sentences(document.text, document.id):
                if len(sentence.text) <= _LONGEST_SENTENCE and has_japanese(sentence.text):
                    yield sentence

    return list(islice(every(), start, start + count))


def _ends(sentence: ParsedSentence) -> tuple[int, ...]:
    return tuple([phrase.end for phrase in sentence.phrases])


def _anchors(sentence: ParsedSentence) -> tuple[int, ...]:
    return tuple(map(anchor, sentence.phrases))


def _answered(sentence: ParsedSentence) -> frozenset[int]:
    return frozenset(move.word for move in sentence.reattached if move.basis in ("answer", "like-answer"))
