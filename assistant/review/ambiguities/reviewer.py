"""One person working through the doubtful parses of a collection."""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import replace
from heapq import nsmallest
from typing import NamedTuple

from assistant.model.document import Sentence
from assistant.model.records.answer import ENTRY, Session
from assistant.model.records.entry import Entry
from assistant.model.spans import spans_of
from assistant.model.term import Term
from assistant.model.text import fold
from assistant.parsing.documents import ParseOptions
from assistant.review.ambiguities.cases import AttachmentCase, BoundsCase
from assistant.review.ambiguities.notes import Knowledge, Note, scanned_sentences
from assistant.review.ambiguities.outcomes import OutcomeFinder
from assistant.review.ambiguities.ranking import AmbiguityQuestion, Ranking
from assistant.review.ambiguities.stakes import Stake, stake_in
from assistant.review.sessions import SKIP
from assistant.storage.collection.store import CollectionStore
from assistant.storage.dictionary import DictionaryStore
from assistant.storage.settings import Settings

Case = AttachmentCase | BoundsCase

_FIRST_PORTION, _PORTION = 150, 1000
_READ_AHEAD = 20_000
_LISTED, _FEW = 500, 20


class Portion(NamedTuple):
    notes: list[Note]
    knowledge: Knowledge


class Settled(NamedTuple):
    """What one answer did to the other sentences that have been read."""

    answer: int | None
    like_cases: int
    changed: int
    """The like cases that had been parsed otherwise."""


