"""A question as a person sees it: the choices, the tree that each gives, and the sentences that speak for it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from assistant.discourse.context import CERTAIN, weighted_arcs
from assistant.model.parses.arcs import arcs_cross
from assistant.model.parses.sentence import ParsedSentence
from assistant.morphology.connection.doubts import Doubt
from assistant.parsing.attachments import arc_label, attach
from assistant.parsing.disambiguation import HeadVote, apply_votes
from assistant.parsing.outlines import candidates_of, outline_of
from assistant.parsing.segmentation import boundary_answer, divided, store_boundaries
from assistant.review.ambiguities.notes import Knowledge, Note, worth_offering
from assistant.storage.dictionary import DictionaryStore
from assistant.syntax.parser import parse_words

Span = tuple[int, int]

_MOST_SUPPORTS = 99


class AmbiguityChoice(NamedTuple):
    label: str
    chance: float
    head: int | None = None
    """The phrase to depend on. None for a segmentation."""


class SupportingSentence(NamedTuple):
    """Another sentence that has what a choice proposes."""

    note: Note
    spans: tuple[Span, ...]
    certain: bool
    answered: bool = False


class AttachmentCase:
    """Any phrase but the last can be asked about, doubtful or not."""

    def __init__(
        self, knowledge: Knowledge, notes: Iterable[Note], note: Note, phrase: int, *, every_head: bool = False
    ) -> None:
        self.note, self.phrase = note, phrase
        (self._parsed,) = knowledge.parse([note.sentence])
        self._votes = knowledge.votes_on(note, self._parsed)
        (self.sentence,) = apply_votes([(self._parsed, self._votes)])
        self._outline = outline_of(self.sentence)
        self.span = note.readable_span(phrase)
        chances = dict(candidates_of(self.sentence.phrases[phrase]))
        heads = worth_offering(list(chances.items()))
        if every_head or len(heads) == 1:
            heads = list(range(phrase + 1, len(note.ends)))
        self._heads = sorted(heads)
        self.choices = [AmbiguityChoice(arc_label(self.sentence, phrase, h), chances.get(h, 0), h) for h in self._heads]
        """In the order of the sentence."""
        self.likeliest = self._heads.index(self.sentence.phrases[phrase].head)
        self._trees = {self.likeliest: self.sentence}
        word = self._outline.words[phrase]
        self._others = [other for other in notes if word in other.outline.words and other is not note]

    def tree(self, choice: int) -> ParsedSentence:
        """The whole sentence as it would be after this answer."""
        if choice not in self._trees:
            word, head = self.phrase, self._heads[choice]
            kept = [c for c in self._votes if not arcs_cross((c.word, c.head), (word, head))]
            (self._trees[choice],) = apply_votes([(self._parsed, [*kept, HeadVote(word, head, 0, "answer", 0, ())])])
        return self._trees[choice]

    def supports(self, choice: int) -> Sequence[SupportingSentence]:
        """Answered sentences first, then certain ones, the shortest first."""
        pattern = self._outline.pattern(self.phrase, self._heads[choice])
        found = {
            other: SupportingSentence(
                other, (other.span(word), other.span(head)), weight == CERTAIN, word in other.answered
            )
            for other in self._others
            if pattern[2] in other.outline.words
            for word, head, weight in weighted_arcs(other.outline)
            if other.outline.pattern(word, head) == pattern
        }
        return sorted(found.values(), key=lambda s: (not s.answered, not s.certain, len(s.note.ends)))[:_MOST_SUPPORTS]

    def store(self, dictionary: DictionaryStore, choice: int, session: int | None) -> int | None:
        return attach(dictionary, self.sentence, self.phrase, self._heads[choice], session)


class BoundsCase:
    """A span of text that can be cut into words in more than one way."""

    likeliest = 0

    def __init__(self, knowledge: Knowledge, notes: Iterable[Note], note: Note, doubt: Doubt) -> None:
        self.note, self._doubt = note, doubt
        self.span = doubt.start, doubt.end
        self.choices = [
            AmbiguityChoice(divided(words), p) for words, p in zip(doubt.choices, doubt.probabilities, strict=True)
        ]
        words = knowledge.segmentation.segment(note.sentence.text).words
        before, after = [w for w in words if w.end <= doubt.start], [w for w in words if w.start >= doubt.end]
        self._trees = parse_words([(note.sentence, [*before, *choice, *after]) for choice in doubt.choices])
        self._notes = [other for other in notes if other is not note]

    def tree(self, choice: int) -> ParsedSentence:
        return self._trees[choice]

    def supports(self, choice: int) -> Sequence[SupportingSentence]:
        """Sentences in which a word that only this choice has heads a phrase, away from the text in doubt."""
        rivals = {
            word.normalized for words in self._doubt.choices if words != self._doubt.choices[choice] for word in words
        }
        own = [word for word in self._doubt.choices[choice] if word.normalized not in rivals]
        key = max(own, key=lambda word: len(word.surface)).normalized if own else ""
        found = [
            SupportingSentence(other, (other.span(other.outline.words.index(key)),), True)
            for other in self._notes
            if key in other.outline.words and self._doubt.text not in other.sentence.text
        ]
        return sorted(found, key=lambda support: len(support.note.ends))[:_MOST_SUPPORTS]

    def store(self, dictionary: DictionaryStore, choice: int, session: int | None) -> int | None:
        return store_boundaries(dictionary, boundary_answer(self._doubt, choice), session)
