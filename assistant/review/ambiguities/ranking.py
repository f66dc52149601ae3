"""The questions, each weighed by its doubt times the number of sentences that an answer would settle."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from assistant.discourse.precedents import PLAUSIBLE
from assistant.morphology.connection.doubts import Doubt
from assistant.parsing.outlines import NUMBER
from assistant.review.ambiguities.notes import Note
from assistant.review.ambiguities.stakes import Reach

_UNASKED_TAGS = frozenset({"接続詞", "感動詞", "補助記号", "記号"})


class AmbiguityQuestion(NamedTuple):
    """One sentence that stands for its like cases."""

    key: str
    """The same for every sentence that could stand for them."""
    note: Note
    span: tuple[int, int]
    doubt: float
    sentences: float
    """How many an answer would settle, this one included, averaged over the possible answers."""
    phrase: int | None = None
    """None for a doubtful segmentation."""
    reach: Reach = Reach.PARSE
    term: str = ""
    """The waiting term whose record it changes, if any."""
    term_rank: int = 0
    """The place of that in the review's queue."""

    @property
    def priority(self) -> float:
        return self.doubt * self.sentences

    @property
    def text(self) -> str:
        return self.note.sentence.text[slice(*self.span)]


class Ranking:
    """Doubts are filed by their phrase, and only the files that have changed are weighed again."""

    def __init__(self) -> None:
        self._doubts: defaultdict[tuple[str, str], dict[tuple[Note, int], None]] = defaultdict(dict)
        self._questions: dict[tuple[str, str], list[AmbiguityQuestion]] = {}
        self._changed: dict[tuple[str, str], None] = {}
        self._with_bounds: dict[Note, None] = {}
        self._with_outcomes: dict[Note, None] = {}

    def add(self, note: Note) -> None:
        if note.bounds:
            self._with_bounds[note] = None
        if note.outcomes:
            self._with_outcomes[note] = None
        for phrase, word in _doubts_of(note):
            self._doubts[phrase][note, word] = self._changed[phrase] = None

    def remove(self, note: Note) -> None:
        self._with_bounds.pop(note, None)
        self._with_outcomes.pop(note, None)
        for phrase, word in _doubts_of(note):
            self._changed[phrase] = self._doubts[phrase].pop((note, word), None)

    def questions(self) -> list[AmbiguityQuestion]:
        """In no order."""
        for phrase in self._changed:
            self._questions[phrase] = _weighed(phrase, self._doubts[phrase])
        self._changed.clear()
        own = *_about_records(self._with_outcomes), *_about_bounds(self._with_bounds)
        return [*chain.from_iterable(self._questions.values()), *own]


def _about_records(notes: Iterable[Note]) -> Iterable[AmbiguityQuestion]:
    """One at a time for each term, since its answer often leaves nothing to the others. No like case can stand in."""
    best: dict[str, AmbiguityQuestion] = {}
    for note in notes:
        for word, candidates in note.outline.doubts.items():
            if word not in note.answered and (outcomes := note.outcomes.get(note.anchors[word])):
                span, doubt = note.readable_span(word), 1 - candidates[0][1]
                key = f"{outcomes.term} {note.sentence.text[slice(*span)]}"
                question = AmbiguityQuestion(key, note, span, doubt, note.copies, word, Reach.RECORD, *outcomes[:2])
                best[outcomes.term] = max(best.get(outcomes.term, question), question, key=lambda each: each.doubt)
    return best.values()


def _about_bounds(notes: Iterable[Note]) -> Iterator[AmbiguityQuestion]:
    """An answer about word bounds holds wherever its text stands."""
    places: defaultdict[str, dict[Note, Doubt]] = defaultdict(dict)
    for note in notes:
        for doubt in note.bounds:
            places[doubt.text].setdefault(note, doubt)
    for text, found in places.items():
        note, doubt = min(found.items(), key=lambda place: place[1].probabilities[0])
        # The words in use are Sudachi's, which are right far more often than a table that objects.
        chance = min(0.5, 1 - doubt.probabilities[0])
        yield AmbiguityQuestion(text, note, (doubt.start, doubt.end), chance, sum(n.copies for n in found))


def _doubts_of(note: Note) -> Iterator[tuple[tuple[str, str], int]]:
    """Where しかし or the number of a heading belongs is a convention, which no reader could tell from the meaning."""
    outline = note.outline
    for word in outline.doubts:
        phrase = outline.words[word], outline.relations[word]
        is_numbering = word == 0 and not phrase[1] and (phrase[0] == NUMBER or not outline.has_predicate)
        is_elsewhere = word in note.answered or note.anchors[word] in note.outcomes
        if not is_elsewhere and outline.tags[word] not in _UNASKED_TAGS and not is_numbering:
            yield phrase, word


def _weighed(phrase: tuple[str, str], doubts: Iterable[tuple[Note, int]]) -> list[AmbiguityQuestion]:
    settles: Counter[str] = Counter()
    for note, word in doubts:
        for head in {note.outline.words[at] for at, chance in note.outline.doubts[word] if chance >= PLAUSIBLE}:
            settles[head] += note.copies
    best: dict[str, AmbiguityQuestion] = {}
    for note, word in doubts:
        words, candidates = note.outline.words, note.outline.doubts[word]
        sentences = sum(chance * max(note.copies, settles[words[at]]) for at, chance in candidates)
        key = " ".join([*phrase, *sorted(words[at] for at, _ in candidates[:2])])
        question = AmbiguityQuestion(key, note, note.readable_span(word), 1 - candidates[0][1], sentences, word)
        if key not in best or question.priority > best[key].priority:
            best[key] = question
    return list(best.values())