class Ambiguities:
    """It starts empty, and fills as portions of the text are read and taken in.

    `read` is slow and may run in a worker thread, one call at a time. Everything else belongs to one thread.
    """

    def __init__(
        self,
        dictionary: DictionaryStore,
        collection: CollectionStore,
        settings: Settings,
        finder: OutcomeFinder,
        session: Session | None = None,
    ) -> None:
        """The session's files, or all that have been scanned."""
        self._dictionary, self._collection, self._settings = dictionary, collection, settings
        self._finder = finder
        self._session = session.id if session else None
        self._sources = session.sources if session else None
        self._options = ParseOptions.configured(settings)
        self._knowledge = Knowledge.of(dictionary, settings)
        self._ranking = Ranking()
        self._unread: deque[Sentence] = deque()
        self._fetched, self._is_fetched = 0, False
        self.notes: dict[str, Note] = {}
        self.sentences_read = 0
        self.lists_all = False
        """Whether `questions` has those too that change only the parse."""
        self.questions: Sequence[AmbiguityQuestion] = ()
        """Those whose answers reach farthest, the most valuable first and skipped ones last."""
        self.waiting = 0
        self.consequential = 0
        """How many of the waiting questions change a term, a definition, a correction or a search."""

    @property
    def is_read(self) -> bool:
        return self._is_fetched and self.sentences_read == self._fetched

    @property
    def wants_more(self) -> bool:
        """Of a large collection only the beginning is read, until its questions run low."""
        return not self.is_read and (self.sentences_read < _READ_AHEAD or len(self.questions) < _FEW)

    def read(self) -> Portion:
        if not self._unread and not self._is_fetched:
            self._unread.extend(scanned_sentences(self._collection, self._sources, self._fetched, _READ_AHEAD + 1))
            self._fetched, self._is_fetched = self._fetched + len(self._unread), len(self._unread) <= _READ_AHEAD
        size = min(len(self._unread), _PORTION if self.sentences_read else _FIRST_PORTION)
        knowledge = self._knowledge
        notes = knowledge.notes_on([self._unread.popleft() for _ in range(size)], self._options)
        for note in notes:
            note.outcomes = self._finder.outcomes_in(note, knowledge)
        return Portion(notes, knowledge)

    def take_in(self, portion: Portion) -> None:
        # Answers may have been given while it was being read.
        self._knowledge.update(self._affected(portion.notes, portion.knowledge, self._knowledge), with_bounds=True)
        for note in portion.notes:
            known = self.notes.setdefault(note.sentence.text, note)
            known.copies += known is not note
            self._ranking.add(known)
        self.sentences_read += len(portion.notes)
        self._rank()

    def read_all(self) -> None:
        while not self.is_read:
            self.take_in(self.read())

    def list_all(self, wanted: bool = True) -> None:
        """Add the questions that change only the parse, or put them away again."""
        self.lists_all = wanted
        self._rank()

    def reopened(self, question: AmbiguityQuestion) -> AmbiguityQuestion | None:
        """The question as it now stands in its own sentence, unless that is settled."""
        note = question.note
        if question.phrase is None:
            return question if any((doubt.start, doubt.end) == question.span for doubt in note.bounds) else None
        word = sum(end < question.span[1] for end in note.ends)
        if word not in note.outline.doubts or word in note.answered:
            return None
        return question._replace(span=note.span(word), phrase=word)

    def case(self, question: AmbiguityQuestion) -> Case:
        if question.phrase is None:
            doubt = next(doubt for doubt in question.note.bounds if (doubt.start, doubt.end) == question.span)
            return BoundsCase(self._knowledge, self.notes.values(), question.note, doubt)
        return self.case_of(question.note, question.phrase)

    def case_of(self, note: Note, phrase: int, *, every_head: bool = False) -> AttachmentCase:
        return AttachmentCase(self._knowledge, self.notes.values(), note, phrase, every_head=every_head)

    def stake(self, case: Case) -> Stake:
        """What answering it would change."""
        phrase = case.phrase if isinstance(case, AttachmentCase) else None
        return stake_in(case.note, case.span, phrase, self._knowledge.lexicon)

    def whole_terms(self, note: Note, terms: Iterable[Term]) -> list[Term]:
        """Those that stand on the sentence's word bounds, and so neither inside an entry nor across an answer."""
        text, segmented = note.sentence.text, self._knowledge.segmentation.segment(note.sentence.text)
        fixed = [(word.start, word.end) for word in segmented.words if word.entry]
        fixed += [(word.start, word.end) for rival, _ in segmented.decided for word in rival.words]

        def is_whole(start: int, end: int) -> bool:
            return not any(first < start < last or first < end < last for first, last in fixed)

        return [
            term
            for term in terms
            if any(is_whole(*span) for each in (term.term, *term.spellings) for span in spans_of(each, text))
        ]

    def answer(self, case: Case, choice: int) -> Settled:
        """It returns once the answer is on disk and every like case has been parsed again."""
        self.refresh()
        number = case.store(self._dictionary, choice, self._session)
        like_cases = changed = 0
        for note, before in self.refresh():
            copies = note.copies - (note is case.note)
            newly = note.answered - before.answered
            moved = note.outline[:4] != before.outline[:4]
            like_cases += copies * bool(
                moved or newly & before.outline.doubts.keys() or len(note.bounds) < len(before.bounds)
            )
            changed += copies * moved
        return Settled(number, like_cases, changed)

    def skip(self, question: AmbiguityQuestion) -> None:
        """Ask again after the others, in later sittings too."""
        with self._dictionary.answering("skip", question.text.strip(), session=self._session) as draft:
            draft.decide(SKIP, self._skip_prefix + question.key, self._dictionary.log.revision())
        self.refresh()

    def refresh(self) -> list[tuple[Note, Note]]:
        """Follow what has been answered or undone by anyone. Gives each note parsed again, and its former self."""
        if self._dictionary.log.revision() == self._knowledge.revision:
            return []
        earlier, self._knowledge = self._knowledge, Knowledge.of(self._dictionary, self._settings, self._knowledge)
        notes = self._affected(self.notes.values(), earlier, self._knowledge)
        pairs = [(note, replace(note)) for note in notes]
        for note in notes:
            self._ranking.remove(note)
        self._knowledge.update(notes, with_bounds=earlier.segmentation is not self._knowledge.segmentation)
        for note in notes:
            if self._is_answered_anew(note, earlier):
                note.outcomes = self._finder.outcomes_in(note, self._knowledge)
            self._ranking.add(note)
        self._rank()
        return pairs

    def _is_answered_anew(self, note: Note, earlier: Knowledge) -> bool:
        return earlier.answers.applied_to(note.sentence) != self._knowledge.answers.applied_to(note.sentence)

    @property
    def _skip_prefix(self) -> str:
        return f"ambiguity:{self._session or 0}:"

    def _rank(self) -> None:
        prefix, decisions = self._skip_prefix, self._dictionary.decisions(SKIP)
        skipped = {key.removeprefix(prefix): at for key, at in decisions.items() if key.startswith(prefix)}
        questions = self._ranking.questions()
        self.waiting = len(questions)
        reaches = [stake_in(q.note, q.span, q.phrase, self._knowledge.lexicon).reach for q in questions]
        self.consequential = sum(reach.is_consequential for reach in reaches)
        listed = (pair for pair in zip(questions, reaches, strict=True) if self.lists_all or pair[1].is_consequential)
        first = nsmallest(
            _LISTED, listed, lambda pair: (skipped.get(pair[0].key, -1), pair[1], pair[0].term_rank, -pair[0].priority)
        )
        self.questions = [question._replace(reach=reach) for question, reach in first]

    def _affected(self, notes: Iterable[Note], earlier: Knowledge, now: Knowledge) -> list[Note]:
        if earlier is now:
            return []
        precedents = set(earlier.answers.precedent_of.items()) ^ set(now.answers.precedent_of.items())
        texts = {answer.sentence for answer, _ in precedents}
        listed = list(notes)
        found = [note for note in listed if note.sentence.text in texts]
        for pattern in {precedent.pattern for _, precedent in precedents}:
            found += [note for note in listed if note.could_have(pattern)]
        if spellings := self._changed_spellings(earlier, now):
            found += [note for note in listed if any(map(fold(note.sentence.text).__contains__, spellings))]
        return list(dict.fromkeys(found))

    def _changed_spellings(self, earlier: Knowledge, now: Knowledge) -> set[str]:
        """The folded texts of the entries and word bounds that differ."""
        changes = self._dictionary.log.changes_between(earlier.revision, now.revision, ENTRY)
        spellings = {
            key for c in changes for body in (c.before, c.after) if body for key in Entry.from_json(body).label_keys
        }
        return spellings | {fold(cut.site.text) for cut in set(earlier.segmentation.cuts) ^ set(now.segmentation.cuts)}
