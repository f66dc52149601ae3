"""The attachments on which the record proposed for a waiting term depends, found by trying each answer."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import repeat
from typing import Protocol, TypeAlias

from assistant.meaning.classes.heads import head_of
from assistant.meaning.context.definitions import candidate_definitions
from assistant.meaning.context.uses import use_clues
from assistant.meaning.evidence import TermInContext
from assistant.model.collection import SmallCollection
from assistant.model.document import Arc, Sentence
from assistant.model.hypothesis import Explanation
from assistant.model.records.entry import Entry
from assistant.model.spans import spans_of
from assistant.review.ambiguities.notes import Knowledge, Note, Outcomes, worth_offering

_PREFIX = 2
# With less chance than this of a change, an answer would only confirm the record.
_WORTH_ASKING = 0.1
_NO_TEXT = SmallCollection()
_OF_ARGUMENTS = ("が", "を", "に", "で", "は")
_Evidence: TypeAlias = Callable[[TermInContext], Hashable]
"""What the sentence alone says of the term."""


class Supposing(Protocol):
    """Explains a term as if the arcs of this sentence were the answers about it."""

    def __call__(self, term: str, *, supposing: Sentence) -> Explanation: ...


class OutcomeFinder:
    """Safe in a worker thread. Explaining is slow, so an answer is tried on its own sentence first."""

    def __init__(self, waiting: Callable[[], Iterable[str]], explain: Supposing) -> None:
        """`waiting` gives the names of the terms that are worth reviewing, the best first."""
        self._waiting, self._explain = waiting, explain

    def outcomes_in(self, note: Note, knowledge: Knowledge) -> dict[int, Outcomes]:
        """By the anchor of the doubtful phrase."""
        doubts = [phrase for phrase in note.outline.doubts if phrase not in note.answered]
        sentence = knowledge.answers.applied_to(note.sentence)
        found: dict[int, Outcomes] = {}
        for term in self._terms_in(sentence.text) if doubts else ():
            question = TermInContext(term, (sentence,), _NO_TEXT, knowledge.lexicon)
            for phrase, evidence in _bearing_on(question, note, doubts):
                if note.anchors[phrase] not in found and (outcomes := self._tried(question, note, phrase, evidence)):
                    found[note.anchors[phrase]] = outcomes
        return found

    def _tried(self, question: TermInContext, note: Note, phrase: int, evidence: _Evidence) -> Outcomes | None:
        (sentence,), dependent = question.sentences, note.anchors[phrase]
        candidates = note.outline.doubts[phrase]
        chances = {note.anchors[head]: dict(candidates)[head] for head in worth_offering(candidates)}
        answered = {head: replace(sentence, arcs=(*sentence.arcs, Arc(dependent, head))) for head in chances}
        said = {head: evidence(replace(question, sentences=(each,))) for head, each in answered.items()}
        distinct, now = {said[head]: each for head, each in answered.items()}, evidence(question)
        if len(distinct) < 2 or sum(chances[head] for head in said if said[head] != now) < _WORTH_ASKING:
            return None
        records = {key: _record(self._explain(question.term, supposing=each)) for key, each in distinct.items()}
        outcomes = Outcomes(question.term, self._ranks[question.term], {head: records[said[head]] for head in said})
        return outcomes if outcomes.fields else None

    @cached_property
    def _ranks(self) -> dict[str, int]:
        return {name: rank for rank, name in enumerate(self._waiting())}

    @cached_property
    def _lengths(self) -> dict[str, set[int]]:
        lengths = defaultdict(set)
        for name in self._ranks:
            lengths[name[:_PREFIX]].add(len(name))
        return dict(lengths)

    def _terms_in(self, text: str) -> list[str]:
        pieces = {
            text[at : at + length]
            for at in range(len(text))
            for length in self._lengths.get(text[at : at + _PREFIX], ())
        }
        return sorted(pieces & self._ranks.keys(), key=self._ranks.__getitem__)


def _bearing_on(question: TermInContext, note: Note, doubts: Sequence[int]) -> Iterator[tuple[int, _Evidence]]:
    """The phrases before a term that the sentence defines, and the term's own if only its verb tells its class."""
    spans = list(spans_of(question.term, note.sentence.text))
    earlier = [phrase for phrase in doubts if spans and note.ends[phrase] <= spans[-1][0]]
    if earlier and _definitions(question):
        yield from zip(earlier, repeat(_definitions))
    own = [phrase for phrase in doubts if _is_argument(note, phrase, spans)]
    if own and not head_of(question.term, question.lexicon):
        yield from zip(own, repeat(_uses))


def _is_argument(note: Note, phrase: int, spans: Sequence[tuple[int, int]]) -> bool:
    return note.outline.relations[phrase] in _OF_ARGUMENTS and any(note.anchors[phrase] == end - 1 for _, end in spans)


def _definitions(question: TermInContext) -> Hashable:
    return tuple(each.text for each in candidate_definitions(question) if each.is_sure)


def _uses(question: TermInContext) -> Hashable:
    return tuple((clue.value, clue.weight) for clue in use_clues(question))


def _record(explanation: Explanation) -> Entry:
    proposal = explanation.hypotheses[0].proposal
    return proposal.record if proposal else Entry(explanation.term)
