"""Accepting sure hypotheses without asking."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from assistant.locale.message import msg
from assistant.model.errors import MichigoError
from assistant.model.hypothesis import Explanation
from assistant.model.progress import Progress, no_progress
from assistant.model.records.entry import Entry
from assistant.model.records.rules import tidied
from assistant.model.term import Term
from assistant.review.terms.question import question_about
from assistant.storage.dictionary import DictionaryStore
from assistant.vocabulary.entries import spelled_like

_STAGE = msg("Inferring")


@dataclass(frozen=True, slots=True)
class InferredBatch:
    answer: int | None
    entries: tuple[Entry, ...]


def accept_above(
    dictionary: DictionaryStore,
    explain: Callable[[str], Explanation],
    terms: Sequence[Term],
    threshold: float,
    progress: Progress = no_progress,
    session: int | None = None,
) -> InferredBatch:
    """Store the first hypothesis of each term that scores at least the threshold, as one answer.

    An inference never changes an existing entry and never rejects a term: those stay questions for a person.
    Nor does it take an offer, so a language model's draft is never stored unseen.
    """
    sure = []
    for done, term in enumerate(terms):
        progress(_STAGE, done, len(terms))
        explanation = explain(term.term)
        if explanation.hypotheses[0].score >= threshold:
            try:
                sure.append(tidied(question_about(term, explanation).proposals[0].record))
            except MichigoError:
                continue
    stored: list[Entry] = []
    with dictionary.answering("infer", f"score ≥ {threshold:g}", why="accepted unasked", session=session) as draft:
        lexicon, taken = dictionary.lexicon(), set[str]()
        for entry in sure:
            if entry.status != "rejected" and taken.isdisjoint(entry.keys) and not spelled_like(entry, lexicon):
                taken.update(entry.keys)
                stored.append(replace(entry, origin="inferred"))
                draft.put(stored[-1])
    return InferredBatch(draft.id, tuple(stored))
